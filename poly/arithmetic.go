package poly

import "math/big"

// One returns the constant 1 over n elements, whose counts are the binomials C(n, k).
func One(n int) *Poly {
	counts := zeros(max(n, 0) + 1)
	counts[0].SetInt64(1)
	for k := 1; k <= n; k++ {
		counts[k].Mul(counts[k-1], big.NewInt(int64(n-k+1)))
		counts[k].Quo(counts[k], big.NewInt(int64(k)))
	}
	return &Poly{large: counts}
}

// Elevate returns the same polynomial over n elements, or f if it has as many already.
func (f *Poly) Elevate(n int) *Poly {
	if n <= f.Elements() {
		return f
	}
	return f.Mul(One(n - f.Elements()))
}

// Add returns f + g, over the larger number of elements.
func (f *Poly) Add(g *Poly) *Poly { return f.combine(g, (*big.Int).Add) }

// Sub returns f − g, over the larger number of elements.
func (f *Poly) Sub(g *Poly) *Poly { return f.combine(g, (*big.Int).Sub) }

// Complement returns 1 − f.
func (f *Poly) Complement() *Poly { return One(f.Elements()).Sub(f) }

func (f *Poly) combine(g *Poly, op func(z, x, y *big.Int) *big.Int) *Poly {
	a, b := f.Elevate(g.Elements()).counts(), g.Elevate(f.Elements()).counts()
	sum := zeros(len(a))
	for k := range sum {
		op(sum[k], a[k], b[k])
	}
	return &Poly{large: sum}
}

// Mul returns f·g, over the elements of both.
func (f *Poly) Mul(g *Poly) *Poly {
	a, b := f.counts(), g.counts()
	product := zeros(len(a) + len(b) - 1)
	var term big.Int
	for i, x := range a {
		if x.Sign() == 0 {
			continue
		}
		for j, y := range b {
			if y.Sign() != 0 {
				product[i+j].Add(product[i+j], term.Mul(x, y))
			}
		}
	}
	return &Poly{large: product}
}
