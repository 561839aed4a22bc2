package frontier

import (
	"math"
	"testing"

	"netrel/graph"
	"netrel/solvers"
)

func probability(t *testing.T, text string) []solvers.Probability {
	pr, err := solvers.ParseProbability(text)
	if err != nil {
		t.Fatal(err)
	}
	return []solvers.Probability{pr}
}

func TestWideStatesMatchPackedOnes(t *testing.T) {
	g, err := graph.Torus(4, 6)
	if err != nil {
		t.Fatal(err)
	}
	for _, terminals := range [][]int{nil, {0, 5, 14}} {
		p := &solvers.Problem{Graph: g, Terminals: terminals, EdgeP: probability(t, "0.8")}
		want, err := solvers.Solve(t.Context(), p, solvers.Options{Solver: "frontier"})
		if err != nil {
			t.Fatal(err)
		}
		w := newSearch(p, solvers.Options{Threads: 2, MaxMemory: 1 << 30}).best
		w.schedule.slots = wideSlots
		if w.packs() {
			t.Fatal("the states still pack")
		}
		got, err := w.solveValue(t.Context())
		if err != nil || math.Abs(got.Reliability/want.Reliability-1) > 1e-13 {
			t.Errorf("terminals %v: got %v, %v; want %v", terminals, got, err, want.Reliability)
		}
	}
}

// A path has a run of at least k survivors with probability p^k (1 + (n−k) q), if 2k ≥ n.
func TestComponentsLargerThanAByte(t *testing.T) {
	const n, k = 500, 300
	g, err := graph.Path(n)
	if err != nil {
		t.Fatal(err)
	}
	p := &solvers.Problem{Graph: g, Model: solvers.ComponentModel, MinSize: k, VertexP: probability(t, "0.99")}
	got, err := solvers.Solve(t.Context(), p, solvers.Options{Solver: "frontier"})
	if want := math.Pow(0.99, k) * (1 + (n-k)*0.01); err != nil || math.Abs(got.Reliability/want-1) > 1e-12 {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
