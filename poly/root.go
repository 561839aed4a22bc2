package poly

import (
	"context"
	"fmt"
	"math"
	"math/big"
)

// MaxDigits is the most digits that a root is refined to.
const MaxDigits = 1_000_000

// Root is an exactly known real root. The zero value is the number 0.
type Root struct {
	multiplicity int
	region       region
	bracket      bracket
}

// region is a part of the real line, with a coordinate y > 0 on it. A relative
// error in y gives no larger one in p.
type region int

const (
	atZero   region = iota
	atOne           // these two need no bracket
	negative        // p = −y
	inside          // p = y/(1 + y)
	aboveOne        // p = 1 + y
)

func (r region) toP(y *big.Rat) *big.Rat {
	switch r {
	case atOne:
		return big.NewRat(1, 1)
	case negative:
		return new(big.Rat).Neg(y)
	case inside:
		return new(big.Rat).SetFrac(y.Num(), new(big.Int).Add(y.Num(), y.Denom()))
	case aboveOne:
		return new(big.Rat).Add(y, big.NewRat(1, 1))
	}
	return new(big.Rat)
}

// Multiplicity returns how many times the root occurs.
func (r Root) Multiplicity() int { return r.multiplicity }

// Cmp returns the sign of r − p, exactly.
func (r Root) Cmp(p *big.Rat) int {
	const signOnly = 1
	one := big.NewRat(1, 1)
	switch r.region {
	case negative:
		return -r.bracket.cut(new(big.Rat).Neg(p), signOnly)
	case aboveOne:
		return r.bracket.cut(one.Sub(p, one), signOnly)
	case inside:
		if p.Cmp(one) >= 0 {
			return -1
		}
		return r.bracket.cut(one.Quo(p, one.Sub(one, p)), signOnly)
	}
	return r.region.toP(nil).Cmp(p)
}

// Interval returns lo ≤ r ≤ hi with hi − lo ≤ |r|·2^−bits. It holds no other root
// of the polynomial if that is in the same one of (−∞, 0), (0, 1) and (1, ∞).
func (r Root) Interval(ctx context.Context, bits int) (lo, hi *big.Rat, err error) {
	if bits > 4*MaxDigits {
		return nil, nil, fmt.Errorf("%d bits of a root: the limit is %d", bits, 4*MaxDigits)
	}
	if err := r.bracket.narrow(ctx, max(bits, 0)); err != nil {
		return nil, nil, err
	}
	lo, hi = r.region.toP(r.bracket.lo), r.region.toP(r.bracket.hi)
	if r.region == negative {
		return hi, lo, nil
	}
	return lo, hi, nil
}

// Float64 returns the float64 nearest to r.
func (r Root) Float64() float64 {
	lo, hi, _ := r.Interval(context.Background(), 62) // fails only if the context ends
	below, _ := lo.Float64()
	above, _ := hi.Float64()
	if below == above {
		return below
	}
	boundary := new(big.Rat).Add(floatAsRat(below), floatAsRat(above))
	nearest, _ := r.sideOf(boundary.Mul(boundary, big.NewRat(1, 2)), lo, hi).Float64()
	return nearest
}

// floatAsRat takes an infinity for ±2^1024, as rounding does.
func floatAsRat(x float64) *big.Rat {
	if math.IsInf(x, 0) {
		return new(big.Rat).Mul(powerOfTwo(1024), big.NewRat(int64(math.Copysign(1, x)), 1))
	}
	return new(big.Rat).SetFloat64(x)
}

// sideOf returns whichever of lo, boundary and hi compares to boundary as r does.
func (r Root) sideOf(boundary, lo, hi *big.Rat) *big.Rat {
	return [...]*big.Rat{lo, boundary, hi}[r.Cmp(boundary)+1]
}

// Text returns r in decimal notation, correctly rounded to so many significant digits.
func (r Root) Text(ctx context.Context, digits int) (string, error) {
	if digits < 1 || digits > MaxDigits {
		return "", fmt.Errorf("digits must be from 1 to %d, not %d", MaxDigits, digits)
	}
	lo, hi, err := r.Interval(ctx, int(float64(digits)*math.Log2(10))+10)
	if err != nil {
		return "", err
	}
	below, places := roundDecimal(lo, digits)
	if above, _ := roundDecimal(hi, digits); below.Cmp(above) != 0 {
		boundary := above.Add(below, above)
		below, places = roundDecimal(r.sideOf(boundary.Mul(boundary, big.NewRat(1, 2)), lo, hi), digits)
	}
	return below.FloatString(max(places, 0)), nil
}

// roundDecimal rounds x to significant digits, which end so many places after the point.
func roundDecimal(x *big.Rat, digits int) (rounded *big.Rat, places int) {
	if x.Sign() == 0 {
		return new(big.Rat), 0
	}
	ten := big.NewInt(10)
	limit := intPow(ten, digits)
	// Start with too many places, and drop them until the digits fit.
	for places = digits + 1 - int(math.Floor(float64(log2Rat(x))*math.Log10(2))); ; places-- {
		scale := new(big.Rat).SetFrac(intPow(ten, max(places, 0)), intPow(ten, max(-places, 0)))
		scaled := new(big.Rat).Mul(x, scale)
		if whole := nearestInt(scaled.Abs(scaled)); whole.Cmp(limit) < 0 {
			whole.Mul(whole, big.NewInt(int64(x.Sign())))
			return scaled.Quo(scaled.SetInt(whole), scale), places
		}
	}
}

// String returns the shortest decimal that identifies the nearest float64.
func (r Root) String() string { return fmt.Sprint(r.Float64()) }
