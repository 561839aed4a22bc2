package setsystem

import "math"

// wide is a float of about 32 digits: the unrounded sum of two, of which high
// is the nearest float64 (Dekker, A floating-point technique for extending the
// available precision, 1971).
type wide struct{ high, low float64 }

// wideError bounds the error of one operation on numbers from 0 to 1.
const wideError = 0x1p-103

// wides is the ring of wide floats.
type wides struct{}

func (wides) Zero() wide  { return wide{} }
func (wides) One() wide   { return wide{high: 1} }
func (wides) Exact() bool { return false }

func (wides) Add(a, b wide) wide {
	sum := a.high + b.high
	fromB := sum - a.high
	lost := (a.high - (sum - fromB)) + (b.high - fromB)
	return renormalize(sum, lost+a.low+b.low)
}

func (r wides) Sub(a, b wide) wide { return r.Add(a, wide{-b.high, -b.low}) }

func (wides) Mul(a, b wide) wide {
	product := float64(a.high * b.high) // the conversion forbids fusing it into a later sum
	return renormalize(product, math.FMA(a.high, b.high, -product)+(a.high*b.low+a.low*b.high))
}

func renormalize(large, small float64) wide {
	sum := large + small
	return wide{sum, small - (sum - large)}
}
