// Package graph provides an immutable undirected multigraph, with
// constructors, decompositions, invariants and isomorph-free enumeration.
//
// Vertices and edges are numbered from 0. Parallel edges and loops are kept,
// and edges stay in the order in which they were added. A Graph is safe for
// concurrent use.
package graph

import (
	"iter"
	"math/bits"
	"sync"
	"sync/atomic"
)

// Edge holds the two ends of an edge. They are equal for a loop.
type Edge struct{ U, V int }

// Graph is an immutable undirected multigraph.
type Graph struct {
	order, size int
	masks       []uint64  // set only by FromMasks, whose edge list is built on demand
	meta        *metadata // nil when there are no names or attributes

	endsOnce  sync.Once
	ends      [][2]int32
	adjacency atomic.Pointer[adjacency]
}

// adjacency lists the arcs of vertex v at arcs[start[v]:start[v+1]].
type adjacency struct {
	start []int32
	arcs  []arc
}

type arc struct{ to, edge int32 }

// New returns the graph on order vertices with the given edges. It fails if an
// end is out of range or a size limit is passed.
func New(order int, edges []Edge) (*Graph, error) {
	if err := CheckSize(order, len(edges)); err != nil {
		return nil, err
	}
	b := Builder{order: order, ends: make([][2]int32, 0, len(edges))}
	for _, e := range edges {
		b.AddEdge(e.U, e.V)
	}
	return b.Graph()
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return g.order }

// Size returns the number of edges, loops included.
func (g *Graph) Size() int { return g.size }

// Loops returns the number of edges whose two ends are equal.
func (g *Graph) Loops() int {
	loops := 0
	for _, e := range g.edgeList() {
		if e[0] == e[1] {
			loops++
		}
	}
	return loops
}

// Edge returns the ends of edge e.
func (g *Graph) Edge(e int) Edge {
	ends := g.edgeList()[e]
	return Edge{int(ends[0]), int(ends[1])}
}

// Edges yields every edge with its number, in order.
func (g *Graph) Edges() iter.Seq2[int, Edge] {
	return func(yield func(int, Edge) bool) {
		for e, ends := range g.edgeList() {
			if !yield(e, Edge{int(ends[0]), int(ends[1])}) {
				return
			}
		}
	}
}

// Degree returns the number of edge ends at v, so a loop counts twice.
func (g *Graph) Degree(v int) int {
	if g.masks != nil {
		return bits.OnesCount64(g.masks[v])
	}
	return len(g.arcs(v))
}

// Incident yields the far end and the number of each edge at v, in edge order.
// A loop appears twice.
func (g *Graph) Incident(v int) iter.Seq2[int, int] {
	return func(yield func(to, edge int) bool) {
		for _, a := range g.arcs(v) {
			if !yield(int(a.to), int(a.edge)) {
				return
			}
		}
	}
}

// Arc returns item i of Incident(v), for searches that keep their own stack.
func (g *Graph) Arc(v, i int) (to, edge int) {
	a := g.arcs(v)[i]
	return int(a.to), int(a.edge)
}

func (g *Graph) edgeList() [][2]int32 {
	if g.masks != nil {
		g.endsOnce.Do(g.listMaskEdges)
	}
	return g.ends
}

func (g *Graph) arcs(v int) []arc {
	adj := g.adjacency.Load()
	if adj == nil {
		adj = g.buildAdjacency()
	}
	return adj.arcs[adj.start[v]:adj.start[v+1]]
}

// buildAdjacency may run twice in a race; both runs give the same lists.
func (g *Graph) buildAdjacency() *adjacency {
	ends := g.edgeList()
	next := make([]int32, g.order+2)
	for _, e := range ends {
		next[e[0]+2]++
		next[e[1]+2]++
	}
	for v := 2; v < len(next); v++ {
		next[v] += next[v-1]
	}
	arcs := make([]arc, 2*len(ends))
	for i, e := range ends {
		for side, v := range e {
			arcs[next[v+1]] = arc{e[1-side], int32(i)}
			next[v+1]++
		}
	}
	adj := &adjacency{start: next[:g.order+1], arcs: arcs}
	g.adjacency.Store(adj)
	return adj
}
