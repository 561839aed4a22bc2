package subset

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"netrel/graph"
	"netrel/poly"
	"netrel/solvers"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solve(t *testing.T, p solvers.Problem) *solvers.Result {
	t.Helper()
	return must(solvers.Solve(t.Context(), &p, solvers.Options{Solver: "subset"}))
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-12*want }

// gilbert returns the polynomial of a complete graph by Gilbert's recursion over orders.
func gilbert(order int) *poly.Poly {
	connected := []*poly.Poly{nil}
	for n := 1; n <= order; n++ {
		f := poly.One(n * (n - 1) / 2)
		for k := 1; k < n; k++ {
			f = f.Sub(connected[k].Mul(poly.Monomial(0, k*(n-k))).Scale(new(big.Int).Binomial(int64(n-1), int64(k-1))))
		}
		connected = append(connected, f)
	}
	return connected[order]
}

func TestCompleteGraphs(t *testing.T) {
	for _, order := range []int{9, 14} {
		g, want := must(graph.Complete(order)), gilbert(order)
		if got := solve(t, solvers.Problem{Graph: g, Goal: solvers.Polynomial}).Poly; !got.Equal(want) {
			t.Errorf("K%d has the counts %v, want %v", order, got.Counts(), want.Counts())
		}
		for _, text := range []string{"1e-20", "1e-9", "0.01", "0.2", "0.9", "0.999999999"} {
			pr := must(solvers.ParseProbability(text))
			p := solvers.Problem{Graph: g, EdgeP: []solvers.Probability{pr}}
			reliability, _ := want.Eval(pr.Rat()).Float64()
			unreliability, _ := want.Complement().Eval(pr.Rat()).Float64()
			if got := solve(t, p); !near(got.Reliability, reliability) || !near(got.Unreliability, unreliability) {
				t.Errorf("K%d at %s gives %+v, want %v and %v", order, text, got, reliability, unreliability)
			}
			if p.Goal = solvers.Fraction; len(text) == 3 && solve(t, p).Fraction.Cmp(want.Eval(pr.Rat())) != 0 {
				t.Errorf("K%d at %s has the wrong fraction", order, text)
			}
		}
	}
}

// Graphs of more than one block, where the three kinds of arithmetic check each other.
func TestGoalsAgree(t *testing.T) {
	for seed, terminals := range [][]int{nil, {11, 3}, {4, 0, 9}} {
		p := solvers.Problem{Graph: must(graph.RandomGNM(12, 36, uint64(seed))), Terminals: terminals, Goal: solvers.Polynomial}
		plain := solve(t, p).Poly
		p.Weights = slices.Repeat([]solvers.Weight{p.ElementWeight(0)}, 36)
		if got := solve(t, p).Poly; !got.Equal(plain) {
			t.Errorf("with weights the counts are %v, want %v", got.Counts(), plain.Counts())
		}
		p.Weights, p.Goal = nil, solvers.Fraction
		for e := range 36 {
			p.EdgeP = append(p.EdgeP, must(solvers.ParseProbability(fmt.Sprintf("%d/35", e))))
		}
		want := solve(t, p)
		p.Goal = solvers.Value
		one := must(solvers.Solve(t.Context(), &p, solvers.Options{Solver: "subset", Threads: 1}))
		three := must(solvers.Solve(t.Context(), &p, solvers.Options{Solver: "subset", Threads: 3}))
		if !near(one.Reliability, want.Reliability) || !near(one.Unreliability, want.Unreliability) || one.Unreliability != three.Unreliability {
			t.Errorf("one thread gives %+v and three give %+v, want %+v", one, three, want)
		}
	}
}

func TestPolynomialBeyondWords(t *testing.T) {
	got := solve(t, solvers.Problem{Graph: must(graph.Cycle(maxWordOrder + 1)), Goal: solvers.Polynomial}).Poly
	if want := must(poly.Parse("p^19 + 19 p^18 q")); !got.Equal(want) {
		t.Errorf("the cycle has %v, want %v", got, want)
	}
	// The constant coefficient of K22 is −21!.
	low := int64(-1)
	for k := range int64(21) {
		low *= k + 1
	}
	if got := unwrapped(low, -5.1e19).String(); got != "-51090942171709440000" {
		t.Errorf("−21! comes back as %s", got)
	}
}

func TestLimits(t *testing.T) {
	p := &solvers.Problem{Graph: must(graph.Complete(21)), EdgeP: []solvers.Probability{must(solvers.FloatProbability(0.5))}}
	if _, err := solvers.Solve(t.Context(), p, solvers.Options{Solver: "subset", MaxMemory: 1 << 20}); !errors.As(err, new(*solvers.MemoryError)) {
		t.Errorf("the error is %v, want a lack of memory", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := solvers.Options{Solver: "subset", Progress: func(solvers.Progress) { cancel() }}
	if _, err := solvers.Solve(ctx, p, o); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v, want cancellation", err)
	}
}
