package sampling

import "math/bits"

// Source is the SplitMix64 generator. Unlike those of math/rand it inlines,
// and its stream can be read at any place.
type Source uint64

const goldenGamma = 0x9e3779b97f4a7c15

// NewSource returns one of the independent streams of a seed.
func NewSource(seed uint64, stream int) Source {
	return Source(Source(Source(seed).At(1)).At(stream))
}

// At returns word i of the stream, and does not advance it.
func (s Source) At(i int) uint64 {
	z := uint64(s) + uint64(i)*goldenGamma
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uint64 returns the next word.
func (s *Source) Uint64() uint64 {
	*s += goldenGamma
	return s.At(0)
}

// Float64 returns a number in [0, 1).
func (s *Source) Float64() float64 { return float64(s.Uint64()>>11) * 0x1p-53 }

// IntN returns a number in [0, n).
func (s *Source) IntN(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}
