// Package pathcut registers the solver path-cut, which bounds the reliability
// from below by pathsets and from above by cutsets.
//
// Each kind of set is generated one at a time and summed as disjoint events, the
// most probable event first, until the two sums are close enough.
package pathcut

import (
	"context"
	"fmt"
	"math"
	"slices"

	"netrel/solvers"
	"netrel/solvers/internal/effort"
	"netrel/solvers/internal/interval"
	"netrel/solvers/internal/weighted"
)

func init() { solvers.Register(solver{}) }

type solver struct{}

func (solver) Info() solvers.Info {
	return solvers.Info{
		Name:      "path-cut",
		Summary:   "Iterative bounds from the most probable pathsets and cutsets, summed as disjoint events",
		Reference: "Pino, Gomes and Kooij, A comparison between two all-terminal reliability algorithms (2016), section III",
		Kind:      solvers.Bounds,
	}
}

func (solver) Plan(_ context.Context, p *solvers.Problem, o solvers.Options) (*solvers.Plan, error) {
	if err := interval.Check(p, o); err != nil {
		return nil, err
	}
	if err := weighted.EdgesOnly(p); err != nil {
		return nil, err
	}
	return &solvers.Plan{
		Seconds: math.Inf(1),
		Run:     func(ctx context.Context) (*solvers.Result, error) { return iterate(ctx, p, o), nil },
	}, nil
}

func bothSeries(p *solvers.Problem) (paths, cuts *series) {
	chances := interval.Elements(p)[:p.Graph.Size()]
	swapped := make([]interval.Chance, len(chances))
	for e, c := range chances {
		swapped[e] = interval.Chance{Up: c.Down, Down: c.Up}
	}
	return newSeries(newPathFinder(p), chances), newSeries(newCutFinder(p), swapped)
}

func iterate(ctx context.Context, p *solvers.Problem, o solvers.Options) *solvers.Result {
	paths, cuts := bothSeries(p)
	limit, known := effort.Limit(ctx, o.Gap > 0), interval.Unknown
	for nextLook := 0.0; ; {
		stop, work := effort.Ended(ctx), paths.work+cuts.work
		switch {
		case stop != effort.Done:
		case paths.finished() || cuts.finished():
			stop = effort.OutOfDigits
		case work > limit:
			stop = effort.OutOfWork
		case paths.bytes+cuts.bytes > float64(o.MaxMemory):
			stop = effort.OutOfMemory
		}
		// A look at the bounds goes through all open cases, so it is made only now and then.
		if stop != effort.Done || work >= nextLook {
			failing := cuts.chance()
			known = known.Meet(paths.chance()).Meet(interval.Chance{Up: failing.Down, Down: failing.Up})
			if stop != effort.Done || known.Within(o.Gap) {
				return known.Result(o.Gap, stop, solvers.Stats{"pathsets": paths.terms, "cutsets": cuts.terms})
			}
			o.Report(fmt.Sprintf("summing pathsets and cutsets, now %.2g apart", known.Gap()), 0, 0)
			nextLook = work + min(work/8, 1e8+100*float64(len(paths.open)+len(cuts.open)))
		}
		laggard(paths, cuts).advance(ctx)
	}
}

// laggard returns the series to work on: the one whose next term is greater,
// unless it has had far more of the work.
func laggard(paths, cuts *series) *series {
	const mostWork = 8
	both := []*series{paths, cuts}
	if cuts.open[0].bound > paths.open[0].bound {
		slices.Reverse(both)
	}
	if both[0].work > mostWork*both[1].work {
		return both[1]
	}
	return both[0]
}
