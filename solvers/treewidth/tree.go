package treewidth

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"netrel/solvers"
	"netrel/solvers/internal/order"
	"netrel/solvers/internal/partition"
)

// tree is a tree decomposition whose nodes come after their children.
type tree struct {
	nodes []node
	roots []int32
	// slot colours the vertices so that those in a bag differ. A vertex keeps
	// its slot in every table, so states combine without renumbering.
	slot  []uint
	width int
}

// node eliminates one vertex.
type node struct {
	order.Bag
	children []int32 // narrowest first
	links    []link  // the edges to later vertices
}

type link struct{ to, edge int }

func newTree(p *solvers.Problem, bags []order.Bag) *tree {
	t := &tree{nodes: make([]node, len(bags)), slot: make([]uint, len(bags))}
	position := make([]int32, len(bags))
	for i, bag := range slices.Backward(bags) {
		t.slot[bag.Vertex] = (partition.All &^ t.slots(bag.Later)).First()
		position[bag.Vertex], t.width = int32(i), max(t.width, len(bag.Later))
	}
	for i, bag := range bags {
		n := &t.nodes[i]
		n.Bag = bag
		slices.SortStableFunc(n.children, func(a, b int32) int { return cmp.Compare(len(bags[a].Later), len(bags[b].Later)) })
		for to, edge := range p.Graph.Incident(int(bag.Vertex)) {
			if position[to] > int32(i) {
				n.links = append(n.links, link{to, edge})
			}
		}
		if len(bag.Later) == 0 {
			t.roots = append(t.roots, int32(i))
			continue
		}
		parent := &t.nodes[position[slices.MinFunc(bag.Later, func(u, v int32) int { return cmp.Compare(position[u], position[v]) })]]
		parent.children = append(parent.children, int32(i))
	}
	return t
}

func (t *tree) slots(vertices []int32) (set partition.Set) {
	for _, v := range vertices {
		set |= partition.Only(t.slot[v])
	}
	return set
}

// pairs predicts how many pairs of states are combined.
func (t *tree) pairs(p *solvers.Problem) (total float64) {
	const tangle = 0.4
	limit := func(scope partition.Set) float64 {
		size := bits.OnesCount64(uint64(scope))
		switch {
		case p.Model != solvers.EdgeModel:
			return math.Exp2(float64(size)) * partition.Count((size+1)/2, tangle)
		case len(p.Terminals) > 0:
			// Marks, and vertices that are down, multiply the states.
			return partition.Count(size, tangle) * (1 + float64(size*min(len(p.Terminals), 4)*min(1+len(p.VertexP), 2))/5)
		}
		return partition.Count(size, tangle)
	}
	sizes := make([]float64, len(t.nodes))
	for i, n := range t.nodes {
		size, scope := 1.0, partition.Only(t.slot[n.Vertex])
		for _, child := range n.children {
			total += size * sizes[child]
			scope |= t.slots(t.nodes[child].Later)
			size = min(size*sizes[child], limit(scope))
		}
		for _, l := range n.links {
			total += 2 * size
			scope |= partition.Only(t.slot[l.to])
			size = min(2*size, limit(scope))
		}
		total += size
		sizes[i] = min(size+1, limit(t.slots(n.Later))+1)
	}
	return total
}
