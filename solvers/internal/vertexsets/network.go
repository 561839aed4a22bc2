package vertexsets

import "math/bits"

// MaxInner is the largest number of vertices that one table ranges over. Such
// a table stays in the first-level cache.
const MaxInner = 16

// Network is a graph and the rule by which a set of survivors works.
type Network struct {
	// Adjacency holds the neighbours of each vertex as a mask.
	Adjacency []uint64
	// MinSize is at least 1.
	MinSize int
	// AnyComponent selects the component model instead of the node model.
	AnyComponent bool
}

// Inner returns the number of vertices, from 0 on, that a table ranges over.
// The others are the outer vertices.
func (n *Network) Inner() int { return min(len(n.Adjacency), MaxInner) }

// island is a component of the surviving outer vertices.
type island struct {
	size       int
	neighbours uint64 // inner ones only
}

// Fill sets t to the sets of inner vertices that work together with the outer
// survivors, where bit i of outer stands for vertex MaxInner + i.
func (n *Network) Fill(t Table, outer uint64) {
	var islands []island
	if outer == 0 {
		t.setConnected(n.Adjacency[:n.Inner()])
	} else {
		var bridged [MaxInner]uint64
		copy(bridged[:], n.Adjacency)
		islands = n.appendIslands(make([]island, 0, 64-MaxInner), outer<<MaxInner)
		for _, is := range islands {
			for rest := is.neighbours; rest != 0; rest &= rest - 1 {
				bridged[bits.TrailingZeros64(rest)] |= is.neighbours
			}
		}
		t.setConnected(bridged[:])
	}
	switch {
	case n.AnyComponent:
		t.keepLarge(islands, n.MinSize)
		t.addSupersets(n.Inner())
	case outer != 0 || n.MinSize > 1:
		t.keepSpanning(islands, n.MinSize-bits.OnesCount64(outer))
	}
}

func (n *Network) appendIslands(islands []island, survivors uint64) []island {
	for survivors != 0 {
		var members, neighbours uint64
		for next := survivors & -survivors; next != 0; next = neighbours & survivors &^ members {
			members |= next & -next
			neighbours |= n.Adjacency[bits.TrailingZeros64(next)]
		}
		islands = append(islands, island{bits.OnesCount64(members), neighbours % (1 << MaxInner)})
		survivors &^= members
	}
	return islands
}

// keepSpanning keeps the connected sets that have minSize vertices and reach
// every island. A lone island is connected by itself.
func (t Table) keepSpanning(islands []island, minSize int) {
	for high, sets := range t {
		sets &= atLeast(minSize - bits.OnesCount(uint(high)))
		for _, is := range islands {
			sets &= touching(is.neighbours, uint64(high))
		}
		t[high] = sets
	}
	if len(islands) == 1 && minSize <= 0 {
		t[0] |= 1
	}
}

// keepLarge keeps the connected sets that have minSize vertices together with
// the islands that they reach. A large island needs no inner vertex.
func (t Table) keepLarge(islands []island, minSize int) {
	for high := range t {
		t[high] &= largeEnough(islands, uint64(high), minSize-bits.OnesCount(uint(high)))
	}
	for _, is := range islands {
		if is.size >= minSize {
			t[0] |= 1
		}
	}
}

// largeEnough returns the sets in word high whose low vertices and adjacent
// islands make up the missing number of vertices.
func largeEnough(islands []island, high uint64, missing int) uint64 {
	for i, is := range islands {
		switch reach := touching(is.neighbours, high); {
		case missing <= 0:
			return ^uint64(0)
		case reach == ^uint64(0):
			missing -= is.size
		case reach != 0:
			rest := islands[i+1:]
			return reach&largeEnough(rest, high, missing-is.size) | largeEnough(rest, high, missing)
		}
	}
	return atLeast(missing)
}
