// Package solvers states reliability problems and hands them to algorithms.
//
// Each algorithm is a Solver in a registry. Import netrel/solvers/all for the
// built-in ones, then call Solve.
package solvers

import (
	"cmp"
	"context"
	"errors"
)

// Solve answers a problem with the solver that o names, or else with auto.
func Solve(ctx context.Context, p *Problem, o Options) (*Result, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	o = o.withDefaults()
	solver, err := Lookup(cmp.Or(o.Solver, "enumeration"), o.Extra...)
	if err != nil {
		return nil, err
	}
	plan, err := solver.Plan(ctx, p, o)
	var result *Result
	if err == nil {
		result, err = plan.Run(ctx)
	}
	if refusal, ok := errors.AsType[*UnsupportedError](err); ok && refusal.Solver == "" {
		refusal.Solver = solver.Info().Name
	}
	if err != nil {
		return nil, err
	}
	result.Solver = cmp.Or(result.Solver, solver.Info().Name)
	return result, nil
}
