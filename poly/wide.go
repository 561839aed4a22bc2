package poly

import (
	"math"
	"math/big"
	"math/cmplx"
)

// wide is the complex number mantissa·2^exponent, which cannot overflow.
type wide struct {
	mantissa complex128
	exponent int
}

// wideOf rounds re + i·im. A nil im is 0.
func wideOf(re, im *big.Int) wide {
	if im == nil {
		im = new(big.Int)
	}
	exponent := max(re.BitLen(), im.BitLen())
	part := func(c *big.Int) float64 {
		x := new(big.Float).SetPrec(53).SetInt(c)
		value, _ := x.SetMantExp(x, -exponent).Float64()
		return value
	}
	return wide{complex(part(re), part(im)), exponent}
}

// mul takes a factor between 2^−1010 and 2^1010.
func (w wide) mul(z complex128) wide {
	w.mantissa *= z
	if size := norm1(w.mantissa); size < 0x1p-8 || size > 0x1p8 {
		_, exponent := math.Frexp(size)
		scale := math.Ldexp(1, -exponent)
		return wide{complex(real(w.mantissa)*scale, imag(w.mantissa)*scale), w.exponent + exponent}
	}
	return w
}

func (w wide) quo(divisor wide) wide {
	return wide{w.mantissa / divisor.mantissa, w.exponent - divisor.exponent}
}

// times2 returns w·2^k.
func (w wide) times2(k int) complex128 {
	return complex(math.Ldexp(real(w.mantissa), w.exponent+k), math.Ldexp(imag(w.mantissa), w.exponent+k))
}

func (w wide) log2() float64 { return math.Log2(cmplx.Abs(w.mantissa)) + float64(w.exponent) }

// gaussian rounds z to (re + i·im)/2^shift, with parts that fit an int64.
func gaussian(z complex128) (re, im float64, shift int) {
	_, exponent := math.Frexp(max(math.Abs(real(z)), math.Abs(imag(z))))
	shift = 62 - exponent
	return math.Round(math.Ldexp(real(z), shift)), math.Round(math.Ldexp(imag(z), shift)), shift
}

// snap returns the nearby number that gaussian holds exactly.
func snap(z complex128) complex128 {
	re, im, shift := gaussian(z)
	return wide{complex(re, im), -shift}.times2(0)
}

// evalComplex returns v(z) to full float64 accuracy, for a snapped z. It works in fixed
// point, with at least so many bits after the point, and says how many it took.
func (v vector) evalComplex(z complex128, fractionBits int) (wide, int) {
	re, im, shift := gaussian(z)
	a, b := big.NewInt(int64(re)), big.NewInt(int64(im))
	if shift < 0 {
		a, b, shift = a.Lsh(a, uint(-shift)), b.Lsh(b, uint(-shift)), 0
	}
	// Each step is off by under 2 units, and each later step multiplies that by |z|.
	n := float64(len(v))
	neededBits := 58 + int(math.Log2(2*n)+n*max(0, math.Log2(cmplx.Abs(z))))
	for {
		value := wideOf(v.hornerFixed(a, b, uint(shift), uint(fractionBits)))
		if exact := fractionBits >= shift*len(v); exact || value.exponent >= neededBits {
			value.exponent -= fractionBits
			return value, fractionBits
		}
		fractionBits += max(64, fractionBits/2)
	}
}

// hornerFixed returns v((a + ib)/2^shift)·2^fractionBits, truncating at each step.
func (v vector) hornerFixed(a, b *big.Int, shift, fractionBits uint) (re, im *big.Int) {
	re, im = new(big.Int), new(big.Int)
	var first, second, term big.Int
	for k := len(v) - 1; k >= 0; k-- {
		first.Sub(first.Mul(re, a), term.Mul(im, b))
		second.Add(second.Mul(re, b), term.Mul(im, a))
		truncate(im, &second, shift)
		re.Add(truncate(re, &first, shift), term.Lsh(v[k], fractionBits))
	}
	return re, im
}

// truncate sets z to x/2^shift, rounded towards zero, which is cheaper than Rsh's floor.
func truncate(z, x *big.Int, shift uint) *big.Int {
	if x.Sign() >= 0 {
		return z.Rsh(x, shift)
	}
	return z.Neg(z.Rsh(x.Neg(x), shift))
}
