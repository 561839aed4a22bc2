// Package crude draws states of a network and tests them, 64 at a time: each
// bit of a word, called a lane, belongs to another state.
package crude

import (
	"math"
	"math/bits"

	"netrel/solvers"
	"netrel/solvers/internal/sampling"
)

// Lanes is the number of states in a word.
const Lanes = 64

// The work of tossing a coin in all lanes, and of following an arc.
const (
	tossWork = 25
	arcWork  = 3
)

type arc struct{ to, edge int32 }

// Network is a problem laid out for sampling. It is safe for concurrent use.
type Network struct {
	model     solvers.Model
	minSize   int
	terminals []int
	first     []int32 // the arcs of v are arcs[first[v]:first[v+1]]
	arcs      []arc

	edgeCoins, vertexCoins []coin // nil if nothing of the kind fails
}

// Bytes returns the memory of a Network for p, and of each Sampler.
func Bytes(p *solvers.Problem) (network, sampler float64) {
	n, m := float64(p.Graph.Order()), float64(p.Graph.Size())
	return 44*n + 48*m, 32*n + 8*m
}

// New lays out a valid problem with probabilities.
func New(p *solvers.Problem) *Network {
	g := p.Graph
	n := &Network{model: p.Model, minSize: max(p.MinSize, 1), first: make([]int32, g.Order()+1), arcs: make([]arc, 0, 2*g.Size())}
	for v, isTerminal := range p.IsTerminal() {
		if isTerminal {
			n.terminals = append(n.terminals, v)
		}
		for to, edge := range g.Incident(v) {
			n.arcs = append(n.arcs, arc{int32(to), int32(edge)})
		}
		n.first[v+1] = int32(len(n.arcs))
		if len(p.VertexP) > 0 {
			n.vertexCoins = append(n.vertexCoins, newCoin(p.VertexProbability(v)))
		}
	}
	for e := 0; len(p.EdgeP) > 0 && e < g.Size(); e++ {
		n.edgeCoins = append(n.edgeCoins, newCoin(p.EdgeProbability(e)))
	}
	return n
}

// WordWork returns about the least work that one word of samples takes.
func (n *Network) WordWork() float64 {
	return float64(tossWork*(1+len(n.edgeCoins)+len(n.vertexCoins)) + arcWork*(len(n.arcs)+len(n.first)))
}

// Sampler holds the working memory of one thread.
type Sampler struct {
	*Network
	edgeUp, vertexUp []uint64
	// unseen holds the lanes in which a vertex is up and not yet reached, and
	// fresh those in which it is reached and waits in the queue.
	unseen, fresh []uint64
	queue         []int32 // a ring, which holds no vertex twice
	size          counter
	followed      int
}

// NewSampler returns a sampler for one thread.
func (n *Network) NewSampler() *Sampler {
	order := len(n.first) - 1
	s := &Sampler{
		Network: n,
		edgeUp:  make([]uint64, len(n.arcs)/2), vertexUp: make([]uint64, order),
		unseen: make([]uint64, order), fresh: make([]uint64, order),
		queue: make([]int32, 1<<bits.Len(uint(order))),
	}
	for _, up := range [][]uint64{s.edgeUp, s.vertexUp} {
		for i := range up {
			up[i] = math.MaxUint64
		}
	}
	return s
}

// Failures draws count states and returns how many fail, and the work it took.
func (s *Sampler) Failures(rng sampling.Source, count int) (failures int64, work float64) {
	s.followed = 0
	for ; count > 0; count -= Lanes {
		toss(s.edgeCoins, s.edgeUp, sampling.Source(rng.Uint64()))
		toss(s.vertexCoins, s.vertexUp, sampling.Source(rng.Uint64()))
		copy(s.unseen, s.vertexUp)
		wanted := uint64(math.MaxUint64) >> max(0, Lanes-count)
		failures += int64(bits.OnesCount64(wanted &^ s.works()))
		work += s.WordWork()
	}
	return failures, work + float64(arcWork*s.followed)
}

// works returns the lanes in which the network works.
func (s *Sampler) works() uint64 {
	switch s.model {
	case solvers.NodeModel:
		return s.survivorsConnected()
	case solvers.ComponentModel:
		return s.hasLargeComponent()
	}
	root := s.terminals[0]
	s.flood(root, s.unseen[root], false)
	works := uint64(math.MaxUint64)
	for _, v := range s.terminals {
		works &= s.vertexUp[v] &^ s.unseen[v]
	}
	return works
}

func (s *Sampler) survivorsConnected() uint64 {
	s.size.reset(s.minSize)
	var started, split uint64
	for v, up := range s.vertexUp {
		s.size.add(up)
		split |= started & s.unseen[v]
		s.flood(v, up&^started, false)
		started |= up
	}
	return s.size.full &^ split
}

func (s *Sampler) hasLargeComponent() (found uint64) {
	for v := 0; v < len(s.unseen) && found != math.MaxUint64; v++ {
		if lanes := s.unseen[v] &^ found; lanes != 0 {
			s.size.reset(s.minSize)
			s.flood(v, lanes, true)
			found |= s.size.full
		}
	}
	return found
}

// flood marks as seen what root reaches in the given lanes.
func (s *Sampler) flood(root int, lanes uint64, count bool) {
	if lanes == 0 {
		return
	}
	unseen, fresh, queue, edgeUp := s.unseen, s.fresh, s.queue, s.edgeUp
	unseen[root] &^= lanes
	fresh[root], queue[0] = lanes, int32(root)
	ring := uint(len(queue) - 1)
	for head, tail := uint(0), uint(1); head != tail; head++ {
		v := queue[head&ring]
		lanes, fresh[v] = fresh[v], 0
		if count {
			s.size.add(lanes)
		}
		arcs := s.arcs[s.first[v]:s.first[v+1]]
		s.followed += len(arcs) + 1
		for _, a := range arcs {
			// A branch here could not be predicted, so the vertex is always
			// written, and kept if it was reached and did not wait yet.
			reached, waiting := lanes&edgeUp[a.edge]&unseen[a.to], fresh[a.to]
			queue[tail&ring] = a.to
			tail += uint(((reached | -reached) &^ (waiting | -waiting)) >> 63)
			unseen[a.to] ^= reached
			fresh[a.to] = waiting | reached
		}
	}
}

// counter counts in every lane, with one word for each binary digit. It starts
// so far below a power of two that reaching the goal is an overflow.
type counter struct {
	digits []uint64
	full   uint64 // the lanes that have reached the goal
}

func (c *counter) reset(goal int) {
	c.digits, c.full = c.digits[:0], 0
	for i := range bits.Len(uint(goal - 1)) {
		c.digits = append(c.digits, -uint64(-goal>>i&1))
	}
}

func (c *counter) add(lanes uint64) {
	for i := 0; i < len(c.digits) && lanes != 0; i++ {
		c.digits[i], lanes = c.digits[i]^lanes, c.digits[i]&lanes
	}
	c.full |= lanes
}
