// Package mincut finds the likeliest cuts of a network, by maximum flows. An
// element that fails with probability q has the capacity −ln q.
//
// The flows are rounded, so a cut may be only nearly minimal. It always is a cut.
package mincut

import (
	"context"
	"math"
	"slices"

	"netrel/graph"
)

// saturated is the residual capacity that counts as none.
const saturated = 1e-12

// Network is a graph whose elements are its edges, followed by its vertices.
type Network struct {
	// Work counts the arcs looked at so far.
	Work float64

	exit    int32     // arcs leave vertex v at node v+exit, and enter at v
	out     [][]int32 // the arcs that leave each node
	arcs    []arc     // arc i^1 is the reverse of arc i
	isSink  []bool
	via     []int32 // the arc by which the last search reached a node
	visit   []int32 // the number of the last search that reached it
	visits  int32
	reached []int32
}

type arc struct {
	to       int32
	element  int32 // −1 if the arc only lets flow return
	residual float64
}

// New returns the network of g. Its vertices can be cut only if asked.
func New(g *graph.Graph, cutVertices bool) *Network {
	n := new(Network)
	if cutVertices {
		n.exit = int32(g.Order())
	}
	nodes := g.Order() + int(n.exit)
	n.out, n.isSink = make([][]int32, nodes), make([]bool, nodes)
	n.via, n.visit = make([]int32, nodes), make([]int32, nodes)
	for e, ends := range g.Edges() {
		u, v := int32(ends.U), int32(ends.V)
		if cutVertices {
			n.link(u+n.exit, v, e, -1)
			n.link(v+n.exit, u, e, -1)
		} else {
			n.link(u, v, e, e)
		}
	}
	for v := range n.exit {
		n.link(v, v+n.exit, g.Size()+int(v), -1)
	}
	return n
}

func (n *Network) link(from, to int32, forward, backward int) {
	n.out[from] = append(n.out[from], int32(len(n.arcs)))
	n.out[to] = append(n.out[to], int32(len(n.arcs)+1))
	n.arcs = append(n.arcs, arc{to: to, element: int32(forward)}, arc{to: from, element: int32(backward)})
}

// Cut is a set of elements and the sum of their capacities.
type Cut struct {
	Elements []int32
	Capacity float64
}

// Cuts finds, for each terminal but the first, a minimum cut between it and all
// the terminals before it. The least of these is a minimum cut of the whole set.
// It passes each to found, which returns the capacity from which on further
// cuts are of no interest. Capacities may be infinite, but those of cuts are not.
//
// It gives up when Work passes maxWork or ctx ends, and then returns false. It
// is quickest if each terminal is near to earlier ones.
func (n *Network) Cuts(ctx context.Context, capacity []float64, terminals []int, maxWork float64, found func(Cut) float64) bool {
	for i := range n.arcs {
		if a := &n.arcs[i]; a.element >= 0 {
			a.residual = capacity[a.element]
		} else {
			a.residual = 0
		}
	}
	n.Work += float64(len(n.arcs))
	clear(n.isSink)
	limit := math.Inf(1)
	for i := 1; i < len(terminals); i++ {
		// Earlier flows stay: they run between sinks, so they cross no cut on balance.
		n.isSink[int32(terminals[i-1])+n.exit] = true
		source := int32(terminals[i]) + n.exit
		for flow := 0.0; flow < limit; {
			if n.Work > maxWork || ctx.Err() != nil {
				return false
			}
			sink := n.search(source)
			if sink < 0 {
				limit = found(n.border(capacity))
				break
			}
			flow += n.augment(source, sink)
		}
	}
	return true
}

// search returns the nearest sink that can take more flow, or −1.
func (n *Network) search(source int32) int32 {
	if n.visits++; n.visits == math.MaxInt32 {
		clear(n.visit)
		n.visits = 1
	}
	n.visit[source], n.reached = n.visits, append(n.reached[:0], source)
	for next := 0; next < len(n.reached); next++ {
		out := n.out[n.reached[next]]
		n.Work += float64(len(out))
		for _, i := range out {
			if a := &n.arcs[i]; a.residual > saturated && n.visit[a.to] != n.visits {
				n.visit[a.to], n.via[a.to] = n.visits, i
				if n.isSink[a.to] {
					return a.to
				}
				n.reached = append(n.reached, a.to)
			}
		}
	}
	return -1
}

func (n *Network) augment(source, sink int32) float64 {
	amount := math.Inf(1)
	for v := sink; v != source; v = n.arcs[n.via[v]^1].to {
		amount = min(amount, n.arcs[n.via[v]].residual)
	}
	for v := sink; v != source && !math.IsInf(amount, 1); v = n.arcs[n.via[v]^1].to {
		n.arcs[n.via[v]].residual -= amount
		n.arcs[n.via[v]^1].residual += amount
	}
	return amount
}

// border returns the elements that leave what the last search reached.
func (n *Network) border(capacity []float64) (cut Cut) {
	for _, v := range n.reached {
		for _, i := range n.out[v] {
			if a := n.arcs[i]; a.element >= 0 && n.visit[a.to] != n.visits {
				cut.Elements = append(cut.Elements, a.element)
			}
		}
	}
	slices.Sort(cut.Elements)
	cut.Elements = slices.Compact(cut.Elements)
	for _, e := range cut.Elements {
		cut.Capacity += capacity[e]
	}
	return cut
}

// Nearby returns the marked vertices in breadth-first order from root, and then
// those that root does not reach. That order suits Cuts.
func Nearby(g *graph.Graph, root int, marked []bool) []int {
	seen, order := make([]bool, g.Order()), []int{root}
	seen[root] = true
	for next := 0; next < len(order); next++ {
		for to := range g.Incident(order[next]) {
			if !seen[to] {
				seen[to], order = true, append(order, to)
			}
		}
	}
	for v := range seen {
		if !seen[v] {
			order = append(order, v)
		}
	}
	return slices.DeleteFunc(order, func(v int) bool { return !marked[v] })
}
