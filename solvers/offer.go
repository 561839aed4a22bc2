package solvers

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"
)

// All in seconds on one core.
const (
	// negligibleSeconds is less than it costs to ask the remaining solvers.
	negligibleSeconds = 1e-4
	// firstRefinement is the effort of the first round of refining; each next one doubles it.
	firstRefinement = 0.002
	maxRefinement   = 20.0
	// refinementShare is the part of the predicted time that may go into lowering it.
	refinementShare = 0.15
	// hopelessSeconds is more than refining has been seen to bring within reach.
	hopelessSeconds = 1e9
	// longShotSeconds goes into a plan that is hopeless or too large before it is given up.
	longShotSeconds = 0.5
)

// offer is a plan and who made it.
type offer struct {
	solver Solver
	*Plan
}

func askFor(ctx context.Context, solver Solver, p *Problem, o Options) (*offer, error) {
	plan, err := solver.Plan(ctx, p, o)
	if err != nil {
		return nil, blame(solver, err)
	}
	return &offer{solver, plan}, nil
}

func blame(solver Solver, err error) error {
	if refusal, ok := errors.AsType[*UnsupportedError](err); ok && refusal.Solver == "" {
		refusal.Solver = solver.Info().Name
	}
	return err
}

// exactOffers asks the exact solvers for plans, and returns them cheapest first.
func exactOffers(ctx context.Context, p *Problem, o Options) ([]*offer, error) {
	var offers []*offer
	for i, solver := range slices.Concat(o.Extra, List()) {
		if solver.Info().Kind != Exact {
			continue
		}
		next, err := askFor(ctx, solver, p, o)
		if _, refused := errors.AsType[*UnsupportedError](err); refused {
			continue
		} else if err != nil {
			return nil, err
		}
		if !math.IsInf(next.Seconds, 1) {
			offers = append(offers, next)
		}
		if next.Seconds < negligibleSeconds && i+1 >= len(o.Extra) {
			break
		}
	}
	sortOffers(offers, o)
	return offers, context.Cause(ctx)
}

// sortOffers puts the fastest first, but any that fit in memory before those that do not.
func sortOffers(offers []*offer, o Options) {
	slices.SortStableFunc(offers, func(a, b *offer) int { return cmp.Compare(a.rank(o), b.rank(o)) })
}

func (f *offer) rank(o Options) float64 {
	if !f.fitsMemory(o) {
		return f.Seconds + hopelessSeconds
	}
	return f.Seconds
}

// fitsMemory gives a prediction the benefit of the doubt, since a solver stops cleanly at the limit.
func (f *offer) fitsMemory(o Options) bool { return f.Bytes <= 2*float64(o.MaxMemory) }

// fitsTime reports whether the plan may end by the deadline and within the patience.
func (f *offer) fitsTime(ctx context.Context, o Options, patience time.Duration) bool {
	if deadline, ok := ctx.Deadline(); ok {
		patience = 2 * time.Until(deadline)
	}
	return f.Seconds/float64(o.Threads) <= patience.Seconds()
}

// refine improves the promising plans for a time in proportion to the best
// prediction, and sorts them again. It counts predicted and not elapsed time,
// so that it makes the same choice on every run.
func refine(ctx context.Context, offers []*offer, o Options) {
	for effort, spent := firstRefinement, 0.0; len(offers) > 0 && ctx.Err() == nil; effort *= 2 {
		best := slices.MinFunc(offers, func(a, b *offer) int { return cmp.Compare(a.Seconds, b.Seconds) }).Seconds
		budget := min(maxRefinement, refinementShare*best)
		if !offers[0].fitsMemory(o) {
			budget = max(budget, min(best, longShotSeconds))
		}
		if best > hopelessSeconds {
			budget = longShotSeconds
		}
		if spent+effort > budget {
			return
		}
		// The further along, the less a laggard can hope to catch up.
		rivals := best * max(4, 3/effort)
		spent += effort
		for _, f := range offers {
			if f.Refine != nil && (f.Seconds <= rivals || f == offers[0]) {
				f.Plan = f.Refine(ctx, effort)
			}
		}
		sortOffers(offers, o)
	}
}

// run solves problems of which the first is the planned one.
func (f *offer) run(ctx context.Context, problems []*Problem, o Options) (results []*Result, err error) {
	if len(problems) > 1 && f.Sweep != nil {
		results, err = f.Sweep(ctx, problems)
	} else {
		results, err = f.runEach(ctx, problems, o)
	}
	if err != nil {
		return nil, blame(f.solver, err)
	}
	for _, result := range results {
		result.Solver = cmp.Or(result.Solver, f.solver.Info().Name)
	}
	return results, nil
}

func (f *offer) runEach(ctx context.Context, problems []*Problem, o Options) ([]*Result, error) {
	results := make([]*Result, len(problems))
	for i, p := range problems {
		next, err := f, error(nil)
		if i > 0 {
			if next, err = askFor(ctx, f.solver, p, o); err != nil {
				return nil, err
			}
			refine(ctx, []*offer{next}, o)
		}
		// Bounds and estimates use all the time that they get, so each gets its share.
		share, cancel := ctx, func() {}
		if f.solver.Info().Kind != Exact {
			share, cancel = withShareOfTime(ctx, 1/float64(len(problems)-i))
		}
		results[i], err = next.Run(share)
		cancel()
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

// withShareOfTime ends after a share of the time left to ctx, if that is limited.
func withShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok && share < 1 {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return ctx, func() {}
}
