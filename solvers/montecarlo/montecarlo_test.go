package montecarlo

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"netrel/graph"
	"netrel/solvers"
	"netrel/solvers/internal/trial"
)

func Example() {
	g, _ := graph.Petersen()
	half, _ := solvers.ParseProbability("1/2")
	p := &solvers.Problem{Graph: g, Model: solvers.NodeModel, VertexP: []solvers.Probability{half}}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "monte-carlo", Samples: 100_000})
	fmt.Printf("%.1f from %d samples\n", result.Reliability, result.Stats["samples"])
	// Output: 0.6 from 100000 samples
}

func grid(q string) *solvers.Problem {
	return &solvers.Problem{Graph: trial.Must(graph.Grid(5, 5)), EdgeP: trial.Q(q)}
}

func TestCoverageInEveryModel(t *testing.T) {
	const problems = 300
	missed, squares, varied := 0, 0.0, 0.0
	for seed := range uint64(problems) {
		p, rng := trial.Random(seed, 11, true), rand.New(rand.NewPCG(seed, 0))
		if model := solvers.Model(seed % 3); model != solvers.EdgeModel {
			n := p.Graph.Order()
			p = &solvers.Problem{Graph: p.Graph, Model: model, MinSize: rng.IntN(n + 2), VertexP: trial.Draw(rng, n, trial.P("0.3", "0.5", "0.731", "0.997", "1"))}
		}
		got, want := trial.Solve(t, p, solvers.Options{Solver: "monte-carlo", Seed: seed, Samples: 5001}), trial.Exact(t, p, solvers.Value)
		if !trial.Covers(got, want) {
			missed++
		}
		if variance := want.Reliability * want.Unreliability / 5001; variance > 1e-6 {
			squares, varied = squares+math.Pow(got.Reliability-want.Reliability, 2)/variance, varied+1
		}
	}
	if missed > 9 || !(math.Abs(squares/varied-1) < 0.35) {
		t.Errorf("%d of %d intervals miss, and the variance is %.2f times the binomial one", missed, problems, squares/varied)
	}
}

func TestCoinsMeetTheirProbability(t *testing.T) {
	for _, q := range trial.Q("0.5", "1/3", "0.00390625", "0.003", "2e-4", "0.9997") {
		p := &solvers.Problem{Graph: trial.Must(graph.Path(2)), EdgeP: []solvers.Probability{q}}
		got := trial.Solve(t, p, solvers.Options{Solver: "monte-carlo", Samples: 1e7})
		if math.Abs(got.Unreliability-q.Q()) > 4*got.StdError {
			t.Errorf("an edge of %v fails at the rate %v", q.Q(), got.Unreliability)
		}
	}
}

func TestNoFailureSeen(t *testing.T) {
	got := trial.Solve(t, grid("1e-9"), solvers.Options{Solver: "monte-carlo", Samples: 1000, RelError: 0.1})
	if r := got.UnreliabilityRange; got.Unreliability != 0 || r.Low != 0 || math.Abs(r.High-0.005284) > 1e-6 {
		t.Errorf("U is %v, in %v", got.Unreliability, r)
	}
	if notes := strings.Join(got.Notes, "\n"); !strings.Contains(notes, "not reached") || !strings.Contains(notes, "no sample failed") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestSameOnAnyThreads(t *testing.T) {
	o := solvers.Options{Solver: "monte-carlo", RelError: 0.005, Seed: 7, Threads: 1}
	one := trial.Solve(t, grid("0.1"), o)
	o.Threads = 5
	if many := trial.Solve(t, grid("0.1"), o); !reflect.DeepEqual(one, many) {
		t.Errorf("one thread gives %+v, and five give %+v", one, many)
	}
	if relError := one.StdError / one.Unreliability; relError > 0.005 || relError < 0.003 || one.Notes != nil {
		t.Errorf("it stopped at a relative error of %v, with the notes %q", relError, one.Notes)
	}
	if o.Seed++; trial.Solve(t, grid("0.1"), o).Unreliability == one.Unreliability {
		t.Error("the seed makes no difference")
	}
}

func TestInterrupted(t *testing.T) {
	p := grid("0.1")
	for _, looks := range []int{0, 10} {
		got, err := solvers.Solve(trial.EndingAfter(t, looks), p, solvers.Options{Solver: "monte-carlo", Samples: 1e15, Threads: 1})
		if err != nil || !trial.Covers(got, trial.Exact(t, p, solvers.Value)) || !strings.Contains(fmt.Sprint(got.Notes), "interrupted") {
			t.Errorf("after %d looks: %+v, %v", looks, got, err)
		}
	}
}

func TestMemoryLimit(t *testing.T) {
	_, err := solvers.Solve(t.Context(), grid("0.1"), solvers.Options{Solver: "monte-carlo", MaxMemory: 100})
	if _, ok := errors.AsType[*solvers.MemoryError](err); !ok {
		t.Errorf("the error is %v", err)
	}
}
