package canon

import "slices"

// orbits is a union-find structure whose roots are the least of their sets.
type orbits []int32

func (o orbits) reset(n int) orbits {
	o = slices.Grow(o[:0], n)[:n]
	for v := range o {
		o[v] = int32(v)
	}
	return o
}

func (o orbits) least(v int32) int32 {
	for o[v] != v {
		o[v] = o[o[v]]
		v = o[v]
	}
	return v
}

func (o orbits) merge(automorphism []Move) {
	for _, m := range automorphism {
		a, b := o.least(m.From), o.least(m.To)
		o[max(a, b)] = min(a, b)
	}
}
