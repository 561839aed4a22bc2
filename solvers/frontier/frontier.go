// Package frontier registers the decomposition algorithm of Carlier and Lucet,
// as in section IV of Pino, Gomes and Kooij, for every model.
//
// The vertices are placed in a good order. All that matters about the part
// behind is how it connects the frontier, the placed vertices with a neighbour
// still to come, so each such state carries the probability of all the ways to
// reach it. A machine says what a step does to a state, a layer merges equal
// states, and a cargo moves the values: probabilities as they stream by, or
// registers on a tape that is then played for exact answers, sweeps and importance.
package frontier

import (
	"context"
	"math"

	"netrel/solvers"
	"netrel/solvers/internal/order"
	"netrel/solvers/internal/residue"
)

func init() { solvers.Register(solver{}) }

type solver struct{}

func (solver) Info() solvers.Info {
	return solvers.Info{
		Name:      "frontier",
		Summary:   "Dynamic programming along a path decomposition; for sparse networks",
		Reference: "Pino, Gomes and Kooij, A comparison between two all-terminal reliability algorithms (2016), section IV",
	}
}

func (solver) Plan(_ context.Context, p *solvers.Problem, o solvers.Options) (*solvers.Plan, error) {
	if p.Model == solvers.ComponentModel && min(p.MinSize, p.Graph.Order()+1) > math.MaxUint16-leaderBase {
		return nil, solvers.Unsupported("it counts components of up to %d vertices", math.MaxUint16-leaderBase)
	}
	return newSearch(p, o).plan(), nil
}

// search keeps the best order so far.
type search struct {
	problem               *solvers.Problem
	options               solvers.Options
	batches, exactSeconds float64

	paths  *order.Paths
	effort float64 // seconds spent on refining
	tangle float64
	path   []int32
	best   *walker
}

func newSearch(p *solvers.Problem, o solvers.Options) *search {
	s := &search{problem: p, options: o, paths: order.NewPaths(p.Graph)}
	if p.Goal != solvers.Value {
		s.batches, s.exactSeconds = residue.Cost(s.problem)
	}
	s.consider(s.paths.Greedy(p.Terminals[:min(len(p.Terminals), 2)]...))
	// On a narrow frontier crossings add little, and on a very wide one nothing helps.
	if width := s.best.schedule.slots; narrowWidth <= width && width <= 2*wideSlots {
		s.tangle = tangleOf(p.Graph)
		s.best.predict(s.tangle)
	}
	return s
}

func (s *search) consider(paths [][]int32) {
	for _, path := range paths {
		w := &walker{problem: s.problem, options: s.options, schedule: newSchedule(s.problem, path)}
		if w.predict(s.tangle); s.best == nil || w.seconds() < s.best.seconds() {
			s.path, s.best = path, w
		}
	}
}

func (s *search) refine(ctx context.Context, seconds float64) *solvers.Plan {
	if s.effort == 0 && s.problem.Model != solvers.EdgeModel {
		s.consider(s.paths.Sweeps())
	}
	s.effort += seconds
	s.consider(s.paths.Improve(ctx, s.options.Threads, s.path, seconds))
	return s.plan()
}

func (s *search) plan() *solvers.Plan {
	w := s.best
	plan := &solvers.Plan{
		Seconds: w.seconds(),
		Bytes:   w.peakBytes(),
		Run:     w.solveValue,
	}
	if s.effort < s.paths.UsefulSeconds() {
		plan.Refine = s.refine
	}
	if s.problem.Goal == solvers.Value {
		plan.Sweep, plan.Birnbaum = w.sweep, w.birnbaum
		return plan
	}
	moves := 0.6 * sum(w.expected)
	plan.Seconds += s.exactSeconds + 1.5e-8*moves*s.batches
	plan.Bytes = 8*moves + 4*plan.Bytes
	plan.Run = w.solveExactly
	return plan
}
