package crude

import (
	"math"

	"netrel/solvers"
	"netrel/solvers/internal/sampling"
)

// coin draws the state of one element in 64 lanes at once.
//
// Each lane compares a random binary fraction with the chance of the rarer
// outcome, digit by digit. Half of the open lanes are settled by each digit, so
// a word takes about seven draws, and the chance is met exactly.
type coin struct {
	zeros  int    // the zero digits after the point
	digits uint64 // the digits that follow, from the top bit
	usual  uint64 // the likelier outcome in every lane
}

func newCoin(pr solvers.Probability) coin {
	var c coin
	if pr.P() > pr.Q() {
		c.usual = math.MaxUint64
	}
	fraction, exponent := math.Frexp(min(pr.P(), pr.Q()))
	c.zeros, c.digits = -exponent, uint64(fraction*0x1p53)<<11
	return c
}

// toss fills up with the lanes in which each element works.
func toss(coins []coin, up []uint64, rng sampling.Source) {
	for i, c := range coins {
		open, rare := uint64(math.MaxUint64), uint64(0)
		for zeros := c.zeros; zeros > 0 && open != 0; zeros-- {
			open &= rng.Uint64()
		}
		for digits := c.digits; digits != 0 && open != 0; digits <<= 1 {
			settled := open & rng.Uint64()
			rare |= settled & uint64(int64(digits)>>63)
			open ^= settled
		}
		up[i] = c.usual ^ rare
	}
}
