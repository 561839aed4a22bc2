package bitparallel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"testing"

	"netrel/graph"
	"netrel/solvers"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// largestComponents returns the order of the largest component of each vertex set.
func largestComponents(g *graph.Graph) []uint8 {
	adjacency, _ := g.AppendMasks(nil)
	largest := make([]uint8, 1<<g.Order())
	for set := uint64(1); set < uint64(len(largest)); set++ {
		var component, seen uint64
		for next := set & -set; next != 0; next = seen & set &^ component {
			component |= next & -next
			seen |= adjacency[bits.TrailingZeros64(next)]
		}
		largest[set] = max(uint8(bits.OnesCount64(component)), largest[set&^component])
	}
	return largest
}

// The conformance test stays within one table; these graphs need several.
func TestOuterVerticesMatchTheDefinition(t *testing.T) {
	const order = 19
	probabilities := make([]solvers.Probability, order)
	for v := range probabilities {
		probabilities[v] = must(solvers.ParseProbability(fmt.Sprintf("%d/23", v+2)))
	}
	weight := []float64{1}
	for _, pr := range probabilities {
		for set := range len(weight) {
			weight = append(weight, weight[set]*pr.P())
			weight[set] *= pr.Q()
		}
	}
	for seed, size := range []int{12, 25, 40, 70} {
		g := must(graph.RandomGNM(order, size, uint64(seed)))
		largest := largestComponents(g)
		for _, model := range []solvers.Model{solvers.NodeModel, solvers.ComponentModel} {
			for _, minSize := range []int{1, 2, 3, 7, 12} {
				counts, reliability := make([]int64, order+1), 0.0
				for set, most := range largest {
					if up := bits.OnesCount(uint(set)); int(most) >= minSize && (model == solvers.ComponentModel || int(most) == up) {
						counts[up]++
						reliability += weight[set]
					}
				}
				p := &solvers.Problem{Graph: g, Model: model, MinSize: minSize, Goal: solvers.Polynomial}
				f := must(solvers.Solve(t.Context(), p, solvers.Options{Solver: "bit-parallel"})).Poly
				if fmt.Sprint(f.Counts()) != fmt.Sprint(counts) {
					t.Errorf("size %d, %v model, min size %d: counts %v, want %v", size, model, minSize, f.Counts(), counts)
				}
				p.Goal, p.VertexP = solvers.Value, probabilities
				got := must(solvers.Solve(t.Context(), p, solvers.Options{Solver: "bit-parallel"}))
				if math.Abs(got.Reliability-reliability) > 1e-11*reliability || math.Abs(got.Unreliability+reliability-1) > 1e-11 {
					t.Errorf("size %d, %v model, min size %d: %+v, want reliability %v", size, model, minSize, got, reliability)
				}
			}
		}
	}
}

func TestBatchesAgreeWithCountsOnAnyThreads(t *testing.T) {
	p := &solvers.Problem{Graph: must(graph.Grid(5, 5)), Model: solvers.NodeModel, Goal: solvers.Polynomial}
	f := must(solvers.Solve(t.Context(), p, solvers.Options{Solver: "bit-parallel"})).Poly
	// OEIS A059525 counts the connected induced subgraphs of a square grid.
	if sets := math.Round(math.Ldexp(f.Float(0.5), 25)); sets != 2301877 {
		t.Errorf("the 5×5 grid has %v connected sets, want 2301877", sets)
	}
	p.Goal = solvers.Value
	for v := range 25 {
		p.VertexP = append(p.VertexP, must(solvers.FloatProbability(0.7+1e-15*float64(v%2))))
	}
	one := must(solvers.Solve(t.Context(), p, solvers.Options{Solver: "bit-parallel", Threads: 1}))
	three := must(solvers.Solve(t.Context(), p, solvers.Options{Solver: "bit-parallel", Threads: 3}))
	if one.Reliability != three.Reliability || math.Abs(one.Reliability-f.Float(0.7)) > 1e-12 {
		t.Errorf("one thread gives %v and three give %v, want %v", one.Reliability, three.Reliability, f.Float(0.7))
	}
}

func TestStopsWithTheContext(t *testing.T) {
	p := &solvers.Problem{Graph: must(graph.Cycle(maxOrder)), Model: solvers.NodeModel}
	for v := range maxOrder {
		p.VertexP = append(p.VertexP, must(solvers.FloatProbability(1/float64(v+2))))
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := solvers.Options{Solver: "bit-parallel", Progress: func(solvers.Progress) { cancel() }}
	if _, err := solvers.Solve(ctx, p, o); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v, want cancellation", err)
	}
}
