package poly

import "math/big"

// One returns the constant 1 over n elements, whose counts are the binomials C(n, k).
func One(n int) *Poly { return newPoly(max(n, 0), 0, binomials(max(n, 0))) }

// Elevate returns the same polynomial over n elements, or f if it has as many already.
func (f *Poly) Elevate(n int) *Poly {
	switch {
	case n <= f.elements:
		return f
	case f.IsZero():
		return &Poly{elements: n}
	}
	return f.Mul(One(n - f.elements))
}

// Add returns f + g, over the larger number of elements.
func (f *Poly) Add(g *Poly) *Poly { return f.combine(g, (*big.Int).Add) }

// Sub returns f − g, over the larger number of elements.
func (f *Poly) Sub(g *Poly) *Poly { return f.combine(g, (*big.Int).Sub) }

// Complement returns 1 − f.
func (f *Poly) Complement() *Poly { return One(f.elements).Sub(f) }

// Neg returns −f.
func (f *Poly) Neg() *Poly { return f.Scale(big.NewInt(-1)) }

func (f *Poly) combine(g *Poly, op func(z, x, y *big.Int) *big.Int) *Poly {
	n := max(f.elements, g.elements)
	lowF, a := f.Elevate(n).window()
	lowG, b := g.Elevate(n).window()
	if len(a) == 0 {
		lowF = lowG
	} else if len(b) == 0 {
		lowG = lowF
	}
	low := min(lowF, lowG)
	sum := a.padded(lowF-low, max(lowF+len(a), lowG+len(b))-low)
	for i, c := range b {
		term := sum[lowG-low+i]
		op(term, term, c)
	}
	return newPoly(n, low, sum)
}

// Scale returns c·f.
func (f *Poly) Scale(c *big.Int) *Poly { return f.Mul(FromCounts([]*big.Int{c})) }

// Mul returns f·g, over the elements of both.
func (f *Poly) Mul(g *Poly) *Poly {
	lowF, a := f.window()
	lowG, b := g.window()
	return newPoly(f.elements+g.elements, lowF+lowG, a.mul(b))
}

// Pow returns f^n, over n times the elements. A negative n counts as 0.
func (f *Poly) Pow(n int) *Poly {
	switch {
	case n <= 0:
		return One(0)
	case n == 1:
		return f
	case n%2 == 1:
		return f.Pow(n - 1).Mul(f)
	}
	half := f.Pow(n / 2)
	return half.Mul(half)
}

// Derivative returns df/dp, over one element fewer.
func (f *Poly) Derivative() *Poly {
	if f.elements == 0 {
		return &Poly{}
	}
	low, counts := f.window()
	// The term c p^k q^(N−k) gives k·c to count k − 1 and −(N−k)·c to count k.
	slope := zeros(len(counts) + 1)
	var term, factor big.Int
	for i, c := range counts {
		k := low + i
		slope[i].Add(slope[i], term.Mul(c, factor.SetInt64(int64(k))))
		slope[i+1].Mul(c, factor.SetInt64(int64(k-f.elements)))
	}
	return newPoly(f.elements-1, low-1, slope)
}

// Compose returns f(g(p)), over the product of the numbers of elements.
func (f *Poly) Compose(g *Poly) *Poly {
	low, counts := f.window()
	if len(counts) == 0 {
		return &Poly{elements: f.elements * g.elements}
	}
	down := f.elements - low - len(counts) + 1
	if len(counts) == 1 && down == 0 {
		return g.Pow(low).Scale(counts[0])
	}
	ups, downs := powersOf(g), powersOf(g.Complement())
	var substitute func(v vector) *Poly
	substitute = func(v vector) *Poly {
		if len(v) == 1 {
			return newPoly(0, 0, v)
		}
		half := len(v) / 2
		return substitute(v[:half]).Mul(downs(len(v) - half)).Add(substitute(v[half:]).Mul(ups(half)))
	}
	return substitute(counts).Mul(ups(low)).Mul(downs(down))
}

// powersOf returns f.Pow with a memory.
func powersOf(f *Poly) func(n int) *Poly {
	known := map[int]*Poly{0: One(0), 1: f}
	var power func(n int) *Poly
	power = func(n int) *Poly {
		if known[n] == nil {
			known[n] = power(n / 2).Mul(power(n - n/2))
		}
		return known[n]
	}
	return power
}
