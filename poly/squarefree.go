package poly

import (
	"context"
	"math/big"
)

// factor is a polynomial without repeated roots, and the power in which it occurs.
type factor struct {
	vector
	multiplicity int
}

// squareFree splits v into coprime factors, by Musser's algorithm.
func (v vector) squareFree(ctx context.Context) ([]factor, error) {
	v = v.primitive()
	repeated, err := gcd(ctx, v, v.derivative())
	if err != nil {
		return nil, err
	}
	var factors []factor
	distinct, _ := v.divide(repeated)
	for multiplicity := 1; len(distinct) > 1; multiplicity++ {
		remaining, err := gcd(ctx, distinct, repeated)
		if err != nil {
			return nil, err
		}
		if part, _ := distinct.divide(remaining); len(part) > 1 {
			factors = append(factors, factor{part, multiplicity})
		}
		repeated, _ = repeated.divide(remaining)
		distinct = remaining
	}
	return factors, nil
}

func (v vector) derivative() vector {
	slope := zeros(len(v) - 1)
	for i, c := range v[1:] {
		slope[i].Mul(c, big.NewInt(int64(i+1)))
	}
	return slope
}

// primitive divides v by the greatest common divisor of its coefficients.
func (v vector) primitive() vector {
	content := new(big.Int).Set(v[len(v)-1])
	for _, c := range v {
		if content.GCD(nil, nil, content, c); content.BitLen() == 1 {
			return v
		}
	}
	w := zeros(len(v))
	for i, c := range v {
		w[i].Quo(c, content)
	}
	return w
}

// divide returns v/w, and whether that is a polynomial with integer coefficients.
func (v vector) divide(w vector) (quotient vector, exact bool) {
	if len(v) < len(w) {
		return nil, false
	}
	rest, degree := v.clone(), len(w)-1
	quotient = zeros(len(v) - degree)
	var product big.Int
	for i := len(quotient) - 1; i >= 0; i-- {
		if quotient[i].QuoRem(rest[i+degree], w[degree], &product); product.Sign() != 0 {
			return nil, false
		}
		for j, c := range w[:degree] {
			rest[i+j].Sub(rest[i+j], product.Mul(c, quotient[i]))
		}
	}
	return quotient, len(rest[:degree].trimHigh()) == 0
}

// withoutElevation divides out every factor 1 + x, which stands for the constant p + q.
func (v vector) withoutElevation() vector {
	for elevation := vectorOf(1, 1); ; {
		lower, exact := v.divide(elevation)
		if !exact {
			return v
		}
		v = lower
	}
}

// gcd returns the primitive greatest common divisor of a and b, from its images
// modulo primes. For coprime polynomials the first prime nearly always settles it.
func gcd(ctx context.Context, a, b vector) (vector, error) {
	if len(a) <= 1 || len(b) <= 1 {
		return vectorOf(1), nil
	}
	lead := new(big.Int).GCD(nil, nil, a[len(a)-1], b[len(b)-1])
	var candidate vector
	modulus := new(big.Int)
	for m := firstPrime; ; m = m.next() {
		if m.reduce(lead) == 0 {
			continue
		}
		image, err := m.gcd(ctx, m.reduceAll(a), m.reduceAll(b))
		switch {
		case err != nil:
			return nil, err
		case len(image) == 1:
			return vectorOf(1), nil
		case candidate == nil || len(image) < len(candidate):
			// An image is never too short, so any earlier primes were unlucky.
			candidate = zeros(len(image))
			modulus.SetInt64(1)
		case len(image) > len(candidate):
			continue
		}
		m.scale(image, m.mul(m.reduce(lead), m.inverse(image[len(image)-1])))
		if changed := m.lift(candidate, modulus, image); changed {
			continue
		}
		divisor := candidate.primitive()
		if _, exact := a.divide(divisor); exact {
			if _, exact := b.divide(divisor); exact {
				return divisor, nil
			}
		}
	}
}
