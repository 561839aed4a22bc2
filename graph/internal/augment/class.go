// Package augment lists simple graphs up to isomorphism by canonical
// augmentation (McKay, "Isomorph-free exhaustive generation").
//
// The parent of a graph is what remains without a canonically chosen vertex of
// least degree. So graphs grow a vertex at a time, and a child is kept if its
// new vertex is, up to symmetry, the chosen one. Only one neighbourhood is tried
// from each orbit of the parent's automorphism group.
package augment

import "math/bits"

// MaxOrder is the largest order for which a neighbourhood fits one word.
const MaxOrder = 64

// Class says which graphs to list. All bounds are inclusive and not negative,
// and Order is between 1 and MaxOrder.
type Class struct {
	Order                int
	MinEdges, MaxEdges   int
	MinDegree, MaxDegree int

	Connected, Biconnected, Bipartite, TriangleFree bool
}

// rules is a class with what can be worked out about its members' ancestors.
type rules struct {
	Class
	// most[k][m*k+d] bounds the final size of the class members that descend from
	// a graph of order k, size m and least degree d. It is -1 if there are none.
	most [][]int16
}

func newRules(c Class) *rules {
	n := c.Order
	c.MaxDegree = min(c.MaxDegree, n-1)
	if c.Biconnected {
		c.Connected = true
		c.MinDegree = max(c.MinDegree, min(2, max(n-1, 1)))
	}
	if c.Connected {
		c.MinDegree = max(c.MinDegree, min(1, n-1))
		c.MinEdges = max(c.MinEdges, n-1)
	}
	r := &rules{Class: c, most: make([][]int16, n+1)}
	for k := n; k >= 1; k-- {
		r.most[k] = make([]int16, (k*(k-1)/2+1)*k)
		for i := range r.most[k] {
			r.most[k][i] = int16(r.mostEdges(k, i/k, i%k))
		}
	}
	return r
}

// mostEdges computes an entry of most from those of the next order. It rests on
// this: the new vertex has the least degree, which so grows by at most one.
func (r *rules) mostEdges(k, m, d int) int {
	switch {
	case d*k > 2*m || 2*m > d+(k-1)*min(r.MaxDegree, k-1) || d > r.MaxDegree,
		m > r.MaxEdges || r.Connected && m+r.Order-k > r.MaxEdges,
		(r.Bipartite || r.TriangleFree) && m > k*k/4:
		return -1
	case k == r.Order && (m < r.MinEdges || d < r.MinDegree):
		return -1
	case k == r.Order:
		return m
	}
	most := -1
	for next := range d + 2 {
		most = max(most, r.reach(k+1, m+next, next))
	}
	return most
}

func (r *rules) reach(k, m, d int) int { return int(r.most[k][m*k+d]) }

// promising reports false only if no member of the class descends from a graph
// of smaller order, with m edges and least degree d.
func (r *rules) promising(adjacent []uint64, m, d int) bool {
	k := len(adjacent)
	toCome, most := r.Order-k, r.reach(k, m, d)
	missing, leaves := 0, 0
	for _, around := range adjacent {
		degree := bits.OnesCount64(around)
		missing += max(r.MinDegree-degree, 0)
		if degree <= 1 {
			leaves++
		}
	}
	if missing > most-m || missing+toCome*r.MinDegree > 2*(most-m) {
		return false
	}
	// A new vertex of degree 2 must meet all those of lower degree, and others
	// never make them fewer. So from three on, only leaves and lone vertices follow.
	onlyLeaves := leaves >= 3
	if onlyLeaves && (r.MinDegree > 1 || m+toCome < r.MinEdges) {
		return false
	}
	if !r.Connected {
		return true
	}
	gaps := -1
	for rest := uint64(1)<<k - 1; rest != 0; gaps++ {
		rest &^= component(adjacent, rest)
	}
	return gaps == 0 || !onlyLeaves && m+gaps+toCome <= most
}

// component returns the vertices that the least one of a set reaches within it.
func component(adjacent []uint64, within uint64) uint64 {
	seen := within & -within
	for todo := seen; todo != 0 && seen != within; {
		fresh := adjacent[bits.TrailingZeros64(todo)] & within &^ seen
		seen |= fresh
		todo = todo&(todo-1) | fresh
	}
	return seen
}

// sides returns the two sides of the component of v in a bipartite graph.
func sides(adjacent []uint64, v int) (near, far uint64) {
	for layer := uint64(1) << v; layer != 0; {
		var next uint64
		for rest := layer; rest != 0; rest &= rest - 1 {
			next |= adjacent[bits.TrailingZeros64(rest)]
		}
		near, far, layer = far, near|layer, next&^far
	}
	return near, far
}
