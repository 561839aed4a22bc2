package graph

import (
	"context"
	"math/rand/v2"
	"slices"
)

// EdgeConnectivity returns the least number of edges whose removal disconnects
// the graph, or 0 below two vertices. It takes O(λnm) time at worst, and fails
// only if ctx ends.
func (g *Graph) EdgeConnectivity(ctx context.Context) (int, error) {
	if g.order < 2 {
		return 0, nil
	}
	net := newFlowNetwork(g.order, g.size)
	for _, e := range g.edgeList() {
		net.link(e[0], e[1], 1)
	}
	// Every cut separates some vertex from all those before it.
	least := g.size
	for i, v := range scatteredVertices(g.order) {
		if i > 0 {
			least = net.disjointPaths(ctx, v, min(least, g.Degree(int(v))))
		}
		net.isSink[v] = true
	}
	return least, context.Cause(ctx)
}

// VertexConnectivity returns the least number of vertices whose removal leaves
// the graph disconnected or a single vertex. It follows Even, "An algorithm for
// determining whether the connectivity of a graph is at least k", in
// O(δ(δ² + n)m) time at worst, and fails only if ctx ends.
func (g *Graph) VertexConnectivity(ctx context.Context) (int, error) {
	// Vertex v becomes an arc from node 2v to node 2v+1.
	net, neighbours := newFlowNetwork(2*g.order, g.order+2*g.size), g.neighbours()
	least := max(g.order-1, 0)
	for v, around := range neighbours {
		least = min(least, len(around))
		net.link(int32(2*v), int32(2*v+1), 0)
		for _, u := range around {
			net.link(int32(2*v+1), 2*u, 0)
		}
	}
	// A smaller cut separates two of the first vertices, or a later one from all before it.
	vertices := scatteredVertices(g.order)
	first, later := vertices[:least], vertices[least:]
	for i, v := range first {
		net.isSink[2*v] = true
		for _, u := range first[:i] {
			if _, adjacent := slices.BinarySearch(neighbours[v], u); !adjacent {
				least = net.disjointPaths(ctx, 2*u+1, least)
			}
		}
		net.isSink[2*v] = false
	}
	for _, v := range first {
		net.isSink[2*v+1] = true
	}
	for _, v := range later {
		least = net.disjointPaths(ctx, 2*v+1, least)
		net.isSink[2*v+1] = true
	}
	return least, context.Cause(ctx)
}

// scatteredVertices lists the vertices so that each is likely near an earlier one.
func scatteredVertices(n int) []int32 {
	vertices, random := make([]int32, n), rand.NewPCG(1, 1)
	for v := range vertices {
		at := random.Uint64() % uint64(v+1)
		vertices[v], vertices[at] = vertices[at], int32(v)
	}
	return vertices
}

// flowNetwork finds arc-disjoint paths, in time that depends only on the part of
// the network that it searches.
type flowNetwork struct {
	arcs   []flowArc // arcs 2i and 2i+1 are opposite
	newest []int32   // the last arc out of each node, or -1
	isSink []bool

	via     []int32 // the arc by which the search reached each node, or -1
	reached []int32
	used    []int32
}

type flowArc struct{ to, older, capacity int32 }

func newFlowNetwork(nodes, links int) *flowNetwork {
	return &flowNetwork{
		arcs:    make([]flowArc, 0, 2*links),
		newest:  slices.Repeat([]int32{-1}, nodes),
		isSink:  make([]bool, nodes),
		via:     slices.Repeat([]int32{-1}, nodes),
		reached: make([]int32, 0, nodes),
	}
}

// link adds an arc of capacity 1, and its opposite.
func (n *flowNetwork) link(from, to, capacityBack int32) {
	at := int32(len(n.arcs))
	n.arcs = append(n.arcs, flowArc{to, n.newest[from], 1}, flowArc{from, n.newest[to], capacityBack})
	n.newest[from], n.newest[to] = at, at+1
}

// disjointPaths counts paths from source to the sinks, up to limit or until ctx ends.
func (n *flowNetwork) disjointPaths(ctx context.Context, source int32, limit int) (paths int) {
	for paths < limit && ctx.Err() == nil && n.augment(source) {
		paths++
	}
	for _, a := range n.used {
		n.arcs[a].capacity++
		n.arcs[a^1].capacity--
	}
	n.used = n.used[:0]
	return paths
}

func (n *flowNetwork) augment(source int32) bool {
	sink, found := n.nearestSink(source)
	for at := sink; found && at != source; at = n.arcs[n.via[at]^1].to {
		n.arcs[n.via[at]].capacity--
		n.arcs[n.via[at]^1].capacity++
		n.used = append(n.used, n.via[at])
	}
	for _, node := range n.reached {
		n.via[node] = -1
	}
	return found
}

func (n *flowNetwork) nearestSink(source int32) (sink int32, found bool) {
	n.reached = append(n.reached[:0], source)
	for i := 0; i < len(n.reached); i++ {
		for a := n.newest[n.reached[i]]; a >= 0; a = n.arcs[a].older {
			if to := n.arcs[a].to; n.arcs[a].capacity > 0 && n.via[to] < 0 && to != source {
				n.via[to], n.reached = a, append(n.reached, to)
				if n.isSink[to] {
					return to, true
				}
			}
		}
	}
	return 0, false
}
