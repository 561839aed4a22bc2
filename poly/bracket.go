package poly

import (
	"context"
	"math"
	"math/big"
	"slices"
)

// bracket encloses exactly one root of v, which is positive and simple. Either
// lo = hi is the root, or lo < root < hi and v has the sign signLo at lo.
// The ends are replaced and never changed, so a copy can be narrowed on its own.
type bracket struct {
	v      vector
	lo, hi *big.Rat
	signLo int
	// The values of v at the ends, where known. They only guide the choice of points.
	atLo, atHi *big.Float
}

func (b *bracket) exact() bool { return b.lo == b.hi }

// cut returns the sign of root − x, and moves an end to x if that lies between them.
// The value there is kept to so many bits.
func (b *bracket) cut(x *big.Rat, bits uint) int {
	switch {
	case b.exact():
		return b.lo.Cmp(x)
	case x.Cmp(b.lo) <= 0:
		return 1
	case x.Cmp(b.hi) >= 0:
		return -1
	}
	precision := bits + uint(x.Num().BitLen()) + 64
	value := b.v.approxFraction(x.Num(), x.Denom(), precision, bits)
	value.Quo(value, floatPow(new(big.Float).SetPrec(precision).SetInt(x.Denom()), len(b.v)-1))
	switch value.Sign() {
	case 0:
		b.lo, b.hi = x, x
		return 0
	case b.signLo:
		b.lo, b.atLo = x, value
		return 1
	}
	b.hi, b.atHi = x, value
	return -1
}

// log2Rat returns a number within 1 of log2 x.
func log2Rat(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }

func powerOfTwo(k int) *big.Rat {
	x, _ := new(big.Float).SetMantExp(big.NewFloat(1), k).Rat(nil)
	return x
}

// narrow shrinks the bracket until (hi − lo)/lo < 2^−bits. Like Abbott's quadratic
// interval refinement, it tries a small cell around the secant's root, doubles the
// bits that it expects to gain after a hit, and halves them after a miss.
func (b *bracket) narrow(ctx context.Context, bits int) error {
	const worthGuessing = 32
	gain := 2
	if bits >= worthGuessing && b.tryGuess() {
		gain = worthGuessing
	}
	for !b.exact() {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		width := new(big.Rat).Sub(b.hi, b.lo)
		missing := bits + log2Rat(width) - log2Rat(b.lo) + 2
		switch {
		case missing <= 0:
			return nil
		case log2Rat(b.hi)-log2Rat(b.lo) >= 4:
			b.cut(powerOfTwo((log2Rat(b.hi)+log2Rat(b.lo))/2), 8)
		case gain < 2 || b.atLo == nil || b.atHi == nil:
			b.cut(b.gridPoint(big.NewRat(1, 2), width, log2Rat(width)-3), 16)
			gain = 2
		case b.trySecant(width, min(gain, missing+1)):
			gain *= 2
		default:
			gain /= 2
		}
	}
	return nil
}

// tryGuess bisects in plain float64, and reports whether certain signs confirm the
// root near the result. For small polynomials that spares most of the exact steps.
func (b *bracket) tryGuess() bool {
	const maxBits, margin = 900, 0x1p-40
	if _, bits := b.v.size(); b.exact() || bits > maxBits || log2Rat(b.lo) < -maxBits || log2Rat(b.hi) > maxBits {
		return false
	}
	floats := make([]float64, len(b.v))
	for k, c := range b.v {
		floats[k], _ = c.Float64()
	}
	lo, _ := b.lo.Float64()
	hi, _ := b.hi.Float64()
	for hi > lo*(1+margin/4) {
		middle, value := math.Sqrt(lo)*math.Sqrt(hi), 0.0
		for _, c := range slices.Backward(floats) {
			value = value*middle + c // an overflow keeps its sign
		}
		if (value > 0) == (b.signLo > 0) {
			lo = middle
		} else {
			hi = middle
		}
	}
	below, above := new(big.Rat).SetFloat64(lo*(1-margin)), new(big.Rat).SetFloat64(hi*(1+margin))
	return b.cut(below, 48) > 0 && b.cut(above, 48) < 0
}

// gridPoint returns the multiple of 2^step that is nearest to lo + share·width.
func (b *bracket) gridPoint(share, width *big.Rat, step int) *big.Rat {
	unit := powerOfTwo(step)
	x := new(big.Rat).Mul(share, width)
	x.Add(x, b.lo).Quo(x, unit)
	return x.Mul(x.SetInt(nearestInt(x)), unit)
}

// trySecant reports whether the root is within about 2^−gain widths of the secant's.
func (b *bracket) trySecant(width *big.Rat, gain int) bool {
	share := new(big.Float).SetPrec(uint(gain+8)).Sub(b.atLo, b.atHi)
	share.Quo(b.atLo, share)
	if share.MantExp(nil) < -gain-8 {
		share.SetInt64(0)
	}
	exactShare, _ := share.Rat(nil)
	step, bits := log2Rat(width)-gain, uint(2*gain+16)
	x := b.gridPoint(exactShare, width, step)
	side := b.cut(x, bits)
	neighbour := new(big.Rat).Mul(powerOfTwo(step), big.NewRat(int64(side), 1))
	return b.cut(neighbour.Add(x, neighbour), bits) != side
}

// nearestInt rounds x ≥ 0, and a tie to even.
func nearestInt(x *big.Rat) *big.Int {
	whole, rest := new(big.Int).QuoRem(x.Num(), x.Denom(), new(big.Int))
	if order := rest.Lsh(rest, 1).Cmp(x.Denom()); order > 0 || order == 0 && whole.Bit(0) == 1 {
		whole.Add(whole, big.NewInt(1))
	}
	return whole
}
