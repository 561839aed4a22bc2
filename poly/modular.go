package poly

import (
	"context"
	"math/big"
	"math/bits"
)

// prime is a modulus below 2^62.
type prime uint64

const firstPrime prime = 1<<61 - 1

func (m prime) big() *big.Int { return new(big.Int).SetUint64(uint64(m)) }

// next returns the next smaller prime. The test is exact below 2^64.
func (m prime) next() prime {
	for m -= 2; !m.big().ProbablyPrime(0); {
		m -= 2
	}
	return m
}

func (m prime) reduce(c *big.Int) uint64 { return new(big.Int).Mod(c, m.big()).Uint64() }

func (m prime) reduceAll(v vector) []uint64 {
	residues, modulus := make([]uint64, len(v)), m.big()
	var quotient, rest big.Int
	for i, c := range v {
		quotient.DivMod(c, modulus, &rest)
		residues[i] = rest.Uint64()
	}
	return trimResidues(residues)
}

func trimResidues(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

func (m prime) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, rest := bits.Div64(hi, lo, uint64(m))
	return rest
}

func (m prime) inverse(a uint64) uint64 {
	x := new(big.Int).SetUint64(a)
	return x.ModInverse(x, m.big()).Uint64()
}

func (m prime) scale(a []uint64, factor uint64) {
	for i := range a {
		a[i] = m.mul(a[i], factor)
	}
}

// addMultiple adds factor·b to a, with Shoup's precomputed quotient in place of divisions.
func (m prime) addMultiple(a, b []uint64, factor uint64) {
	modulus := uint64(m)
	ratio, _ := bits.Div64(factor, 0, modulus)
	a = a[:len(b)]
	for i, c := range b {
		quotient, _ := bits.Mul64(c, ratio)
		sum := a[i] + c*factor - quotient*modulus // below three times the modulus
		sum = min(sum, sum-modulus)
		a[i] = min(sum, sum-modulus)
	}
}

// gcd is Euclid's algorithm. It overwrites a and b.
func (m prime) gcd(ctx context.Context, a, b []uint64) ([]uint64, error) {
	for len(b) > 0 {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		factor := uint64(m) - m.inverse(b[len(b)-1])
		for len(a) >= len(b) {
			m.addMultiple(a[len(a)-len(b):], b, m.mul(a[len(a)-1], factor))
			a = trimResidues(a)
		}
		a, b = b, a
	}
	return a, nil
}

// lift is the Chinese remainder step: it makes v, known modulo modulus, agree with
// image too, by the least change. It updates modulus and reports whether v changed.
func (m prime) lift(v vector, modulus *big.Int, image []uint64) (changed bool) {
	inverse := m.inverse(m.reduce(modulus))
	var step big.Int
	for i, c := range v {
		digit := int64(m.mul(image[i]+uint64(m)-m.reduce(c), inverse))
		if digit > int64(m/2) {
			digit -= int64(m)
		}
		c.Add(c, step.Mul(modulus, step.SetInt64(digit)))
		changed = changed || digit != 0
	}
	modulus.Mul(modulus, m.big())
	return changed
}
