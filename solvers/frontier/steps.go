package frontier

import (
	"slices"

	"netrel/solvers"
)

// action is what a step does to a state.
type action uint8

const (
	join     action = iota // unite the blocks of slot and other
	detach                 // the vertex in slot leaves its block
	mark                   // the block of slot holds a terminal
	knockOut               // the vertex in slot is down
	abort                  // the network has failed
	rise                   // a vertex in slot is up, and joins the neighbours that are
	conclude               // there are no more vertices
	widen                  // slot is taken, which changes no state but every rank
)

// trigger says when a step acts. Otherwise the state stays as it is.
type trigger uint8

const (
	always trigger = iota
	whenUp
	whenDown
)

// step applies one action to every state.
//
// Invariant: a state that a step leads to either stays under that step or
// ends (works or fails); it never moves on to a third. So weights can be
// updated in place, the ending states first.
type step struct {
	action      action
	trigger     trigger
	slot, other uint8
	// complete says that no terminal is still to come.
	complete bool
	// element is an edge, or the number of edges plus a vertex.
	element int32
	// neighbours has a bit for each slot adjacent to a rising vertex.
	neighbours uint32

	// occupied has a bit for each slot in use.
	occupied uint32
	// width and terminals count what is on the frontier and what has entered it.
	width, terminals int32
	// ties counts the edges within the frontier, where only vertices fail.
	ties int32
}

func (s step) occupiedAfter() uint32 {
	if s.action == detach && s.trigger == always {
		return s.occupied &^ (1 << s.slot)
	}
	return s.occupied
}

// schedule is the path decomposition of a problem, spelled out as steps.
type schedule struct {
	steps []step
	slots int
	// marks says that only some blocks hold terminals, and knockOuts that frontier vertices can be down.
	marks, knockOuts bool
}

// scheduler gives each vertex a slot from when it is placed until all its neighbours are.
type scheduler struct {
	schedule
	problem    *solvers.Problem
	isTerminal []bool
	toCome     int // terminals not yet placed

	slot     []int32 // negative until placed
	pending  []int32 // edges still to be processed at each vertex
	vacant   []int32
	occupied uint32
	width    int32
	entered  int32
	ties     int32
}

func newSchedule(p *solvers.Problem, order []int32) *schedule {
	g := p.Graph
	s := scheduler{
		problem: p, isTerminal: p.IsTerminal(), toCome: g.Order(),
		slot: slices.Repeat([]int32{-1}, g.Order()), pending: make([]int32, g.Order()),
	}
	if k := len(p.Terminals); 0 < k && k < g.Order() {
		s.marks, s.toCome = true, k
	}
	for _, e := range g.Edges() {
		if e.U != e.V {
			s.pending[e.U]++
			s.pending[e.V]++
		}
	}
	for _, v := range order {
		if p.Model == solvers.EdgeModel {
			s.placeWithEdges(int(v))
		} else {
			s.placeAlone(int(v))
		}
	}
	if p.Model != solvers.EdgeModel {
		s.add(step{action: conclude})
	}
	return &s.schedule
}

func (s *scheduler) add(next step) {
	next.complete, next.occupied, next.width, next.terminals = s.toCome == 0, s.occupied, s.width, s.entered
	next.ties = s.ties
	s.steps = append(s.steps, next)
}

func (s *scheduler) takeSlot(v int) {
	if last := len(s.vacant) - 1; last >= 0 {
		s.slot[v], s.vacant = s.vacant[last], s.vacant[:last]
	} else {
		s.slot[v] = int32(s.slots)
		s.slots++
	}
	s.occupied |= 1 << s.slot[v]
	s.width++
}

func (s *scheduler) releaseIfDone(v int) {
	if s.pending[v] != 0 {
		return
	}
	s.add(step{action: detach, slot: uint8(s.slot[v])})
	s.vacant = append(s.vacant, s.slot[v])
	s.occupied &^= 1 << s.slot[v]
	s.width--
	if s.problem.Model == solvers.EdgeModel {
		return
	}
	for to := range s.problem.Graph.Incident(v) {
		if s.pending[to] > 0 {
			s.ties--
		}
	}
}

func (s *scheduler) vertexElement(v int) int32 { return int32(s.problem.Graph.Size() + v) }

func (s *scheduler) mayBeDown(v int) bool { return len(s.problem.VertexP) > 0 && !s.isTerminal[v] }

// link is an edge to a placed vertex.
type link struct{ to, edge int }

// placeWithEdges places v in the edge model. If an edge is the last at a
// neighbour, v takes over that slot: it inherits the block when the edge is
// up, and is detached from it when the edge is down. That saves one slot.
func (s *scheduler) placeWithEdges(v int) {
	var last, others []link
	for to, edge := range s.problem.Graph.Incident(v) {
		if s.slot[to] >= 0 && s.pending[to] == 1 {
			last = append(last, link{to, edge})
		} else if s.slot[to] >= 0 {
			others = append(others, link{to, edge})
		}
	}
	links := append(last, others...)
	s.pending[v] -= int32(len(links))
	if len(last) > 0 && !s.mayBeDown(v) && !s.mayBeDown(last[0].to) {
		s.slot[v], links = s.slot[last[0].to], links[1:]
		s.add(step{action: detach, trigger: whenDown, slot: uint8(s.slot[v]), element: int32(last[0].edge)})
	} else {
		s.takeSlot(v)
	}
	s.enter(v)
	for _, l := range links {
		s.add(step{action: join, trigger: whenUp, slot: uint8(s.slot[v]), other: uint8(s.slot[l.to]), element: int32(l.edge)})
		s.pending[l.to]--
		s.releaseIfDone(l.to)
	}
	s.releaseIfDone(v)
}

// enter adds what concerns the vertex itself.
func (s *scheduler) enter(v int) {
	own := step{slot: uint8(s.slot[v]), trigger: whenDown, element: s.vertexElement(v)}
	if s.mayBeDown(v) {
		own.action, s.knockOuts = knockOut, true
		s.add(own)
	} else if len(s.problem.VertexP) > 0 {
		own.action = abort
		s.add(own)
	}
	if s.isTerminal[v] {
		s.toCome--
		if s.marks {
			s.entered++
			s.add(step{action: mark, slot: own.slot})
		}
	}
}

// placeAlone places v in the models where only vertices fail.
func (s *scheduler) placeAlone(v int) {
	var placed []int
	var neighbours uint32
	for to := range s.problem.Graph.Incident(v) {
		if s.slot[to] >= 0 {
			placed, neighbours = append(placed, to), neighbours|1<<s.slot[to]
		}
	}
	s.takeSlot(v)
	s.ties += int32(len(placed))
	s.add(step{action: rise, trigger: whenUp, slot: uint8(s.slot[v]), element: s.vertexElement(v), neighbours: neighbours})
	for _, u := range placed {
		s.pending[u]--
		s.releaseIfDone(u)
	}
	s.pending[v] -= int32(len(placed))
	s.releaseIfDone(v)
}
