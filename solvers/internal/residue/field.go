package residue

import (
	"math/big"
	"math/bits"
	"sync"
)

// primeBits is how many bits of an integer each prime is sure to determine.
const primeBits = 62

// Field is arithmetic modulo an odd prime below 2^63. Values are in
// Montgomery form: x is held as x·2^64 modulo the prime.
type Field struct {
	prime   uint64
	inverse uint64 // of the prime, modulo 2^64
}

// Add returns a + b.
func (f Field) Add(a, b uint64) uint64 { return f.lift(a + b - f.prime) }

// Sub returns a − b.
func (f Field) Sub(a, b uint64) uint64 { return f.lift(a - b) }

// Mul returns a·b. One operand may be any word.
func (f Field) Mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	correction, _ := bits.Mul64(low*f.inverse, f.prime)
	return f.lift(high - correction)
}

// lift adds the prime to a difference that went below zero, without a branch.
func (f Field) lift(x uint64) uint64 { return x + f.prime&uint64(int64(x)>>63) }

// modulus is a Field with the constants that only conversions need.
type modulus struct {
	Field
	one, wordBase uint64 // 1 and 2^64
}

func newModulus(prime uint64) modulus {
	inverse := prime // right in the low 3 bits; each of Newton's steps doubles that
	for range 5 {
		inverse *= 2 - prime*inverse
	}
	one := bits.Rem64(1, 0, prime)
	return modulus{Field{prime, inverse}, one, bits.Rem64(one, 0, prime)}
}

func (m modulus) fromWord(x uint64) uint64 { return m.Mul(x, m.wordBase) }

func (m modulus) toWord(x uint64) uint64 { return m.Mul(x, 1) }

// fromInt converts an integer that is not negative.
func (m modulus) fromInt(x *big.Int) (r uint64) {
	words, base := x.Bits(), m.wordBase
	if bits.UintSize == 32 {
		base = m.fromWord(1 << 32)
	}
	for i := len(words) - 1; i >= 0; i-- {
		r = m.Add(m.Mul(r, base), m.fromWord(uint64(words[i])))
	}
	return r
}

func (m modulus) pow(x, exponent uint64) uint64 {
	power := m.one
	for ; exponent > 0; exponent, x = exponent/2, m.Mul(x, x) {
		if exponent%2 == 1 {
			power = m.Mul(power, x)
		}
	}
	return power
}

func (m modulus) invert(x uint64) uint64 { return m.pow(x, m.prime-2) }

var primes struct {
	sync.Mutex
	found []modulus
}

// largestPrimes returns the n largest primes below 2^63.
func largestPrimes(n int) []modulus {
	primes.Lock()
	defer primes.Unlock()
	candidate := uint64(1<<63 + 1)
	if len(primes.found) > 0 {
		candidate = primes.found[len(primes.found)-1].prime
	}
	for len(primes.found) < n {
		// ProbablyPrime makes no mistakes below 2^64.
		if candidate -= 2; new(big.Int).SetUint64(candidate).ProbablyPrime(0) {
			primes.found = append(primes.found, newModulus(candidate))
		}
	}
	return primes.found[:n]
}
