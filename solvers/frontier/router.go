package frontier

import (
	"slices"
	"sync"

	"netrel/solvers/internal/partition"
)

// leafSlots is the number of slots after the stem. More would spread the work
// on a stem over more values, but make the patterns larger.
const leafSlots = 3

// router works out where a step sends each rank. A partition is a stem and a
// leaf: the rank of its last few slots among all that extend the stem. What
// happens to the leaves depends only on a few facts about the stem, its
// signature, so one pattern serves many stems.
type router struct {
	step           step
	source, target ranking
	// The stem is the slots below boundary: stemSlots of the source, and targetStemSlots of the target.
	boundary                   uint
	stemSlots, targetStemSlots int
	patterns                   [1 << 16]struct {
		sync.Once
		*pattern
	}
}

type pattern struct {
	failing []uint16
	routes  []route
}

// route holds the moves that lead to one stem.
type route struct {
	// example gives the ordinal of the block of each leaf slot, for one leaf that takes the route.
	example [leafSlots]int
	moves   []leafMove
}

type leafMove struct{ from, to uint16 }

func newRouter(s step, source, target ranking) *router {
	r := &router{step: s, source: source, target: target, stemSlots: len(source) - leafSlots}
	r.boundary = source[r.stemSlots]
	r.targetStemSlots, _ = slices.BinarySearch(target, r.boundary)
	return r
}

// signature holds the number of blocks, and says which of them the step
// touches and where those that it creates come in their order.
func (r *router) signature(s stem) uint16 {
	slot, other := uint(r.step.slot), uint(r.step.other)
	var a, b, c int
	switch {
	case r.step.action == join:
		if slot < r.boundary {
			a = s.leadersBelow(s.Leader(slot))
		}
		if other < r.boundary {
			b = s.leadersBelow(s.Leader(other))
		}
	case slot >= r.boundary:
	case r.step.action == widen:
		a = s.leadersBelow(slot)
	default:
		a, b = s.leadersBelow(s.Leader(slot)), s.leadersBelow(slot)
		if others := s.Others(slot); others != 0 {
			c = 1 + s.leadersBelow(others.First())
		}
	}
	return uint16(s.blocks()<<12 | a<<8 | b<<4 | c)
}

func (r *router) pattern(s stem) *pattern {
	known := &r.patterns[r.signature(s)]
	known.Do(func() { known.pattern = r.trace(s) })
	return known.pattern
}

func (r *router) advance(s stem) partition.Partition {
	state := [1]uint64{uint64(s.Partition)}
	if r.step.action != widen {
		advanceUnmarked(r.step, state[:], state[:])
	}
	return partition.Partition(state[0])
}

// trace follows every leaf of one stem.
func (r *router) trace(s stem) *pattern {
	p := new(pattern)
	var destinations []int
	for leaf, whole := range s.extend(r.source[r.stemSlots:], nil) {
		next := r.advance(whole)
		if next == packedFails {
			p.failing = append(p.failing, uint16(leaf))
			continue
		}
		if next == whole.Partition && r.step.action != widen {
			continue
		}
		destination := r.target.firstRank(next, r.targetStemSlots)
		at := slices.Index(destinations, destination)
		if at < 0 {
			at, destinations, p.routes = len(destinations), append(destinations, destination), append(p.routes, route{})
			for i, slot := range r.source[r.stemSlots:] {
				p.routes[at].example[i] = whole.leadersBelow(whole.Leader(slot))
			}
		}
		p.routes[at].moves = append(p.routes[at].moves, leafMove{uint16(leaf), uint16(r.target.rank(next) - destination)})
	}
	return p
}

// destination returns the first rank of the stem to which a route leads from s.
func (r *router) destination(s stem, route *route) int {
	for i, slot := range r.source[r.stemSlots:] {
		s = s.grow(slot, route.example[i])
	}
	return r.target.firstRank(r.advance(s), r.targetStemSlots)
}
