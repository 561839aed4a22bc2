package solvers

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"time"
)

func init() { Register(auto{}) }

const (
	autoName = "auto"
	// Without a time limit, auto waits this long for an exact value before it
	// prefers an inexact one, and this long for what has to be exact.
	valuePatience = 20 * time.Minute
	exactPatience = 30 * 24 * time.Hour
	// exactShare of a time limit goes to the exact attempt; the rest is for the fallback.
	exactShare = 0.8
)

type auto struct{}

func (auto) Info() Info {
	return Info{
		Name:      autoName,
		Summary:   "Reduces, gives each part to the cheapest exact solver, and else bounds or estimates",
		Reference: "Satyanarayana and Wood, A linear-time algorithm for computing K-terminal reliability in series-parallel networks (1985)",
	}
}

func (o Options) isAuto() bool { return o.Solver == "" || o.Solver == autoName }

func (auto) Plan(_ context.Context, p *Problem, o Options) (*Plan, error) {
	sweep := func(ctx context.Context, problems []*Problem) ([]*Result, error) {
		return solveAutomatically(ctx, problems, o)
	}
	return &Plan{
		Seconds: math.Inf(1),
		Sweep:   sweep,
		Run: func(ctx context.Context) (*Result, error) {
			results, err := sweep(ctx, []*Problem{p})
			if err != nil {
				return nil, err
			}
			return results[0], nil
		},
	}, nil
}

func solveAutomatically(ctx context.Context, problems []*Problem, o Options) ([]*Result, error) {
	if problems[0].Goal != Value {
		return newDispatcher(o, exactPatience).solve(ctx, problems)
	}
	attempt, cancel := withShareOfTime(ctx, exactShare)
	defer cancel()
	results, err := newDispatcher(o, valuePatience).solve(attempt, problems)
	_, tooHard := errors.AsType[*TooHardError](err)
	_, tooLarge := errors.AsType[*MemoryError](err)
	switch {
	case err == nil:
		return results, nil
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case attempt.Err() != nil:
		err = errors.New("the exact solvers ran out of time")
	case !tooHard && !tooLarge:
		return nil, err
	}
	return approximate(ctx, problems, o, err)
}

// dispatcher hands problems to exact solvers and keeps account of them.
type dispatcher struct {
	options  Options
	patience time.Duration

	used  map[string]bool
	stats Stats
	notes []string
}

func newDispatcher(o Options, patience time.Duration) *dispatcher {
	return &dispatcher{options: o, patience: patience, used: map[string]bool{}, stats: Stats{}}
}

func (d *dispatcher) solve(ctx context.Context, problems []*Problem) (results []*Result, err error) {
	switch p, decided := problems[0], allForegone(problems); {
	case decided != nil:
		results = decided
	case p.Model != EdgeModel:
		var offers []*offer
		if offers, err = exactOffers(ctx, p, d.options); err == nil {
			results, err = d.run(ctx, offers, problems)
		}
	case p.Goal == Value:
		results, err = solveInParts(ctx, d, floatForm{}, problems)
	case p.Goal == Fraction:
		results, err = solveInParts(ctx, d, fractionForm{}, problems)
	default:
		results, err = solveInParts(ctx, d, polyForm{}, problems)
	}
	for _, result := range results {
		d.sign(result)
	}
	return results, err
}

// choose refines the offers and returns the best, if it fits the limits.
func (d *dispatcher) choose(ctx context.Context, offers []*offer, p *Problem) (*offer, error) {
	refine(ctx, offers, d.options)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if len(offers) > 0 && offers[0].fitsMemory(d.options) && offers[0].fitsTime(ctx, d.options, d.patience) {
		return offers[0], nil
	}
	tooHard := &TooHardError{Order: p.Graph.Order(), Size: p.Graph.Size()}
	for _, f := range offers {
		if tooHard.Solver == "" || f.Seconds < tooHard.Seconds {
			tooHard.Solver, tooHard.Seconds, tooHard.Bytes = f.solver.Info().Name, f.Seconds, f.Bytes
		}
	}
	return nil, tooHard
}

func (d *dispatcher) run(ctx context.Context, offers []*offer, problems []*Problem) ([]*Result, error) {
	if len(problems) > 1 {
		offers = preferring(offers, float64(len(problems)), func(f *offer) bool { return f.Sweep != nil })
	}
	best, err := d.choose(ctx, offers, problems[0])
	if err != nil {
		return nil, err
	}
	results, err := best.run(ctx, problems, d.options)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(results, func(r *Result) bool { return r.Kind != Exact }) {
		return nil, &TooHardError{Order: problems[0].Graph.Order(), Size: problems[0].Graph.Size()}
	}
	d.account(results[0])
	return results, nil
}

// preferring keeps the offers that share work among repeats, unless repeating the best one is cheaper.
func preferring(offers []*offer, repeats float64, shares func(*offer) bool) []*offer {
	sharing := slices.DeleteFunc(slices.Clone(offers), func(f *offer) bool { return !shares(f) })
	if len(sharing) > 0 && sharing[0].Seconds < (offers[0].Seconds+negligibleSeconds)*repeats/4 {
		return sharing
	}
	return offers
}

func (d *dispatcher) account(part *Result) {
	for name := range strings.SplitSeq(part.Solver, "+") {
		d.used[name] = true
	}
	for name, count := range part.Stats {
		if name == "width" || strings.HasPrefix(name, "peak_") {
			d.stats[name] = max(d.stats[name], count)
		} else {
			d.stats[name] += count
		}
	}
	d.stats["parts"]++
	for _, note := range part.Notes {
		if !slices.Contains(d.notes, note) {
			d.notes = append(d.notes, note)
		}
	}
}

// sign says on the result how it came about.
func (d *dispatcher) sign(result *Result) {
	result.Solver = strings.Join(slices.Sorted(maps.Keys(d.used)), "+")
	if len(d.used) == 0 {
		result.Solver = "reductions"
	}
	result.Stats, result.Notes = maps.Clone(d.stats), slices.Clone(d.notes)
}
