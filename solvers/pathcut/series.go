package pathcut

import (
	"container/heap"
	"context"

	"netrel/solvers/internal/interval"
)

// choice is what a case assumes of an edge. An edge "counts" if it is up for
// pathsets, and if it is down for cutsets.
type choice uint8

const (
	free choice = iota
	counts
	barred
)

// A finder looks for sets of one kind.
type finder interface {
	// find returns the free edges of the most probable set that has no barred
	// edge, given those that count. It gives up, with found false, if ctx ends.
	find(ctx context.Context, choices []choice) (set []int32, found bool, work float64)
}

// series sums the probability that all edges of some set count.
//
// It keeps the states that are not yet summed as disjoint cases. The best set of
// a case gives a term: the case, with every edge of the set counting. The rest of
// the case splits by which edge of the set is the first that does not.
type series struct {
	finder
	chances []interval.Chance // Up is the chance that an edge counts
	choices []choice
	open    queue
	// summed holds the terms, and empty the cases that have no set.
	summed, empty interval.Sum

	terms       int64
	work, bytes float64
}

// term is a case with its best set. The case is that of the parent, in which
// the first edges of the parent's set count and the one at position does not.
type term struct {
	parent   *term
	position int32
	set      []int32
}

// candidate is an open case.
type candidate struct {
	// term is the case's own if solved, and else that of its parent.
	term     *term
	position int32
	solved   bool
	mass     interval.Interval
	// bound is the value of the term if solved, and else at least that.
	bound float64
}

// The memory of a candidate, with room for the queue to grow, and of a term.
const candidateBytes, termBytes = 100, 48

func newSeries(f finder, chances []interval.Chance) *series {
	return &series{finder: f, chances: chances, choices: make([]choice, len(chances)), open: queue{{mass: interval.One, bound: 1}}}
}

func (s *series) finished() bool { return len(s.open) == 0 }

// chance bounds the probability that some set counts, and that none does.
func (s *series) chance() interval.Chance {
	var open interval.Sum
	for i := range s.open {
		open.Add(s.open[i].mass)
	}
	either := open.Total().AtMost()
	return interval.Chance{Up: s.summed.Total().Add(either), Down: s.empty.Total().Add(either)}
}

// advance finds the set of the first case. If that is known, no other term is greater, and it is summed.
func (s *series) advance(ctx context.Context) {
	first := &s.open[0]
	if first.solved {
		s.sum(s.pop())
		return
	}
	s.assume(first.term, first.position)
	set, found, work := s.find(ctx, s.choices)
	s.work += work + queueWork
	switch {
	case ctx.Err() != nil:
	case !found:
		s.empty.Add(s.pop().mass)
	default:
		first.term, first.solved, first.bound = &term{first.term, first.position, set}, true, first.mass.High
		for _, e := range set {
			first.bound *= s.chances[e].Up.High
		}
		s.bytes += float64(termBytes + 4*cap(set))
		heap.Fix(&s.open, 0)
	}
}

// assume sets choices to a case.
func (s *series) assume(parent *term, position int32) {
	clear(s.choices)
	for ; parent != nil; parent, position = parent.parent, parent.position {
		for _, e := range parent.set[:position] {
			s.choices[e] = counts
		}
		s.choices[parent.set[position]] = barred
		s.work += float64(20 + position)
	}
}

func (s *series) sum(c candidate) {
	mass := c.mass
	for i, e := range c.term.set {
		// No set of the new case is more probable than the old best, which had e counting.
		chance := s.chances[e]
		if rest := mass.Mul(chance.Down); rest.High > 0 {
			bound := rest.High
			if chance.Up.Low > 0 {
				bound = min(bound, c.bound*chance.Down.High/chance.Up.Low)
			}
			heap.Push(&s.open, candidate{term: c.term, position: int32(i), mass: rest, bound: bound})
			s.bytes, s.work = s.bytes+candidateBytes, s.work+queueWork
		}
		mass = mass.Mul(chance.Up)
	}
	s.summed.Add(mass)
	s.terms++
}

func (s *series) pop() candidate {
	s.bytes, s.work = s.bytes-candidateBytes, s.work+queueWork
	return heap.Pop(&s.open).(candidate)
}

// queueWork is the work of one change to the queue.
const queueWork = 250

// queue is a heap with the greatest bound first.
type queue []candidate

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].bound > q[j].bound }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(c any)        { *q = append(*q, c.(candidate)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
