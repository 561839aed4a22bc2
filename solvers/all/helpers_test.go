package all

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"netrel/graph"
	"netrel/solvers"
)

func uniform(text string) []solvers.Probability {
	return []solvers.Probability{must(solvers.ParseProbability(text))}
}

// varied returns different probabilities between 0.05 and 0.95.
func varied(count int, seed uint64) []solvers.Probability {
	rng := rand.New(rand.NewPCG(seed, 2))
	list := make([]solvers.Probability, count)
	for i := range list {
		list[i] = uniform(strconv.Itoa(5+rng.IntN(91)) + "%")[0]
	}
	return list
}

func shuffled(g *graph.Graph, err error) *graph.Graph { return must(graph.Shuffle(must(g, err), 1)) }

func solve(t *testing.T, p *solvers.Problem, o solvers.Options) *solvers.Result {
	t.Helper()
	result, err := solvers.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%s with %q: %v", describe(p), o.Solver, err)
	}
	return result
}

// mediumProblem is past brute force, and covers every model, goal and kind of terminal set.
func mediumProblem(seed uint64) *solvers.Problem {
	rng := rand.New(rand.NewPCG(seed, 3))
	order := 12 + rng.IntN(14)
	p := &solvers.Problem{Goal: solvers.Goal(seed % 3), Graph: must(graph.RandomConnected(order, order+rng.IntN(16), seed))}
	kind := rng.IntN(5)
	if kind == 0 {
		p.Model = solvers.NodeModel
	} else if kind > 1 {
		p.Terminals = rng.Perm(order)[:2+rng.IntN(2)*rng.IntN(order-2)]
	}
	if p.Goal != solvers.Polynomial && kind != 0 {
		p.EdgeP = varied(p.Graph.Size(), seed)
	}
	if p.Goal != solvers.Polynomial && kind%4 == 0 {
		p.VertexP = varied(order, seed+1)
	}
	return p
}
