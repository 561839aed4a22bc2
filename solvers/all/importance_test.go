package all

import (
	"math"
	"slices"
	"testing"

	"netrel/graph"
	"netrel/solvers"
)

// pinned returns p with the probability of one edge replaced.
func pinned(p *solvers.Problem, e int, text string) *solvers.Problem {
	changed := *p
	changed.EdgeP = slices.Repeat(p.EdgeP, p.Graph.Size()/len(p.EdgeP))
	changed.EdgeP[e] = uniform(text)[0]
	return &changed
}

func checkImportance(t *testing.T, p *solvers.Problem, edges []int, reference func(*solvers.Problem) *solvers.Result, names ...string) {
	t.Helper()
	whole := reference(p)
	up, down := map[int]float64{}, map[int]float64{}
	for _, e := range edges {
		up[e], down[e] = reference(pinned(p, e, "1")).Reliability, reference(pinned(p, e, "0")).Reliability
	}
	for _, name := range names {
		result, links, err := solvers.Importance(t.Context(), p, solvers.Options{Solver: name})
		if err != nil {
			t.Fatalf("%s, %s: %v", name, describe(p), err)
		}
		if why := disagreement(p, result, whole); why != "" {
			t.Fatalf("%s, %s: %s", name, describe(p), why)
		}
		for _, e := range edges {
			if got := links[e]; !(math.Abs(got.Birnbaum-(up[e]-down[e])) < 1e-13 && math.Abs(got.Gain-(up[e]-whole.Reliability)) < 1e-13) {
				t.Fatalf("%s, %s: edge %d has %+v, want %v and %v", name, describe(p), e, got, up[e]-down[e], up[e]-whole.Reliability)
			}
		}
	}
}

func TestImportanceMatchesItsDefinition(t *testing.T) {
	byEnumeration := func(p *solvers.Problem) *solvers.Result { return solve(t, p, solvers.Options{Solver: "enumeration"}) }
	for seed := range uint64(400) {
		if p := randomProblem(seed); p.Model == solvers.EdgeModel && p.Goal != solvers.Polynomial {
			edges := make([]int, p.Graph.Size())
			for e := range edges {
				edges[e] = e
			}
			checkImportance(t, p, edges, byEnumeration, "auto", "frontier", "treewidth", "enumeration")
		}
	}
}

// The grid is large enough for shards and for several checkpoints.
func TestImportanceOnLargeFrontier(t *testing.T) {
	g := must(graph.Grid(10, 12))
	p := &solvers.Problem{Graph: g, EdgeP: slices.Repeat(uniform("0.9"), g.Size())}
	checkImportance(t, p, []int{0, 77, g.Size() - 1}, func(p *solvers.Problem) *solvers.Result { return solve(t, p, solvers.Options{}) }, "auto")
}

func TestImportanceKeepsTinyValues(t *testing.T) {
	// A bridge hides nothing of a bundle of ten edges, each critical only when the nine others fail.
	g := must(graph.Bundle(must(graph.Path(3)), 10, 0))
	_, links, err := solvers.Importance(t.Context(), &solvers.Problem{Graph: g, EdgeP: uniform("0.999")}, solvers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	least := slices.MinFunc(links, func(a, b solvers.LinkImportance) int { return int(math.Copysign(1, a.Birnbaum-b.Birnbaum)) })
	if !near(least.Birnbaum, 0.999e-27) {
		t.Errorf("the least importance is %v", least.Birnbaum)
	}
}

func TestSweepMatchesSingleSolves(t *testing.T) {
	for seed := range uint64(30) {
		first := mediumProblem(seed)
		if first.Goal == solvers.Polynomial {
			continue
		}
		problems := []*solvers.Problem{first}
		for _, text := range []string{"0", "0.3", "0.999999"} {
			next := *first
			if next.Model == solvers.EdgeModel {
				next.EdgeP = uniform(text)
			} else {
				next.VertexP = uniform(text)
			}
			problems = append(problems, &next)
		}
		for _, name := range []string{"auto", "frontier", "treewidth"} {
			for i, got := range must(solvers.Sweep(t.Context(), problems, solvers.Options{Solver: name})) {
				if why := disagreement(problems[i], got, solve(t, problems[i], solvers.Options{})); why != "" {
					t.Fatalf("%s, seed %d, point %d: %s", name, seed, i, why)
				}
			}
		}
	}
	if _, err := solvers.Sweep(t.Context(), []*solvers.Problem{mediumProblem(0), mediumProblem(3)}, solvers.Options{}); err == nil {
		t.Error("a sweep over two graphs was accepted")
	}
}
