// Package poly provides exact integer polynomials in p, and certified roots.
//
// With q = 1 − p, a polynomial over N elements is Σ c_k p^k q^(N−k). The c_k are
// its counts. The same polynomial can be written over any larger N.
package poly

import "math/big"

// Poly is an immutable integer polynomial in p, held as its counts.
type Poly struct {
	// Exactly one is set. Searches make millions of polynomials whose counts fit a word.
	small []int64
	large []*big.Int
}

// FromCounts returns Σ counts[k] p^k q^(N−k), where N = len(counts) − 1.
// No counts at all give zero.
func FromCounts(counts []*big.Int) *Poly {
	large := zeros(max(len(counts), 1))
	for k, c := range counts {
		large[k].Set(c)
	}
	return &Poly{large: large}
}

// FromInt64s is FromCounts for counts that fit a machine word.
func FromInt64s(counts ...int64) *Poly {
	small := make([]int64, max(len(counts), 1))
	copy(small, counts)
	return &Poly{small: small}
}

// Elements returns N, the number of elements that the counts range over.
func (f *Poly) Elements() int { return len(f.small) + len(f.large) - 1 }

// Count returns c_k, which is 0 outside 0 ≤ k ≤ N.
func (f *Poly) Count(k int) *big.Int {
	switch {
	case k < 0 || k > f.Elements():
		return new(big.Int)
	case f.small != nil:
		return big.NewInt(f.small[k])
	}
	return new(big.Int).Set(f.large[k])
}

// CountInt64 returns c_k without allocating, and whether it fits an int64.
func (f *Poly) CountInt64(k int) (int64, bool) {
	switch {
	case k < 0 || k > f.Elements():
		return 0, true
	case f.small != nil:
		return f.small[k], true
	}
	return f.large[k].Int64(), f.large[k].IsInt64()
}

// Counts returns c_0 to c_N.
func (f *Poly) Counts() []*big.Int {
	counts := make([]*big.Int, f.Elements()+1)
	for k := range counts {
		counts[k] = f.Count(k)
	}
	return counts
}

// counts is Counts for callers that will not change them.
func (f *Poly) counts() []*big.Int {
	if f.large != nil {
		return f.large
	}
	return f.Counts()
}

func zeros(n int) []*big.Int {
	values, pointers := make([]big.Int, n), make([]*big.Int, n)
	for i := range values {
		pointers[i] = &values[i]
	}
	return pointers
}
