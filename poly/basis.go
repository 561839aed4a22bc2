package poly

import "math/big"

// FromPower returns Σ power[k] p^k, over len(power) − 1 elements. A nil coefficient is 0.
func FromPower(power []*big.Int) *Poly {
	n := max(len(power)-1, 0)
	low, v := vector(power).clone().trim()
	return newPoly(n, low, v.homogenize(n-low))
}

// Power returns the N + 1 coefficients of p^0 to p^N.
func (f *Poly) Power() []*big.Int {
	low, counts := f.window()
	return expand(counts, f.elements-low).padded(low, f.elements+1)
}

// PowerQ returns the N + 1 coefficients of q^0 to q^N.
func (f *Poly) PowerQ() []*big.Int { return f.reflect().Power() }

// Degree returns the highest power of p in f, which is at most N, or −1 for zero.
func (f *Poly) Degree() int {
	_, counts := f.window()
	if len(counts) == 0 {
		return -1
	}
	return f.elements - len(counts) + len(counts.withoutElevation())
}

// reflect returns f(1 − p).
func (f *Poly) reflect() *Poly {
	low, counts := f.window()
	return newPoly(f.elements, f.elements-low-len(counts)+1, counts.reversed())
}

// expand returns the coefficients of Σ counts[k] p^k (1 − p)^(n−k).
func expand(counts vector, n int) vector {
	return counts.clone().mirror().homogenize(n).mirror()
}

// homogenize returns Σ v[k] x^k (1 + x)^(n−k), and overwrites v.
func (v vector) homogenize(n int) vector {
	if len(v) == 0 {
		return nil
	}
	if terms, _ := v.size(); terms*8 < len(v) {
		return v.homogenizeSparse(n)
	}
	// Horner's rule: after round k, v[:k+1] is the sum so far, over k elements.
	for k := 1; k < len(v); k++ {
		for i := k; i > 0; i-- {
			v[i].Add(v[i], v[i-1])
		}
	}
	if n < len(v) {
		return v
	}
	return v.mul(binomials(n - len(v) + 1))
}

func (v vector) homogenizeSparse(n int) vector {
	sum := zeros(n + 1)
	var factor big.Int
	for k, term := range v {
		for i := k; term.Sign() != 0; i++ {
			sum[i].Add(sum[i], term)
			term.Mul(term, factor.SetInt64(int64(n-i)))
			term.Quo(term, factor.SetInt64(int64(i-k+1)))
		}
	}
	return sum
}
