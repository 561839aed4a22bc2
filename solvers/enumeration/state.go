package enumeration

import (
	"slices"

	"netrel/solvers"
)

// state says which elements are up.
type state struct {
	problem          *solvers.Problem
	isTerminal       []bool
	terminals        int
	edgeUp, vertexUp []bool

	seen  []bool
	queue []int
}

func newState(p *solvers.Problem) *state {
	s := &state{
		problem:    p,
		isTerminal: p.IsTerminal(),
		terminals:  len(p.Terminals),
		edgeUp:     slices.Repeat([]bool{true}, p.Graph.Size()),
		vertexUp:   slices.Repeat([]bool{true}, p.Graph.Order()),
		seen:       make([]bool, p.Graph.Order()),
	}
	if s.terminals == 0 {
		s.terminals = p.Graph.Order()
	}
	return s
}

func (s *state) works() bool {
	clear(s.seen)
	components, largest, mostTerminals := 0, 0, 0
	for v, up := range s.vertexUp {
		if up && !s.seen[v] {
			size, terminals := s.explore(v)
			components, largest, mostTerminals = components+1, max(largest, size), max(mostTerminals, terminals)
		}
	}
	largeEnough := largest >= max(s.problem.MinSize, 1)
	switch s.problem.Model {
	case solvers.NodeModel:
		return largeEnough && components == 1
	case solvers.ComponentModel:
		return largeEnough
	}
	return mostTerminals == s.terminals
}

// explore marks the surviving component of root and counts what it holds.
func (s *state) explore(root int) (size, terminals int) {
	s.seen[root] = true
	for s.queue = append(s.queue[:0], root); size < len(s.queue); size++ {
		v := s.queue[size]
		if s.isTerminal[v] {
			terminals++
		}
		for to, edge := range s.problem.Graph.Incident(v) {
			if s.edgeUp[edge] && s.vertexUp[to] && !s.seen[to] {
				s.seen[to] = true
				s.queue = append(s.queue, to)
			}
		}
	}
	return size, terminals
}
