package reduce

import (
	"cmp"
	"context"
	"slices"

	"netrel/graph"
)

// Side is a piece of a graph that meets the rest in two vertices only, and so
// acts as one edge between them. A Wheatstone bridge is the smallest.
type Side struct {
	Ends  graph.Edge
	Inner []int
	Edges []int
	// HoldsTerminals says that an inner vertex is a terminal. Then both ends are too.
	HoldsTerminals bool
}

// Sides returns sides of a simple 2-connected graph, small ones first, such
// that none touches the inner vertices of another. Each has from two inner
// vertices to half of all. It takes O(nm) time.
func Sides(ctx context.Context, g *graph.Graph, isTerminal []bool) []Side {
	var found []Side
	for u := 0; u < g.Order() && ctx.Err() == nil; u++ {
		found = append(found, sidesAt(g, u, isTerminal)...)
	}
	slices.SortStableFunc(found, func(a, b Side) int { return cmp.Compare(len(a.Inner), len(b.Inner)) })

	inner, end := make([]bool, g.Order()), make([]bool, g.Order())
	var chosen []Side
	for _, side := range found {
		if inner[side.Ends.U] || inner[side.Ends.V] || slices.ContainsFunc(side.Inner, func(v int) bool { return inner[v] || end[v] }) {
			continue
		}
		end[side.Ends.U], end[side.Ends.V] = true, true
		for _, v := range side.Inner {
			for to, e := range g.Incident(v) {
				if !inner[to] {
					side.Edges = append(side.Edges, e)
				}
			}
			inner[v] = true
		}
		chosen = append(chosen, side)
	}
	return chosen
}

// sidesAt finds sides that end at u from the cut vertices of g − u.
func sidesAt(g *graph.Graph, u int, isTerminal []bool) (sides []Side) {
	var b graph.Builder
	b.AddVertices(g.Order())
	for _, e := range g.Edges() {
		if e.U != u && e.V != u {
			b.AddEdge(e.U, e.V)
		}
	}
	rest, _ := b.Graph() // a subgraph of a valid graph is valid

	// Only the least usable side of each branch is kept, which bounds the work.
	beyond, taken := make([][]int, g.Order()), make([]bool, g.Order())
	for _, block := range rest.Blocks() {
		v, side := block.Vertices[0], Side{}
		if slices.ContainsFunc(block.Vertices[1:], func(w int) bool { return taken[w] }) {
			taken[v] = true
			continue
		}
		for _, w := range block.Vertices[1:] {
			side.Inner = append(append(side.Inner, beyond[w]...), w)
			beyond[w] = nil
		}
		side.Ends = graph.Edge{U: u, V: v}
		if 2*len(side.Inner) > g.Order() {
			side.Inner, taken[v] = side.opposite(g.Order()), true
		}
		side.HoldsTerminals = slices.ContainsFunc(side.Inner, func(w int) bool { return isTerminal[w] })
		if len(side.Inner) >= 2 && (!side.HoldsTerminals || isTerminal[u] && isTerminal[v]) {
			sides, taken[v] = append(sides, side), true
		} else if !taken[v] {
			beyond[v] = append(beyond[v], side.Inner...)
		}
	}
	return sides
}

// opposite lists the vertices that are not in the side.
func (s Side) opposite(order int) (others []int) {
	inSide := make([]bool, order)
	for _, v := range append(s.Inner, s.Ends.U, s.Ends.V) {
		inSide[v] = true
	}
	for v, in := range inSide {
		if !in {
			others = append(others, v)
		}
	}
	return others
}
