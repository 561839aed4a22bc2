// Package order finds orders of the vertices that keep dynamic programmes small:
// paths with a narrow frontier, and elimination orders with small bags.
//
// Every search is seeded and measured in counted work, so it gives the same
// order on every run and for any number of threads.
package order

import (
	"slices"

	"netrel/graph"
)

// adjacency lists the distinct neighbours of each vertex, in ascending order.
type adjacency [][]int32

func newAdjacency(g *graph.Graph) adjacency {
	adj, all := make(adjacency, g.Order()), make([]int32, 0, 2*g.Size())
	for v := range adj {
		list := all[len(all):]
		for to := range g.Incident(v) {
			if to != v {
				list = append(list, int32(to))
			}
		}
		slices.Sort(list)
		adj[v] = slices.Clip(slices.Compact(list))
		all = all[:len(all)+len(adj[v])]
	}
	return adj
}

func (adj adjacency) arcs() (count int) {
	for _, list := range adj {
		count += len(list)
	}
	return count
}

// farthest returns a vertex of least degree among those farthest from root.
func (adj adjacency) farthest(root int32) int32 {
	seen := make([]bool, len(adj))
	seen[root] = true
	for level := []int32{root}; ; {
		var next []int32
		for _, v := range level {
			for _, u := range adj[v] {
				if !seen[u] {
					seen[u], next = true, append(next, u)
				}
			}
		}
		if len(next) == 0 {
			return slices.MinFunc(level, func(a, b int32) int { return len(adj[a]) - len(adj[b]) })
		}
		level = next
	}
}
