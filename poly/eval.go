package poly

import (
	"math"
	"math/big"
)

// Eval returns f(p) exactly.
func (f *Poly) Eval(p *big.Rat) *big.Rat {
	return new(big.Rat).SetFrac(f.numerator(p), intPow(p.Denom(), f.elements))
}

// numerator returns f(a/b)·b^N.
func (f *Poly) numerator(p *big.Rat) *big.Int {
	low, counts := f.window()
	up, down := p.Num(), new(big.Int).Sub(p.Denom(), p.Num())
	value := counts.evalFraction(up, down)
	value.Mul(value, intPow(up, low))
	return value.Mul(value, intPow(down, f.elements-low-len(counts)+1))
}

// evalFraction returns Σ v[k] a^k b^(n−k), where n is the last index.
func (v vector) evalFraction(a, b *big.Int) *big.Int {
	const hornerLength = 16
	if len(v) > hornerLength {
		half := len(v) / 2
		low, high := v[:half].evalFraction(a, b), v[half:].evalFraction(a, b)
		low.Mul(low, intPow(b, len(v)-half))
		return low.Add(low, high.Mul(high, intPow(a, half)))
	}
	sum, power, term := new(big.Int), big.NewInt(1), new(big.Int)
	for _, c := range v {
		sum.Mul(sum, b).Add(sum, term.Mul(c, power))
		power.Mul(power, a)
	}
	return sum
}

func intPow(base *big.Int, n int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(n)), nil)
}

// Float returns f(p) with a relative error below 1e-13, unless the value is
// outside the range of normal float64s. It is NaN if p is not finite.
func (f *Poly) Float(p float64) float64 {
	if value, ok := f.floatSmall(p); ok {
		return value
	}
	exact := new(big.Rat).SetFloat64(p)
	if exact == nil {
		return math.NaN()
	}
	value, _ := f.BigFloat(exact).Float64()
	return value
}

// floatSmall evaluates in float64 where nothing can cancel or underflow.
func (f *Poly) floatSmall(p float64) (value float64, ok bool) {
	const maxElements, margin = 64, 1.0 / (1 << 15)
	if f.small == nil || f.elements > maxElements || !(p >= margin && p <= 1-margin) {
		return 0, false
	}
	power := 1.0
	for _, c := range f.small {
		if c < 0 {
			return 0, false
		}
		value = float64(value*(1-p)) + float64(float64(c)*power)
		power *= p
	}
	return value, true
}

// BigFloat returns f(p) with a relative error below 2^−64, so its sign is exact.
// It does not underflow. For an accurate 1 − f(p), call it on the Complement.
func (f *Poly) BigFloat(p *big.Rat) *big.Float {
	const startBits, wantedBits = 128, 70
	low, counts := f.window()
	up, down := p.Num(), new(big.Int).Sub(p.Denom(), p.Num())
	toFloat := func(c *big.Int) *big.Float { return new(big.Float).SetPrec(startBits).SetInt(c) }
	value := counts.approxFraction(up, down, startBits, wantedBits)
	value.Mul(value, floatPow(toFloat(up), low))
	value.Mul(value, floatPow(toFloat(down), f.elements-low-len(counts)+1))
	return value.Quo(value, floatPow(toFloat(p.Denom()), f.elements))
}

// approxFraction is evalFraction to the wanted number of correct bits. It raises
// the precision until the cancellation is overcome or exact arithmetic is cheaper.
func (v vector) approxFraction(a, b *big.Int, precision, wanted uint) *big.Float {
	_, bits := v.size()
	exactBits := uint(bits + len(v)*max(a.BitLen(), b.BitLen()))
	for working := precision; 4*working < exactBits && b.Sign() != 0; working *= 2 {
		x, scale := new(big.Float).SetPrec(working).SetInt(a), new(big.Float).SetPrec(working).SetInt(b)
		value, lost := v.horner(x.Quo(x, scale))
		if value.Sign() != 0 && lost+int(wanted) <= int(working) {
			return value.Mul(value, floatPow(scale, len(v)-1))
		}
	}
	return new(big.Float).SetPrec(precision).SetInt(v.evalFraction(a, b))
}

// horner evaluates v at the precision of x, and bounds how many bits of the value
// are lost to rounding, that of x included.
func (v vector) horner(x *big.Float) (value *big.Float, lost int) {
	value = new(big.Float).SetPrec(x.Prec())
	product, term := new(big.Float).SetPrec(x.Prec()), new(big.Float).SetPrec(x.Prec())
	largest, logX := math.Inf(-1), log2Abs(x)
	for k := len(v) - 1; k >= 0; k-- {
		value.Add(product.Mul(value, x), term.SetInt(v[k]))
		if v[k].Sign() != 0 {
			largest = max(largest, float64(v[k].BitLen())+float64(k)*logX)
		}
	}
	// Each of n terms is below 2^largest and goes through fewer than 8n roundings.
	n := float64(len(v))
	return value, int(max(0, largest+math.Log2(8*n*n)+2-float64(value.MantExp(nil)-1)))
}

// log2Abs returns log2 |x|, and for zero a value lower than that of any other x.
func log2Abs(x *big.Float) float64 {
	if x.Sign() == 0 {
		return 2 * big.MinExp
	}
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}

func floatPow(x *big.Float, n int) *big.Float {
	power, square := new(big.Float).SetPrec(x.Prec()).SetInt64(1), new(big.Float).Copy(x)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power.Mul(power, square)
		}
		if n > 1 {
			square.Mul(square, square)
		}
	}
	return power
}
