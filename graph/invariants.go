package graph

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// Infinite is the girth of a forest and the diameter of a disconnected graph.
const Infinite = math.MaxInt

// Bipartite reports whether the graph has no cycle of odd length, a loop being
// one. It takes linear time.
func (g *Graph) Bipartite() bool {
	search := g.newBreadthFirst()
	for v := range g.order {
		if search.distance[v] < 0 {
			search.spread(v, Infinite)
		}
	}
	return !slices.ContainsFunc(g.edgeList(), func(e [2]int32) bool { return search.distance[e[0]] == search.distance[e[1]] })
}

// Diameter returns the greatest distance between two vertices, or Infinite. It
// takes O(nm) time, and fails only if ctx ends.
func (g *Graph) Diameter(ctx context.Context) (int, error) {
	search, diameter := g.newBreadthFirst(), 0
	for v := range g.order {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		if search.spread(v, Infinite); len(search.reached) < g.order {
			return Infinite, nil
		}
		diameter = max(diameter, int(search.distance[search.reached[g.order-1]]))
		search.forget()
	}
	return diameter, nil
}

// Girth returns the length of a shortest cycle: 1 for a loop, 2 for parallel
// edges, Infinite for a forest. It takes O(nm) time, and fails only if ctx ends.
func (g *Graph) Girth(ctx context.Context) (int, error) {
	girth := Infinite
	if _, components := g.Components(); g.size == g.order-components {
		return girth, nil
	}
	search := g.newBreadthFirst()
	for v := range g.order {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		girth = min(girth, search.spread(v, girth/2))
		search.forget()
	}
	return girth, nil
}

type breadthFirst struct {
	*Graph
	distance []int32 // -1 until reached
	reached  []int32
}

func (g *Graph) newBreadthFirst() breadthFirst {
	return breadthFirst{g, slices.Repeat([]int32{-1}, g.order), make([]int32, 0, g.order)}
}

// spread follows the edges of all vertices nearer to root than radius. It returns
// the length of the shortest closed walk that an edge outside its tree completes.
func (b *breadthFirst) spread(root, radius int) (closed int) {
	closed, next := Infinite, len(b.reached)
	b.distance[root], b.reached = 0, append(b.reached, int32(root))
	for ; next < len(b.reached); next++ {
		v := b.reached[next]
		here := b.distance[v]
		if int(here) >= radius {
			break
		}
		for _, a := range b.arcs(int(v)) {
			if there := b.distance[a.to]; there < 0 {
				b.distance[a.to], b.reached = here+1, append(b.reached, a.to)
			} else if there >= here {
				closed = min(closed, int(here+there+1))
			}
		}
	}
	return closed
}

func (b *breadthFirst) forget() {
	for _, v := range b.reached {
		b.distance[v] = -1
	}
	b.reached = b.reached[:0]
}

// Triangles returns the number of sets of three mutually adjacent vertices. It
// takes O(m√m) time, and fails only if ctx ends.
func (g *Graph) Triangles(ctx context.Context) (int64, error) {
	if g.masks != nil {
		return maskTriangles(g.masks), nil
	}
	// Edges point towards higher degree, so no vertex has many that leave it.
	ahead := g.neighbours()
	for v := range ahead {
		ahead[v] = slices.DeleteFunc(ahead[v], func(u int32) bool {
			excess := g.Degree(int(u)) - g.Degree(v)
			return excess < 0 || excess == 0 && int(u) < v
		})
	}
	var count int64
	markedBy := slices.Repeat([]int{-1}, g.order)
	for v := range ahead {
		if ctx.Err() != nil {
			return 0, context.Cause(ctx)
		}
		for _, u := range ahead[v] {
			markedBy[u] = v
		}
		for _, u := range ahead[v] {
			for _, w := range ahead[u] {
				if markedBy[w] == v {
					count++
				}
			}
		}
	}
	return count, nil
}

func maskTriangles(masks []uint64) (count int64) {
	for v, mask := range masks {
		for below := mask & (1<<v - 1); below != 0; below &= below - 1 {
			count += int64(bits.OnesCount64(below & masks[bits.TrailingZeros64(below)]))
		}
	}
	return count
}

// neighbours lists for each vertex the others that it is adjacent to, once each.
func (g *Graph) neighbours() [][]int32 {
	lists, all := make([][]int32, g.order), make([]int32, 0, 2*g.size)
	for v := range lists {
		start := len(all)
		for _, a := range g.arcs(v) {
			if int(a.to) != v {
				all = append(all, a.to)
			}
		}
		slices.Sort(all[start:])
		lists[v] = slices.Compact(all[start:])
	}
	return lists
}
