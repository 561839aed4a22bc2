package frontier

import (
	"context"
	"fmt"
	"math"

	"netrel/solvers"
	"netrel/solvers/internal/partition"
)

// walker takes a problem through its schedule.
type walker struct {
	problem  *solvers.Problem
	options  solvers.Options
	schedule *schedule
	// expected holds the predicted number of states at each step, for progress.
	expected []float64
}

// packs reports whether the states fit one word.
func (w *walker) packs() bool {
	s := w.schedule
	switch w.problem.Model {
	case solvers.EdgeModel:
		return !s.knockOuts && (s.slots < partition.Slots || s.slots == partition.Slots && !s.marks)
	case solvers.NodeModel:
		return w.minSize() == 1 && s.slots < partition.Slots
	}
	return false
}

func (w *walker) minSize() int { return min(max(w.problem.MinSize, 1), w.problem.Graph.Order()+1) }

// needsLongCells reports whether the size of a component can outgrow a byte.
func (w *walker) needsLongCells() bool {
	return w.problem.Model == solvers.ComponentModel && w.minSize() > math.MaxUint8-leaderBase
}

// predictionSlack is how far too high a prediction of memory may be.
const predictionSlack = 30

// hopeless spares the wait for the memory to fill. Only in the edge model are the predictions good enough for that.
func (w *walker) hopeless() bool {
	return w.schedule.slots > wideSlots ||
		w.problem.Model == solvers.EdgeModel && w.peakBytes() > predictionSlack*float64(w.options.MaxMemory)
}

// walk runs the schedule on the smallest machine that can hold its states.
func walk[V any](ctx context.Context, w *walker, c cargo[V]) (solvers.Stats, error) {
	s := w.schedule
	switch {
	case w.hopeless():
		return nil, w.tooLarge(max(w.peakBytes()/predictionSlack, float64(w.options.MaxMemory)+1))
	case w.packs() && w.problem.Model == solvers.NodeModel:
		return walkWith(ctx, w, packedNodes{}, c)
	case w.packs():
		return walkWith(ctx, w, packed{s.marks}, c)
	case w.needsLongCells():
		return walkWith(ctx, w, wide[uint16]{w.problem.Model, uint8(s.slots), w.minSize(), s.marks}, c)
	}
	return walkWith(ctx, w, wide[uint8]{w.problem.Model, uint8(s.slots), w.minSize(), s.marks}, c)
}

func walkWith[K comparable, V any](ctx context.Context, w *walker, m machine[K], c cargo[V]) (solvers.Stats, error) {
	t := w.newTally()
	return t.stats, hashSteps(ctx, t, newLayer(m, c, w.options.Threads), func() bool { return false })
}

// hashSteps takes the layer through the schedule, to its end or until enough says so.
func hashSteps[K comparable, V any](ctx context.Context, t *tally, l *layer[K, V], enough func() bool) error {
	for t.next < len(t.schedule.steps) && !enough() {
		s := t.schedule.steps[t.next]
		if needed := l.bytesAfter(s); needed > t.options.MaxMemory {
			return t.tooLarge(float64(needed))
		}
		if err := l.apply(ctx, s); err != nil {
			return err
		}
		t.count(l.size)
	}
	return nil
}

// tally follows a walk, for statistics and progress.
type tally struct {
	*walker
	next        int
	done, total float64
	stats       solvers.Stats
}

func (w *walker) newTally() *tally {
	return &tally{walker: w, total: sum(w.expected), stats: solvers.Stats{"width": int64(w.schedule.slots)}}
}

// count ends a step that left this many states.
func (t *tally) count(states int) {
	t.stats["states"] += int64(states)
	t.stats["peak_states"] = max(t.stats["peak_states"], int64(states))
	t.done += t.expected[t.next]
	t.next++
	t.options.Report("frontier", t.done, t.total)
}

func (w *walker) tooLarge(needed float64) error {
	return &solvers.MemoryError{What: fmt.Sprintf("a frontier of %d vertices", w.schedule.slots), Needed: needed, Predicted: w.peakBytes(), Limit: w.options.MaxMemory}
}
