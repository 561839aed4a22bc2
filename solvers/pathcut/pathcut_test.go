package pathcut

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"netrel/graph"
	"netrel/solvers"
	"netrel/solvers/internal/interval"
	"netrel/solvers/internal/trial"
)

func Example() {
	g, _ := graph.Petersen()
	pr, _ := solvers.ParseProbability("0.999")
	p := &solvers.Problem{Graph: g, EdgeP: []solvers.Probability{pr}}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "path-cut", Gap: 1e-12})
	fmt.Printf("%.2e to %.2e\n", result.UnreliabilityRange.Low, result.UnreliabilityRange.High)
	// Output: 1.00e-08 to 1.00e-08
}

func TestBoundsHoldHoweverWorkEnds(t *testing.T) {
	for seed := range uint64(150) {
		p := trial.Random(seed, 7, false)
		want := trial.Exact(t, p, solvers.Fraction).Fraction
		for _, end := range []struct {
			looks  int
			memory int64
		}{{0, 0}, {int(3 * seed), 0}, {math.MaxInt, 1}, {math.MaxInt, 3000}, {math.MaxInt, 0}} {
			got, err := solvers.Solve(trial.EndingAfter(t, end.looks), p, solvers.Options{Solver: "path-cut", Gap: 1e-13, MaxMemory: end.memory})
			if err != nil || !trial.Holds(got.ReliabilityRange, got.UnreliabilityRange, want) {
				t.Fatalf("seed %d, %+v: got %+v, %v; want %s", seed, end, got, err, want.FloatString(30))
			}
			gap := interval.Chance{Up: interval.Interval(got.ReliabilityRange), Down: interval.Interval(got.UnreliabilityRange)}.Gap()
			if noted := strings.Contains(fmt.Sprint(got.Notes), "not reached"); noted != (gap > 1e-13) || noted && end.looks == math.MaxInt && end.memory == 0 {
				t.Fatalf("seed %d, %+v: the gap is %v, with the notes %q", seed, end, gap, got.Notes)
			}
		}
	}
}

// Each series alone has to sum to the exact value, in terms that never grow.
func TestTermsDecreaseAndSumToTheValue(t *testing.T) {
	for _, terminals := range [][]int{nil, {0, 3}} {
		p := &solvers.Problem{Graph: trial.Must(graph.Complete(4)), Terminals: terminals, EdgeP: trial.P("0.9", "0.8", "0.95", "0.6", "0.7", "0.99")}
		want := trial.Exact(t, p, solvers.Value)
		paths, cuts := bothSeries(p)
		for s, want := range map[*series]float64{paths: want.Reliability, cuts: want.Unreliability} {
			for last := 1.0; !s.finished(); {
				before := s.summed.Total().Low
				s.advance(t.Context())
				if term := s.summed.Total().Low - before; term > last+1e-12 {
					t.Errorf("terminals %v: the term %v follows %v", terminals, term, last)
				} else if term > 0 {
					last = term
				}
			}
			if got := s.summed.Total().Low; math.Abs(got-want) > 1e-12 {
				t.Errorf("terminals %v: the sum is %v, want %v", terminals, got, want)
			}
		}
		if terminals == nil && paths.terms != 16 {
			t.Errorf("%d terms for the 16 spanning trees", paths.terms)
		}
	}
}
