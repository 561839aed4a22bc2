package frontier

import (
	"context"
	"fmt"
	"math"

	"netrel/solvers"
)

// walker takes a problem through its schedule.
type walker struct {
	problem  *solvers.Problem
	options  solvers.Options
	schedule *schedule
	// expected holds the predicted number of states at each step, for progress.
	expected []float64
	// observe, if set, is told the number of states after each step, and can end the walk.
	observe func(step, states int) (more bool)
}

// packs reports whether the states fit one word.
func (w *walker) packs() bool {
	return w.problem.Model == solvers.EdgeModel && !w.schedule.knockOuts && w.schedule.slots <= packed{w.schedule.marks}.slots()
}

func (w *walker) minSize() int { return min(max(w.problem.MinSize, 1), w.problem.Graph.Order()+1) }

// needsLongCells reports whether the size of a component can outgrow a byte.
func (w *walker) needsLongCells() bool {
	return w.problem.Model == solvers.ComponentModel && w.minSize() > math.MaxUint8-leaderBase
}

// walk runs the schedule on the smallest machine that can hold its states.
func walk[V any](ctx context.Context, w *walker, c cargo[V]) (solvers.Stats, error) {
	s := w.schedule
	switch {
	case s.slots > wideSlots:
		return nil, w.tooLarge(max(w.peakBytes(), float64(w.options.MaxMemory)+1))
	case w.packs():
		return walkWith(ctx, w, packed{s.marks}, c)
	case w.needsLongCells():
		return walkWith(ctx, w, wide[uint16]{w.problem.Model, uint8(s.slots), w.minSize(), s.marks}, c)
	}
	return walkWith(ctx, w, wide[uint8]{w.problem.Model, uint8(s.slots), w.minSize(), s.marks}, c)
}

func walkWith[K comparable, V any](ctx context.Context, w *walker, m machine[K], c cargo[V]) (solvers.Stats, error) {
	l := newLayer(m, c, w.options.Threads)
	total, done := sum(w.expected), 0.0
	var states, peak int64
	for i, s := range w.schedule.steps {
		if needed := l.bytesAfter(s); needed > w.options.MaxMemory {
			return nil, w.tooLarge(float64(needed))
		}
		if err := l.apply(ctx, s); err != nil {
			return nil, err
		}
		states, peak, done = states+int64(l.size), max(peak, int64(l.size)), done+w.expected[i]
		if w.observe != nil && !w.observe(i, l.size) {
			break
		}
		w.options.Report("frontier", done, total)
	}
	return solvers.Stats{"width": int64(w.schedule.slots), "states": states, "peak_states": peak}, nil
}

func (w *walker) tooLarge(needed float64) error {
	return &solvers.MemoryError{What: fmt.Sprintf("a frontier of %d vertices", w.schedule.slots), Needed: needed, Limit: w.options.MaxMemory}
}
