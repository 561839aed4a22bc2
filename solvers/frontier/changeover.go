package frontier

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"netrel/solvers"
	"netrel/solvers/internal/partition"
)

// Once a good share of all partitions of the frontier occur, a dense array
// beats hashing. It serves until the frontier is narrow again.
const (
	minDenseStates = 50_000
	minDenseShare  = 0.1
	narrowWidth    = 8
)

// mayGoDense reports whether the states are plain partitions that can be ranked.
func (w *walker) mayGoDense() bool {
	return w.packs() && w.problem.Model == solvers.EdgeModel && !w.schedule.marks && len(w.problem.VertexP) == 0 && w.problem.Goal == solvers.Value
}

// worthDense reports whether to change over with this many states on a frontier
// of this width, when the widest before the next narrow one is peak.
func worthDense(states float64, width, peak int) bool {
	return states >= minDenseStates && peak <= maxRankedSlots &&
		states >= minDenseShare*math.Pow(1.5, float64(peak-width))*float64(completions[width][0])
}

// peaks gives for each step the greatest width until the next narrow one, and
// 0 for a narrow step and for the end.
func (s *schedule) peaks() []int {
	peaks := make([]int, len(s.steps)+1)
	for i, step := range slices.Backward(s.steps) {
		if step.width > narrowWidth {
			peaks[i] = max(peaks[i+1], int(step.width))
		}
	}
	return peaks
}

// walkStream is walk for probabilities, which move to a dense array and back as that pays.
func walkStream(ctx context.Context, w *walker, c *stream) (solvers.Stats, error) {
	if !w.mayGoDense() || w.hopeless() {
		return walk(ctx, w, c)
	}
	steps, t, l := w.schedule.steps, w.newTally(), newLayer(packed{}, c, w.options.Threads)
	peaks := w.schedule.peaks()
	changeOver := func() bool {
		peak := peaks[t.next]
		return peak > 0 && worthDense(float64(l.size), bits.OnesCount32(steps[t.next-1].occupiedAfter()), peak) &&
			denseBytes(peak)+float64(l.bytesAfter(step{})) <= float64(w.options.MaxMemory)
	}
	for {
		if err := hashSteps(ctx, t, l, changeOver); err != nil || t.next == len(steps) {
			return t.stats, err
		}
		d, err := newDense(ctx, l, c, steps[t.next-1].occupiedAfter(), peaks[t.next])
		for ; err == nil && peaks[t.next] > 0; t.stats["dense_steps"]++ {
			err = d.apply(ctx, steps[t.next])
			t.count(len(d.values(d.occupied)))
		}
		if err != nil {
			return nil, err
		}
		d.refill(l)
	}
}

// newDense empties a layer into an array with room for frontiers of up to peak vertices.
func newDense(ctx context.Context, l *layer[uint64, float64], c *stream, occupied uint32, peak int) (*dense, error) {
	d := &dense{stream: c, threads: len(l.scratch), occupied: occupied}
	d.buffers[peak%2], d.buffers[1-peak%2] = allocate[float64](completions[peak][0]), allocate[float64](completions[peak-1][0])
	r, values := newRanking(occupied), d.values(occupied)
	err := l.each(ctx, len(l.shards), func(_ *scratch[uint64, float64], i int) {
		for j, state := range l.shards[i].states {
			values[r.rank(partition.Partition(state))] = l.shards[i].values[j]
		}
	})
	l.shards, l.outbox = nil, nil
	return d, err
}

// refill hands the states back to the layer.
func (d *dense) refill(l *layer[uint64, float64]) {
	var all batch[uint64, float64]
	values := d.values(d.occupied)
	for rank, s := range emptyStem.extend(newRanking(d.occupied), nil) {
		if values[rank] != 0 {
			all.states, all.values = append(all.states, uint64(s.Partition)), append(all.values, values[rank])
		}
	}
	l.shards, l.size = []shard[uint64, float64]{{batch: all}}, len(all.states)
}
