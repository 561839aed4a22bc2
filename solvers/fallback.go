package solvers

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// usefulGap is the width of bounds, relative to the smaller of the reliability
// and the unreliability, at which an estimate would add little.
const usefulGap = 0.02

// approximate answers with bounds or, where those stay wide, with estimates.
// It returns whyNotExact if no solver can do either.
func approximate(ctx context.Context, problems []*Problem, o Options, whyNotExact error) ([]*Result, error) {
	boundsCtx, cancel := withShareOfTime(ctx, 0.5)
	defer cancel()
	results, err := firstThatTakes(boundsCtx, problems, o, "bounds")
	if err != nil {
		return nil, err
	}
	if ctx.Err() == nil && (results == nil || slices.ContainsFunc(results, func(r *Result) bool { return !tightEnough(r, o) })) {
		estimates, err := firstThatTakes(ctx, problems, o, "rare-event", "monte-carlo")
		if results == nil {
			if results = estimates; err != nil {
				return nil, err
			}
		} else {
			for i, estimate := range estimates {
				results[i] = moreUseful(results[i], estimate, o)
			}
		}
	}
	if results == nil {
		return nil, whyNotExact
	}
	for _, result := range results {
		result.Notes = slices.Insert(result.Notes, 0, fmt.Sprintf("the answer is not exact, because %v", whyNotExact))
	}
	return results, nil
}

// firstThatTakes runs the first of the named solvers that takes the problems, if any does.
func firstThatTakes(ctx context.Context, problems []*Problem, o Options, names ...string) ([]*Result, error) {
	for _, o.Solver = range names {
		named, err := namedOffer(ctx, problems[0], o)
		if err == nil {
			var results []*Result
			if results, err = named.run(ctx, problems, o); err == nil {
				return results, nil
			}
		}
		_, unknown := errors.AsType[*UnknownSolverError](err)
		_, refused := errors.AsType[*UnsupportedError](err)
		_, tooLarge := errors.AsType[*MemoryError](err)
		if !unknown && !refused && !tooLarge && ctx.Err() == nil {
			return nil, err
		}
	}
	return nil, nil
}

// gap returns the width of the range that is known more precisely.
func (r *Result) gap() float64 {
	if r.Reliability < r.Unreliability {
		return r.ReliabilityRange.High - r.ReliabilityRange.Low
	}
	return r.UnreliabilityRange.High - r.UnreliabilityRange.Low
}

func tightEnough(bounds *Result, o Options) bool {
	return bounds.gap() <= max(o.Gap, usefulGap*min(bounds.Reliability, bounds.Unreliability))
}

func moreUseful(bounds, estimate *Result, o Options) *Result {
	if tightEnough(bounds, o) || bounds.gap() <= estimate.gap() {
		return bounds
	}
	certain := bounds.UnreliabilityRange
	estimate.Notes = append(estimate.Notes, fmt.Sprintf("the unreliability is certain to lie between %v and %v", certain.Low, certain.High))
	return estimate
}
