// Package solvers states reliability problems and hands them to algorithms.
//
// Each algorithm is a Solver in a registry. Import netrel/solvers/all for the
// built-in ones, then call Solve.
package solvers

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"netrel/poly"
)

// Solve answers a problem with the solver that o names, or else with auto.
func Solve(ctx context.Context, p *Problem, o Options) (*Result, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if o.isAuto() && len(o.Extra) == 0 {
		if result := solveTiny(p); result != nil {
			return result, nil
		}
	}
	if p.Model == NodeModel && p.Goal == Polynomial && p.Weights == nil && p.MinSize > 1 {
		return solveAnySize(ctx, p, o)
	}
	results, err := solveAll(ctx, []*Problem{p}, o)
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

// solveAnySize spares the solver from counting survivors: a node polynomial
// already does, so its first counts only need clearing.
func solveAnySize(ctx context.Context, p *Problem, o Options) (*Result, error) {
	anySize := *p
	anySize.MinSize = 0
	result, err := Solve(ctx, &anySize, o)
	if err != nil {
		return nil, err
	}
	counts := result.Poly.Counts()
	for _, c := range counts[:min(p.MinSize, len(counts))] {
		c.SetInt64(0)
	}
	result.Poly = poly.FromCounts(counts)
	return result, nil
}

// Sweep answers problems that differ only in their probabilities. They share
// the reductions, the order and, where the solver can, the states or samples.
func Sweep(ctx context.Context, problems []*Problem, o Options) ([]*Result, error) {
	if len(problems) == 0 {
		return nil, nil
	}
	for _, p := range problems {
		if err := p.Validate(); err != nil {
			return nil, err
		}
		first := problems[0]
		if p.Graph != first.Graph || p.Model != first.Model || p.Goal != first.Goal || p.Goal == Polynomial ||
			p.MinSize != first.MinSize || !slices.Equal(p.Terminals, first.Terminals) || (len(p.VertexP) == 0) != (len(first.VertexP) == 0) {
			return nil, errors.New("the problems of a sweep must differ only in their probabilities")
		}
	}
	return solveAll(ctx, problems, o)
}

func solveAll(ctx context.Context, problems []*Problem, o Options) ([]*Result, error) {
	o = o.withDefaults()
	best, err := namedOffer(ctx, problems[0], o)
	if err != nil {
		return nil, err
	}
	results, err := best.run(ctx, problems, o)
	for i, result := range results {
		settle(problems[i], result)
	}
	return results, err
}

// namedOffer returns the refined plan of the solver that o names.
func namedOffer(ctx context.Context, p *Problem, o Options) (*offer, error) {
	solver, err := Lookup(cmp.Or(o.Solver, autoName), o.Extra...)
	if err != nil {
		return nil, err
	}
	named, err := askFor(ctx, solver, p, o)
	if err != nil {
		return nil, err
	}
	refine(ctx, []*offer{named}, o)
	return named, nil
}
