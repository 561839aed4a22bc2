package sampling

import "math/bits"

// Source is the generator wyrand. Unlike those of math/rand, it inlines.
type Source uint64

const goldenGamma = 0x9e3779b97f4a7c15

// NewSource returns one of the independent streams of a seed.
func NewSource(seed uint64, stream int) Source {
	return Source(Source(Source(seed).At(1)).At(stream))
}

// At returns word i of another stream (SplitMix64), which can be read in any order.
func (s Source) At(i int) uint64 {
	z := uint64(s) + uint64(i)*goldenGamma
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Next returns the next word and the rest of the stream. It takes no pointer,
// so that a hot loop can keep the source in a register.
func (s Source) Next() (word uint64, rest Source) {
	s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return high ^ low, s
}

// Uint64 returns the next word.
func (s *Source) Uint64() (word uint64) {
	word, *s = s.Next()
	return word
}

// Float64 returns a number in [0, 1).
func (s *Source) Float64() float64 { return float64(s.Uint64()>>11) * 0x1p-53 }
