package pathcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/graph"
	"netrel/solvers"
)

// pathFinder finds the most probable pathset: a minimum spanning tree for all
// terminals, and a shortest path for two. In between, the best tree is NP-hard to
// find, and it takes the one that joins the nearest terminal each time
// (Takahashi and Matsuyama). That changes only the order of the terms.
type pathFinder struct {
	*graph.Graph
	costs      []float64
	isTerminal []bool
	terminals  int

	distance []float64
	via      []int32
	inTree   []bool
	waiting  []reach // a binary heap, nearest first
}

type reach struct {
	distance float64
	vertex   int32
}

func newPathFinder(p *solvers.Problem) *pathFinder {
	n := p.Graph.Order()
	f := &pathFinder{
		Graph: p.Graph, isTerminal: p.IsTerminal(), terminals: cmp.Or(len(p.Terminals), n),
		distance: make([]float64, n), via: make([]int32, n), inTree: make([]bool, n),
	}
	for e := range p.Graph.Size() {
		f.costs = append(f.costs, cost(p.EdgeProbability(e)))
	}
	return f
}

// find grows a tree by Dijkstra's algorithm, in which the tree is at distance
// zero. With all vertices as terminals that is Prim's algorithm.
func (f *pathFinder) find(_ context.Context, choices []choice) (set []int32, found bool, work float64) {
	for v := range f.distance {
		f.distance[v], f.inTree[v] = math.Inf(1), false
	}
	root, missing := slices.Index(f.isTerminal, true), f.terminals-1
	f.distance[root], f.inTree[root], f.waiting = 0, true, append(f.waiting[:0], reach{0, int32(root)})
	for missing > 0 && len(f.waiting) > 0 {
		at := f.pop()
		switch v := int(at.vertex); {
		case at.distance > f.distance[v]:
		case f.isTerminal[v] && !f.inTree[v]:
			set, missing = f.graft(v, choices, set), missing-1
		default:
			f.relax(v, choices)
			work += float64(vertexWork + arcWork*f.Degree(v))
		}
	}
	return slices.Clone(set), missing == 0, work + float64(2*f.Order())
}

const vertexWork = 120

// graft adds the path to v to the tree, and its free edges to set.
func (f *pathFinder) graft(v int, choices []choice, set []int32) []int32 {
	for !f.inTree[v] {
		e := f.via[v]
		if choices[e] == free {
			set = append(set, e)
		}
		f.inTree[v], f.distance[v] = true, 0
		f.push(reach{0, int32(v)})
		ends := f.Edge(int(e))
		v = ends.U + ends.V - v
	}
	return set
}

func (f *pathFinder) relax(v int, choices []choice) {
	for to, e := range f.Incident(v) {
		distance := f.distance[v]
		if choices[e] == free {
			distance += f.costs[e]
		}
		if choices[e] != barred && distance < f.distance[to] {
			f.distance[to], f.via[to] = distance, int32(e)
			f.push(reach{distance, int32(to)})
		}
	}
}

// push and pop do without container/heap, which would allocate for each item.
func (f *pathFinder) push(r reach) {
	f.waiting = append(f.waiting, r)
	h := f.waiting
	for i := len(h) - 1; i > 0 && h[i].distance < h[(i-1)/2].distance; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (f *pathFinder) pop() reach {
	first, h := f.waiting[0], f.waiting[:len(f.waiting)-1]
	f.waiting[0], f.waiting = f.waiting[len(h)], h
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].distance < h[child].distance {
			child++
		}
		if h[i].distance <= h[child].distance {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return first
}
