package rareevent

import (
	"context"
	"math"
	"slices"

	"netrel/solvers/internal/sampling"
)

const (
	// maxTilt limits how far the odds by which a vertex is grown stray from the
	// median. With the true odds, the first set to reach a very reliable vertex
	// would wipe out those that get there later.
	maxTilt = 8
	// pullUnit makes the pulls integers, so that their sums do not drift.
	pullUnit = 1 << 10
	// The work of adding a vertex to a set, and of each of its edges.
	addWork, neighbourWork = 50, 8
)

// growth estimates rare survival in the node model.
//
// A population holds connected sets of one size, weighted so that it stands for
// all of them. A step adds a neighbour to each set. A set can be reached from
// one smaller set for each member that is not a cut vertex, so its weight is
// multiplied by the ways to go on and divided by the ways to come. That
// estimates the number of connected sets of each size, and so the whole curve.
type growth struct {
	curves     []curve
	components []*component
}

// curve says what a connected set weighs for a target: logNone + size × logOdds,
// plus the logTilt of the set.
type curve struct {
	*target
	logNone, logOdds float64
}

// component is a component of the vertices that can be up.
type component struct {
	neighbours [][]int32
	// A vertex is grown by its odds over the median, within maxTilt. Its pull
	// and push are in proportion to the square root of that, and to its inverse.
	odds, logTilt []float64
	pull, push    []int64
	maxPull       int64
}

// newGrowth takes one target, or several in each of which all vertices are alike.
func newGrowth(targets []*target) *growth {
	gr := new(growth)
	var logOdds []float64
	for _, t := range targets {
		c := curve{target: t}
		logOdds = logOdds[:0]
		for v, downRate := range t.vertexRates() {
			c.logNone -= downRate
			logOdds = append(logOdds, downRate-rate(t.VertexProbability(v).Complement()))
		}
		usual := slices.DeleteFunc(slices.Sorted(slices.Values(logOdds)), func(x float64) bool { return math.Abs(x) > certainRate/2 })
		if len(usual) > 0 {
			c.logOdds = usual[len(usual)/2]
		}
		gr.curves = append(gr.curves, c)
	}
	last := gr.curves[len(gr.curves)-1]
	number := slices.Repeat([]int32{-1}, len(logOdds))
	for root, rate := range last.vertexRates() {
		if rate > 0 && number[root] < 0 {
			gr.components = append(gr.components, last.explore(root, number, logOdds))
		}
	}
	return gr
}

// explore numbers the vertices in the component of root, and returns it.
func (cu curve) explore(root int, number []int32, logOdds []float64) *component {
	c := new(component)
	number[root] = 0
	for queue := []int{root}; len(c.neighbours) < len(queue); {
		v := queue[len(c.neighbours)]
		var near []int32
		for to := range cu.Graph.Incident(v) {
			if to == v || cu.vertexRates()[to] == 0 {
				continue
			}
			if number[to] < 0 {
				number[to], queue = int32(len(queue)), append(queue, to)
			}
			near = append(near, number[to])
		}
		slices.Sort(near)
		tilt := logOdds[v] - cu.logOdds
		grown := min(max(tilt, -math.Log(maxTilt)), math.Log(maxTilt))
		pull := int64(pullUnit * math.Exp(grown/2))
		c.neighbours, c.odds, c.logTilt = append(c.neighbours, slices.Compact(near)), append(c.odds, math.Exp(grown)), append(c.logTilt, tilt-grown)
		c.pull, c.push, c.maxPull = append(c.pull, pull), append(c.push, pullUnit*pullUnit/pull), max(c.maxPull, pull)
	}
	return c
}

func (gr *growth) draw(ctx context.Context, w *workspace, rng *sampling.Source, size int, out []reading) error {
	for len(w.sets) < size {
		w.sets = append(w.sets, connectedSet{})
	}
	sets := w.sets[:size]
	for _, c := range gr.components {
		order := len(c.neighbours)
		logScale := w.plant(c, sets, rng) // the weights are those of the sets times its exponential
		for k := 1; ; k++ {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			gr.record(k, logScale+w.weigh(sets), out)
			if k == order {
				break
			}
			logScale += w.grow(c, sets, rng)
		}
	}
	return nil
}

// plant starts the sets at evenly spaced vertices.
func (w *workspace) plant(c *component, sets []connectedSet, rng *sampling.Source) (logScale float64) {
	w.weights, w.guides = append(w.weights[:0], c.odds...), w.guides[:0]
	top := slices.Max(c.logTilt)
	for _, tilt := range c.logTilt {
		w.guides = append(w.guides, math.Exp(tilt-top))
	}
	w.share()
	w.choose(rng, len(sets))
	for i, v := range w.parents {
		sets[i].reset(len(c.odds))
		sets[i].add(c, int32(v))
		sets[i].weight = c.odds[v] / w.shares[v]
	}
	return -math.Log(float64(len(sets)))
}

// weigh returns the log of the true weight of the sets, and makes their tilts the guides.
func (w *workspace) weigh(sets []connectedSet) float64 {
	top, sum := math.Inf(-1), 0.0
	for i := range sets {
		top = max(top, sets[i].logTilt)
	}
	w.guides = w.guides[:0]
	for i := range sets {
		guide := 1.0
		if sets[i].logTilt < top {
			guide = math.Exp(sets[i].logTilt - top)
		}
		w.guides, sum = append(w.guides, guide), sum+sets[i].weight*guide
	}
	return top + math.Log(sum)
}

func (gr *growth) record(size int, logWeight float64, out []reading) {
	for _, c := range gr.curves {
		if size >= c.MinSize {
			out[c.index].event += math.Exp(c.logNone + float64(size)*c.logOdds + logWeight)
		}
		// Every size is visited, so a sum of zero is an underflow and not bad luck.
		out[c.index].event = max(out[c.index].event, floor)
	}
}

// grow adds a vertex to every set, and returns the log of the factor taken out of the weights.
func (w *workspace) grow(c *component, sets []connectedSet, rng *sampling.Source) float64 {
	w.weights = w.weights[:0]
	for i := range sets {
		w.weights = append(w.weights, sets[i].weight*float64(sets[i].canJoin))
	}
	total, effective := w.share()
	for i := range sets {
		sets[i].weight = w.weights[i] / total
	}
	if effective < float64(len(sets))/2 {
		w.clone(sets, rng)
	}
	for i := range sets {
		s := &sets[i]
		v := s.pick(c, rng)
		s.add(c, v)
		s.weight *= c.odds[v] / float64(c.pull[v]) * float64(c.push[v]) / float64(s.canLeave)
		w.work += float64(addWork + neighbourWork*len(c.neighbours[v]))
	}
	return math.Log(total)
}

// clone resamples in place: further copies of a set overwrite those not chosen.
func (w *workspace) clone(sets []connectedSet, rng *sampling.Source) {
	w.choose(rng, len(sets))
	for i := range sets {
		sets[i].weight /= w.shares[i] * float64(len(sets))
	}
	free := 0
	for i, parent := range w.parents {
		if i == 0 || parent != w.parents[i-1] {
			continue
		}
		for ; ; free++ {
			if _, chosen := slices.BinarySearch(w.parents, free); !chosen {
				break
			}
		}
		sets[free].copyFrom(&sets[parent])
		w.work += float64(2 * len(sets[parent].vertices))
		free++
	}
}
