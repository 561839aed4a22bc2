package edgesets

import (
	"context"

	"netrel/graph"
)

// Minpaths is the Lister of the minimal edge sets that join the terminals: the
// trees that hold them all and have no other leaves. The edges are in no order.
//
// A tree is grown by joining each terminal in turn to it by every possible path.
func Minpaths(ctx context.Context, g *graph.Graph, terminals []int, yield func(edges []int) bool) error {
	l, err := newLister(ctx, g, terminals, yield)
	if err != nil || !l.connected() {
		return err
	}
	s := pathSearch{lister: l, place: make([]place, g.Order()), seenBy: make([]int, g.Order())}
	s.place[l.terminals[0]] = inTree
	s.grow(1)
	return l.err
}

type place uint8

const (
	free place = iota
	onPath
	inTree
)

type step struct{ to, edge int }

type pathSearch struct {
	*lister
	place []place
	// vertices and edges are those of the tree, followed by those of the path.
	vertices, edges []int
	// steps is a stack of the ways onward from each of those vertices.
	steps []step

	// seenBy holds the number of the last probe to meet each vertex.
	seenBy []int
	probes int
	// reached says of the probes since firstProbe whether they met the tree.
	reached    []bool
	firstProbe int
	queue      []int
}

// grow joins the terminals from position next on to the tree.
func (s *pathSearch) grow(next int) {
	for next < len(s.terminals) && s.place[s.terminals[next]] == inTree {
		next++
	}
	if next == len(s.terminals) {
		s.emit(s.edges)
	} else {
		s.walk(s.terminals[next], len(s.vertices), next)
	}
}

// walk adds v, from which the tree can be reached, to the path vertices[start:].
func (s *pathSearch) walk(v, start, terminal int) {
	s.place[v], s.vertices = onPath, append(s.vertices, v)
	first := len(s.steps)
	s.pushSteps(v)
	for i, end := first, len(s.steps); i < end && s.spend(1); i++ {
		next := s.steps[i]
		if s.edges = append(s.edges, next.edge); s.place[next.to] == inTree {
			s.mark(start, inTree)
			s.grow(terminal + 1)
			s.mark(start, onPath)
		} else {
			s.walk(next.to, start, terminal)
		}
		s.edges = s.edges[:len(s.edges)-1]
	}
	s.place[v], s.vertices, s.steps = free, s.vertices[:len(s.vertices)-1], s.steps[:first]
}

func (s *pathSearch) mark(start int, p place) {
	for _, v := range s.vertices[start:] {
		s.place[v] = p
	}
}

// pushSteps pushes the edges of v that lead on to the tree, in linear time in all.
func (s *pathSearch) pushSteps(v int) {
	first := len(s.steps)
	for to, edge := range s.g.Incident(v) {
		if s.place[to] != onPath {
			s.steps = append(s.steps, step{to, edge})
		}
	}
	s.firstProbe, s.reached = s.probes+1, s.reached[:0]
	open, kept := s.steps[first:], first
	for i, next := range open {
		if onlyHope := kept == first && i == len(open)-1; onlyHope || s.reachesTree(next.to) {
			s.steps[kept] = next
			kept++
		}
	}
	s.steps = s.steps[:kept]
}

// reachesTree probes the free vertices from v, until it meets the tree or the
// ground of an earlier probe for the same path.
func (s *pathSearch) reachesTree(v int) (reached bool) {
	s.probes++
	defer func() { s.reached = append(s.reached, reached) }()
	s.queue = append(s.queue[:0], v)
	for i := 0; i < len(s.queue); i++ {
		switch u := s.queue[i]; {
		case s.place[u] == inTree:
			return true
		case s.place[u] == onPath, s.seenBy[u] == s.probes:
		case s.seenBy[u] >= s.firstProbe:
			return s.reached[s.seenBy[u]-s.firstProbe]
		default:
			s.seenBy[u] = s.probes
			s.work += s.g.Degree(u)
			for to := range s.g.Incident(u) {
				s.queue = append(s.queue, to)
			}
		}
	}
	return false
}
