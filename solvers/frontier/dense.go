package frontier

import (
	"context"
	"math"
	"math/bits"

	"netrel/internal/parallel"
)

// dense holds the probability of every partition of the frontier, by rank, for
// the all-terminal problem. It stores no states and looks nothing up.
type dense struct {
	*stream
	threads  int
	occupied uint32
	// Neighbouring widths use different buffers, so a change of width has a source and a target.
	buffers [2][]float64
	stems   []stem
	starts  []uint32 // the rank at which each stem starts
	chunks  []chunk
}

// A chunk is the work on some consecutive stems.
type chunk struct {
	jobs  []job
	fails float64
}

const chunkStems = 2048

// job applies a route to the values of one stem.
type job struct {
	from, to uint32
	route    *route
}

// denseBytes is the memory for frontiers of up to width vertices.
func denseBytes(width int) float64 {
	if width > maxRankedSlots {
		return math.Inf(1)
	}
	return 8*float64(completions[width][0]+completions[max(width-1, 0)][0]) + 120*float64(completions[max(width-leafSlots, 0)][0])
}

func (d *dense) values(occupied uint32) []float64 {
	width := bits.OnesCount32(occupied)
	return d.buffers[width%2][:completions[width][0]]
}

func (d *dense) apply(ctx context.Context, s step) error {
	if s.occupied != d.occupied {
		if err := d.transfer(ctx, step{action: widen, slot: s.slot}, s.occupied); err != nil {
			return err
		}
	}
	return d.transfer(ctx, s, s.occupiedAfter())
}

// transfer takes one step: first the states that end, and then those that move.
func (d *dense) transfer(ctx context.Context, s step, occupied uint32) error {
	from, to := d.values(d.occupied), d.values(occupied)
	if occupied != d.occupied {
		clear(to)
	}
	acts, rests := s.chances(d.weights)
	router := newRouter(s, newRanking(d.occupied), newRanking(occupied))
	d.listStems(router)
	d.chunks = resize(d.chunks, (len(d.stems)+chunkStems-1)/chunkStems)
	err := parallel.For(ctx, d.threads, len(d.chunks), func(_, i int) error {
		c := &d.chunks[i]
		c.jobs, c.fails = c.jobs[:0], 0
		for j := i * chunkStems; j < min((i+1)*chunkStems, len(d.stems)); j++ {
			c.prepare(router, d.stems[j], d.starts[j], from, rests)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, c := range d.chunks {
		d.outcome.Fails += acts * c.fails
	}
	d.occupied = occupied

	// Each target stem belongs to one thread, which takes its jobs in order, so threads change no sum.
	return parallel.For(ctx, d.threads, d.threads, func(_, owner int) error {
		for i := 0; i < len(d.chunks) && ctx.Err() == nil; i++ {
			for _, j := range d.chunks[i].jobs {
				if int(j.to>>15%uint32(d.threads)) == owner {
					j.route.carry(from[j.from:], to[j.to:], acts, rests)
				}
			}
		}
		return context.Cause(ctx)
	})
}

func (d *dense) listStems(r *router) {
	d.stems = emptyStem.extend(r.source[:r.stemSlots], d.stems[:0])
	d.starts = resize(d.starts, len(d.stems))
	start := 0
	for i, s := range d.stems {
		d.starts[i] = uint32(start)
		start += completions[len(r.source)-r.stemSlots][s.blocks()]
	}
}

// prepare ends the states of a stem that fail, and lists the jobs for those that move.
func (c *chunk) prepare(r *router, s stem, start uint32, values []float64, rests float64) {
	pattern, own, fails := r.pattern(s), values[start:], 0.0
	for _, leaf := range pattern.failing {
		fails += own[leaf]
		own[leaf] *= rests
	}
	c.fails += fails
	for i := range pattern.routes {
		route := &pattern.routes[i]
		c.jobs = append(c.jobs, job{start, uint32(r.destination(s, route)), route})
	}
}

func (r *route) carry(from, to []float64, acts, rests float64) {
	for _, m := range r.moves {
		value := from[m.from]
		from[m.from] = rests * value
		to[m.to] += acts * value
	}
}
