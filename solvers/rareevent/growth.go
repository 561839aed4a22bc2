package rareevent

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/solvers/internal/order"
	"netrel/solvers/internal/sampling"
)

const (
	// A stage keeps setsPerSample sets for each sample. All stages together hold
	// at most crowd times as many.
	setsPerSample, crowd = 2, 6
	// The work of splitting a set, and of looking at a neighbour.
	setWork, neighbourWork = 500, 5
	// totalWorth is the promise lost by a vertex that has all its neighbours down. It is tuned on grids.
	totalWorth = 1.0
	// A set that weighs less than this cannot add to a float.
	logUnderflow = -800
)

// growth estimates rare survival in the node model.
//
// Every connected set can be grown in just one way: start at its first vertex,
// and keep deciding whether the first open neighbour is up or down. A population
// follows both choices, and is thinned at random whenever it gets too large. Sets
// compete only with those that have as many vertices decided. This estimates the
// weight of the connected sets of each size, and so the whole curve.
type growth struct {
	// The vertices are renumbered so that the decided ones tend to lie together.
	neighbours     [][]int32
	logUp, logDown []float64
	worth          []float64 // see connectedSet.promise
	curves         []curve
}

// curve turns the log of the probability of a set, as it is grown, into that for
// a target: it adds shift + size × tilt.
type curve struct {
	*target
	shift, tilt float64
}

// newGrowth takes one target, or several in each of which all vertices are alike.
func newGrowth(targets []*target) *growth {
	base, g := targets[0], targets[0].Graph
	paths := order.NewPaths(g)
	path := slices.MinFunc(paths.Greedy(), func(a, b []int32) int { return cmp.Compare(paths.Width(a), paths.Width(b)) })
	number := make([]int32, len(path))
	for i, v := range path {
		number[v] = int32(i)
	}
	gr := new(growth)
	for _, v := range path {
		var near []int32
		for to := range g.Incident(int(v)) {
			if to != int(v) {
				near = append(near, number[to])
			}
		}
		slices.Sort(near)
		near = slices.Compact(near)
		up, down := base.logChances(int(v))
		gr.neighbours, gr.worth = append(gr.neighbours, near), append(gr.worth, totalWorth/float64(max(len(near), 2)))
		gr.logUp, gr.logDown = append(gr.logUp, up), append(gr.logDown, down)
	}
	baseUp, baseDown := base.logChances(0)
	for _, t := range targets {
		up, down := t.logChances(0)
		gr.curves = append(gr.curves, curve{t, float64(g.Order()) * (down - baseDown), up - baseUp - (down - baseDown)})
	}
	return gr
}

func (t *target) logChances(v int) (up, down float64) {
	return -rate(t.VertexProbability(v).Complement()), -t.vertexRates()[v]
}

// orchard is one population of a growth.
type orchard struct {
	grower
	thinner
	// stages holds the sets by how many vertices they have decided.
	stages [][]*connectedSet
	living int
	// found sums, for each size, the probability of the sets seen so far.
	found []logSum
}

func (gr *growth) draw(ctx context.Context, w *workspace, rng *sampling.Source, size int, out []reading) error {
	o, n, keep := &w.orchard, len(gr.neighbours), setsPerSample*size
	empty := o.reset(gr)
	for stage := range n {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		o.thinStage(stage, keep, rng)
		for later := stage + 1; later < n && o.living > crowd*keep; later++ {
			o.thinStage(later, (len(o.stages[later])+1)/2, rng)
		}
		for _, s := range o.stages[stage] {
			v := s.border.first()
			o.extend(s, v)
			o.refuse(s, v)
			o.file(s)
		}
		o.forgive(empty, int32(stage))
		o.extend(empty, int32(stage))
		o.putDown(empty, int32(stage))
		w.work += float64((1 + len(o.stages[stage])) * (setWork + n/32))
		o.living, o.stages[stage] = o.living-len(o.stages[stage]), nil
	}
	w.work += float64(neighbourWork * o.looked)
	for _, c := range gr.curves {
		sum := 0.0
		for size := max(c.MinSize, 1); size <= n; size++ {
			sum += math.Exp(o.found[size].log() + c.shift + float64(size)*c.tilt)
		}
		if sum < floor && (c.MinSize > n || slices.ContainsFunc(o.found[c.MinSize:], func(s logSum) bool { return s.sum > 0 })) {
			sum = floor // an underflow, and not bad luck
		}
		out[c.index].event = sum
	}
	return nil
}

// reset empties the orchard, and returns the set in which nothing is decided.
func (o *orchard) reset(gr *growth) *connectedSet {
	n := len(gr.neighbours)
	o.growth, o.looked, o.living = gr, 0, 0
	o.seen, o.sizes = make([]int, n), make([]sizeClass, n+1)
	o.stages, o.found = make([][]*connectedSet, n), make([]logSum, n+1)
	empty := &connectedSet{open: make(bitset, (n+63)/64), border: make(bitset, (n+63)/64)}
	for v, down := range gr.logDown {
		empty.open.add(int32(v))
		empty.logRest += down
	}
	return empty
}

// extend files a copy of s in which v is up, and counts that set with all open vertices down.
func (o *orchard) extend(s *connectedSet, v int32) {
	if o.logUp[v] > -certainRate {
		s = o.clone(s)
		o.admit(s, v)
		o.found[s.size].add(s.logWeight + s.logRest)
		o.file(s)
	}
}

func (o *orchard) file(s *connectedSet) {
	if s.border.first() < 0 || len(o.curves) == 1 && s.logWeight < logUnderflow {
		o.discard(s)
		return
	}
	o.stages[s.decided], o.living = append(o.stages[s.decided], s), o.living+1
}

func (o *orchard) thinStage(stage, keep int, rng *sampling.Source) {
	sets := o.stages[stage]
	if len(sets) <= keep {
		return
	}
	kept, reached := sets[:0], rng.Float64()
	for i, chance := range o.chances(sets, o.curves, keep) {
		if reached += chance; reached < 1 {
			o.discard(sets[i])
			continue
		}
		if reached--; chance < 1 {
			sets[i].logWeight -= math.Log(chance)
		}
		kept = append(kept, sets[i])
	}
	o.living, o.stages[stage] = o.living-len(sets)+len(kept), kept
}

// logSum sums numbers that are given by their logs, as sum × exp(scale).
type logSum struct{ scale, sum float64 }

func (s *logSum) add(log float64) {
	if s.sum == 0 {
		*s = logSum{log, 1}
	} else if log > s.scale {
		*s = logSum{log, 1 + s.sum*math.Exp(s.scale-log)}
	} else {
		s.sum += math.Exp(log - s.scale)
	}
}

func (s logSum) log() float64 { return s.scale + math.Log(s.sum) }
