package bounds

import (
	"cmp"
	"context"
	"slices"

	"netrel/solvers/internal/effort"
	"netrel/solvers/internal/interval"
)

const (
	// The first tolerance is this share of the chance that the weakest terminal is isolated.
	firstTolerance = 1e-2
	// A tolerance is lowered by toleranceStep at least.
	toleranceStep = 10
	// mergeArcs is how far the search for a path to a cluster may look.
	mergeArcs = 20000
)

// merging contracts vertices that are almost never apart, which leaves little of
// a dense network. Merging u and v can only help. And the network works if the
// merged one does and u reaches v; both events are increasing, so by Harris's
// inequality the reliability falls at most by the factor P(u reaches v).
type merging struct {
	net *network
	// tolerance is the greatest chance of being apart at which a vertex is merged.
	tolerance float64
}

func newMerging(net *network) *merging {
	m := &merging{net: net}
	for _, v := range net.terminals() {
		m.tolerance = max(m.tolerance, firstTolerance*net.isolation(v))
	}
	return m
}

func (m *merging) try(ctx context.Context, a allowance) attempt {
	x := newExplorer(ctx, m.net, a.work/2)
	c := m.cluster(x)
	if c.count == m.net.Order() {
		result := attempt{chance: interval.Unknown, work: x.work}
		if !x.exhausted() {
			result.end = noGain
		}
		return result
	}
	result := reduceAndSweep(ctx, m.net.quotient(c.of, c.count), allowance{a.work / 2, a.bytes})
	together := interval.Failing(c.apart.Total().AtMost())
	switch sweepGap := doubt(result.chance); {
	case sweepGap < together.Down.High:
		m.tolerance = c.worst / toleranceStep
	case together.Down.High*toleranceStep*toleranceStep < sweepGap && result.end == effort.Done:
		m.tolerance *= toleranceStep
	}
	if m.tolerance == 0 {
		result.end = noGain
	}
	result.chance, result.work = result.And(together), result.work+x.work
	return result
}

// clusters maps the vertices onto fewer.
type clusters struct {
	of    []int
	count int
	// apart sums the chances that a vertex does not reach its cluster, and worst is the greatest.
	apart interval.Sum
	worst float64
}

// cluster grows a cluster from each vertex that is in none yet, the strongest first.
func (m *merging) cluster(x *explorer) *clusters {
	net := m.net
	c := &clusters{of: slices.Repeat([]int{-1}, net.Order())}
	isolation, seeds := make([]float64, net.Order()), make([]int, net.Order())
	for v := range seeds {
		seeds[v], isolation[v] = v, net.isolation(v)
	}
	slices.SortStableFunc(seeds, func(u, v int) int { return cmp.Compare(isolation[u], isolation[v]) })
	canMerge := func(v int) bool { return c.of[v] < 0 && isolation[v] <= m.tolerance && perfect(net.vertexChance(v)) }

	var members, queue []int
	waiting := make([]bool, net.Order())
	join := func(v int) {
		c.of[v], x.isRoot[v], members = c.count, true, append(members, v)
		for to := range net.Incident(v) {
			if canMerge(to) && !waiting[to] {
				waiting[to], queue = true, append(queue, to)
			}
		}
	}
	for _, seed := range seeds {
		if canMerge(seed) {
			join(seed)
		} else if c.of[seed] < 0 {
			c.of[seed] = c.count
		} else {
			continue
		}
		for ; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			if waiting[v] = false; x.exhausted() {
				continue
			}
			if apart := x.apart(int32(v), m.tolerance/1e6, mergeArcs); apart.High <= m.tolerance {
				c.apart.Add(apart)
				c.worst = max(c.worst, apart.High)
				join(v)
			}
		}
		for _, v := range members {
			x.isRoot[v] = false
		}
		members, c.count = members[:0], c.count+1
	}
	return c
}
