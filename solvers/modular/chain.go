package modular

import "slices"

// chain finds the modules of a graph in which they all contain vertex 0, so
// that they are nested (Ehrenfeucht, Gabow, McConnell and Sullivan).
//
// A module with 0 and x in it must hold every y that is adjacent to just one
// of them: x forces y. The strong components of that relation are the levels
// that each module adds to the one before. Neither search lists the non-edges,
// so both take nearly linear time.
type chain struct {
	neighbours [][]int32 // sorted
	nearPivot  []bool
}

// levels returns the vertices other than 0 by level, from the innermost.
func levels(neighbours [][]int32) (found [][]int32) {
	c := chain{neighbours, make([]bool, len(neighbours))}
	for _, y := range neighbours[0] {
		c.nearPivot[y] = true
	}
	taken, near := make([]bool, len(neighbours)), slices.Clone(neighbours[0])
	taken[0] = true
	for _, first := range slices.Backward(c.finishingOrder()) {
		if taken[first] {
			continue
		}
		var level []int32
		take := func(y int32) {
			if !taken[y] {
				taken[y], level = true, append(level, y)
			}
		}
		take(first)
		for i := 0; i < len(level); i++ {
			x := level[i]
			for _, y := range neighbours[x] {
				if !c.nearPivot[y] {
					take(y)
				}
			}
			near = slices.DeleteFunc(near, func(y int32) bool {
				if !c.adjacent(x, y) {
					take(y)
				}
				return taken[y]
			})
		}
		found = append(found, level)
	}
	return found
}

func (c chain) adjacent(x, y int32) bool {
	_, found := slices.BinarySearch(c.neighbours[x], y)
	return found
}

// finishingOrder searches depth first from each vertex to those that force it.
func (c chain) finishingOrder() (order []int32) {
	type frame struct{ vertex, cursor int32 }
	end := int32(len(c.neighbours))
	unseen := newRemaining(end)
	unseen.remove(0)
	// forcer returns the next unseen vertex that forces f.vertex, or end.
	forcer := func(f *frame) int32 {
		if c.nearPivot[f.vertex] {
			for f.cursor = unseen.from(f.cursor); f.cursor < end && c.adjacent(f.vertex, f.cursor); {
				f.cursor = unseen.from(f.cursor + 1)
			}
			return f.cursor
		}
		for list := c.neighbours[f.vertex]; int(f.cursor) < len(list); f.cursor++ {
			if x := list[f.cursor]; unseen[x] == x {
				return x
			}
		}
		return end
	}
	var path []frame
	for root := unseen.from(0); root < end; root = unseen.from(root) {
		unseen.remove(root)
		for path = append(path, frame{vertex: root}); len(path) > 0; {
			if x := forcer(&path[len(path)-1]); x < end {
				unseen.remove(x)
				path = append(path, frame{vertex: x})
			} else {
				order, path = append(order, path[len(path)-1].vertex), path[:len(path)-1]
			}
		}
	}
	return order
}

// remaining is a shrinking set of numbers. A member points at itself, and a
// removed number at a larger one.
type remaining []int32

// newRemaining returns the numbers up to end, which must never be removed.
func newRemaining(end int32) remaining {
	r := make(remaining, end+1)
	for x := range r {
		r[x] = int32(x)
	}
	return r
}

func (r remaining) remove(x int32) { r[x] = x + 1 }

// from returns the least member that is at least x.
func (r remaining) from(x int32) int32 {
	for r[x] != x {
		r[x] = r[r[x]]
		x = r[x]
	}
	return x
}
