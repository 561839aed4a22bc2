package bounds

import (
	"context"
	"math"

	"netrel/solvers/internal/interval"
)

// The work of looking at an arc, and of starting a search.
const arcWork, searchWork = 6, 60

// state is what is assumed of an element.
type state uint8

const (
	undecided state = iota
	up
	down
	// taken marks an undecided element on a path that others must avoid.
	taken
)

// explorer bounds the chance that a vertex is cut off from a set of roots,
// looking no further from it than it must. Whether the vertex is itself up does not count.
type explorer struct {
	*network
	ctx           context.Context
	work, maxWork float64

	isRoot []bool
	states []state
	// failed lists the elements that the search has assumed to be down.
	failed []int32
	// paths is a stack of the undecided elements of paths.
	paths []int32

	first       []int32 // the arcs of v are arcs[first[v]:first[v+1]]
	arcs        []arc
	visits      []visit
	searches    uint32
	near, later []arrival
}

type arc struct{ to, edge int32 }

// arrival is a way into a vertex.
type arrival struct{ vertex, from, edge int32 }

type visit struct {
	search     uint32
	from, edge int32
}

func newExplorer(ctx context.Context, net *network, maxWork float64) *explorer {
	x := &explorer{
		network: net, ctx: ctx, maxWork: maxWork, work: 20 * float64(len(net.chances)),
		isRoot: make([]bool, net.Order()), states: make([]state, len(net.chances)),
		first: make([]int32, net.Order()+1), visits: make([]visit, net.Order()),
	}
	for v := range net.Order() {
		for to, e := range net.Incident(v) {
			x.arcs = append(x.arcs, arc{int32(to), int32(e)})
		}
		x.first[v+1] = int32(len(x.arcs))
	}
	for i, c := range net.chances {
		if perfect(c) {
			x.states[i] = up
		} else if c.Up.High == 0 {
			x.states[i] = down
		}
	}
	return x
}

func (x *explorer) exhausted() bool { return x.work > x.maxWork || x.ctx.Err() != nil }

// findPath pushes the undecided elements of a path from source to a root that
// has few of them. It gives up after looking at about limit arcs.
func (x *explorer) findPath(source int32, limit int) (found bool, looked int) {
	if x.searches++; x.searches == 0 {
		clear(x.visits)
		x.searches = 1
	}
	vertexStates := x.states[x.Size():]
	// Vertices behind an element that is up go in near, and are taken first.
	near, later := append(x.near[:0], arrival{source, -1, -1}), x.later[:0]
	for next := 0; !found && looked < limit && (len(near) > 0 || next < len(later)); {
		var at arrival
		if last := len(near) - 1; last >= 0 {
			at, near = near[last], near[:last]
		} else {
			at, next = later[next], next+1
		}
		if x.visits[at.vertex].search == x.searches {
			continue
		}
		x.visits[at.vertex] = visit{x.searches, at.from, at.edge}
		if found = x.isRoot[at.vertex]; found {
			x.pushPath(at.vertex, source)
			break
		}
		arcs := x.arcs[x.first[at.vertex]:x.first[at.vertex+1]]
		looked += len(arcs)
		for _, a := range arcs {
			edge, vertex := x.states[a.edge], vertexStates[a.to]
			switch {
			case edge >= down || vertex >= down || x.visits[a.to].search == x.searches:
			case edge == up && vertex == up:
				near = append(near, arrival{a.to, at.vertex, a.edge})
			case x.isRoot[a.to] && next > 0:
				// Nothing that waits is nearer by more than one element, and this saves looking at it.
				later[next-1], next = arrival{a.to, at.vertex, a.edge}, next-1
			default:
				later = append(later, arrival{a.to, at.vertex, a.edge})
			}
		}
	}
	x.near, x.later, x.work = near, later, x.work+float64(searchWork+arcWork*looked)
	return found, looked
}

// pushPath pushes the elements from the end of the path to its source.
func (x *explorer) pushPath(end, source int32) {
	for v := end; v != source; v = x.visits[v].from {
		for _, e := range [2]int32{int32(x.Size()) + v, x.visits[v].edge} {
			if x.states[e] == undecided {
				x.paths = append(x.paths, e)
			}
		}
	}
}

// take marks the elements of a path, and returns a bound on the chance that one fails.
func (x *explorer) take(path []int32) (fails interval.Interval) {
	for _, e := range path {
		x.states[e], fails = taken, x.chances[e].Down.Add(x.chances[e].Up.Mul(fails))
	}
	return fails.Meet(interval.Unit)
}

// disjointPaths leaves the first of several disjoint paths on the stack. It
// returns bounds on the chance that the first fails, and that all the others do.
// It stops when their product is at most enough.
func (x *explorer) disjointPaths(source int32, enough float64, limit int) (found bool, first, others interval.Interval) {
	start := len(x.paths)
	found, looked := x.findPath(source, limit)
	if !found {
		return false, interval.One, interval.One
	}
	end := len(x.paths)
	first, others = x.take(x.paths[start:]), interval.One
	// If the roots have no way in left, a search would go through the whole network.
	for limit = min(limit, detourArcs+8*looked); first.High*others.High > enough; {
		from := len(x.paths)
		if more, _ := x.findPath(source, limit); !more {
			break
		}
		others = others.Mul(x.take(x.paths[from:]))
	}
	for _, e := range x.paths[start:] {
		x.states[e] = undecided
	}
	x.paths = x.paths[:end]
	return true, first, others
}

// apart bounds from above the chance that source reaches no root, by disjoint paths alone.
func (x *explorer) apart(source int32, enough float64, limit int) interval.Interval {
	_, first, others := x.disjointPaths(source, enough, limit)
	x.paths = x.paths[:0]
	return first.Mul(others).AtMost()
}

// detourArcs is how far a search for a further path may always look.
const detourArcs = 2000

// search is one bounding of the chance that source is cut off. It splits the
// states as Dotson and Gobien do: given a path, either all of it is up, or some
// element is the first that is down.
type search struct {
	source int32
	// A case that can add no more than threshold is not split further.
	threshold float64
	// onCut, if set, is told of each case in which source is cut off.
	onCut func(mass interval.Interval)
	// atMost sums the cases that fail or are left open.
	atMost interval.Sum
	// largestOpen is the most that a case which was left open can add.
	largestOpen float64
}

// explore takes on the present case, which has the given probability.
func (x *explorer) explore(s *search, mass interval.Interval) {
	start := len(x.paths)
	found, first, others := x.disjointPaths(s.source, s.threshold/mass.High, math.MaxInt)
	path := x.paths[start:]
	defer func() { x.paths = x.paths[:start] }()
	if !found {
		if s.atMost.Add(mass); s.onCut != nil {
			s.onCut(mass)
		}
		return
	}
	if bound := mass.Mul(first).Mul(others); bound.High <= s.threshold {
		s.leave(bound)
		return
	}
	// The elements nearest to the source come first, since they are likeliest to be in a cut.
	for i := len(path) - 1; i >= 0; i-- {
		e := path[i]
		failing := mass.Mul(x.chances[e].Down)
		if bound := failing.Mul(others); bound.High <= s.threshold || x.exhausted() {
			s.leave(bound)
		} else {
			x.states[e], x.failed = down, append(x.failed, e)
			x.explore(s, failing)
			x.failed = x.failed[:len(x.failed)-1]
		}
		x.states[e], mass = up, mass.Mul(x.chances[e].Up)
	}
	for _, e := range path {
		x.states[e] = undecided
	}
}

func (s *search) leave(bound interval.Interval) {
	s.atMost.Add(bound)
	s.largestOpen = max(s.largestOpen, bound.High)
}
