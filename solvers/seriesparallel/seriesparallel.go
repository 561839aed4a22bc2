// Package seriesparallel registers the solver that only reduces: it merges
// edges in series and in parallel until one is left, and refuses a network on
// which that stops early.
package seriesparallel

import (
	"context"
	"math/big"

	"netrel/solvers"
	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
	"netrel/solvers/internal/weighted"
)

func init() { solvers.Register(solver{}) }

// liveValues is how many times over the numbers in use may fill one of full size.
const liveValues = 8

type solver struct{}

func (solver) Info() solvers.Info {
	return solvers.Info{
		Name:      "series-parallel",
		Summary:   "Merges edges in series and in parallel; refuses other networks",
		Reference: "Zainabu, Comparison of old and new algorithms for s,t-network reliability (2020), chapter 3",
	}
}

func (solver) Plan(_ context.Context, p *solvers.Problem, o solvers.Options) (*solvers.Plan, error) {
	if err := weighted.EdgesOnly(p); err != nil {
		return nil, err
	}
	reduction := reduce.New(p.Graph, p.Terminals, false)
	if len(reduction.Parts) > 0 {
		left := reduction.Parts[0].Graph
		return nil, solvers.Unsupported("the network is not series-parallel between its terminals: reductions leave a part with %d vertices and %d edges",
			left.Order(), left.Size())
	}
	valueBytes := weighted.ValueBytes(p)
	bytes := liveValues * valueBytes
	return &solvers.Plan{
		Seconds: 1e-4 + float64(p.Graph.Size())*(1e-6+1e-8*valueBytes),
		Bytes:   bytes,
		Run: func(ctx context.Context) (*solvers.Result, error) {
			if bytes > float64(o.MaxMemory) {
				return nil, &solvers.MemoryError{What: "the exact " + p.Goal.String(), Needed: bytes, Limit: o.MaxMemory}
			}
			return weighted.Solve(p, apply[float64](ctx, reduction), apply[*big.Int](ctx, reduction))
		},
	}, nil
}

func apply[T any](ctx context.Context, reduction *reduce.Reduction) weighted.Algorithm[T] {
	return func(r ring.Ring[T], w weighted.Weights[T]) (ring.Outcome[T], error) {
		outcome := reduce.Apply(reduction, stoppable[T]{r, ctx}, w.Edges, nil).Combine(nil)
		return outcome, context.Cause(ctx)
	}
}

// stoppable is a ring whose products are zero, and so quick, once its context has ended.
type stoppable[T any] struct {
	ring.Ring[T]
	ctx context.Context
}

func (s stoppable[T]) Mul(a, b T) T {
	if s.ctx.Err() != nil {
		return s.Zero()
	}
	return s.Ring.Mul(a, b)
}
