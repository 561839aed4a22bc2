package wildcard

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"
)

// shape holds a row's numbers of ones and of twos, and the sizes of its bubbles.
type shape struct {
	ones, twos int
	bubbles    []int
}

// Tally counts the sets in many rows by cardinality. Rows of the same shape
// count alike, so it keeps a number for each shape. The zero value is empty.
type Tally struct {
	// Rows is the number of rows so far.
	Rows int64

	// times is keyed by the numbers of a shape, as varints.
	times map[string]*big.Int
	key   []byte
	term  big.Int
}

// add counts the sets of a row so many times. It reorders the bubbles.
func (t *Tally) add(s shape, times int64) {
	t.Rows++
	slices.Sort(s.bubbles)
	key := binary.AppendUvarint(binary.AppendUvarint(t.key[:0], uint64(s.ones)), uint64(s.twos))
	for _, n := range s.bubbles {
		key = binary.AppendUvarint(key, uint64(n))
	}
	sum := t.times[string(key)]
	if t.key = key; sum == nil {
		if t.times == nil {
			t.times = map[string]*big.Int{}
		}
		sum = new(big.Int)
		t.times[string(key)] = sum
	}
	sum.Add(sum, t.term.SetInt64(times))
}

// Counts returns the number of sets of each cardinality from 0 to the length of
// the rows, none of which may be negative or above 2^elements. A row of β ones,
// γ twos and bubbles of sizes ε adds the coefficients of
//
//	y^β (1+y)^γ Π ((1+y)^ε − 1).
func (t *Tally) Counts(ctx context.Context, elements int) ([]*big.Int, error) {
	// With y a large power of two, the coefficients are the digits of one integer.
	digitBytes := elements/8 + 1
	one := big.NewInt(1)
	onePlusY := new(big.Int).SetBit(one, 8*digitBytes, 1)
	power := func(n uint64) *big.Int { return new(big.Int).Exp(onePlusY, new(big.Int).SetUint64(n), nil) }
	if elements <= maxCachedPower {
		power = cached(power)
	}
	var sum, factor big.Int
	for key, times := range t.times {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		numbers := decode([]byte(key))
		term := new(big.Int).Mul(times, power(numbers[1]))
		for _, size := range numbers[2:] {
			term.Mul(term, factor.Sub(power(size), one))
		}
		sum.Add(&sum, term.Lsh(term, uint(numbers[0])*uint(8*digitBytes)))
	}
	digits, counts := sum.FillBytes(make([]byte, (elements+1)*digitBytes)), make([]*big.Int, elements+1)
	for k := range counts {
		counts[k] = new(big.Int).SetBytes(digits[(elements-k)*digitBytes:][:digitBytes])
	}
	return counts, nil
}

// maxCachedPower keeps the cache of powers, whose size is cubic, to some megabytes.
const maxCachedPower = 512

func cached(f func(uint64) *big.Int) func(uint64) *big.Int {
	known := map[uint64]*big.Int{}
	return func(n uint64) *big.Int {
		if known[n] == nil {
			known[n] = f(n)
		}
		return known[n]
	}
}

func decode(key []byte) (numbers []uint64) {
	for len(key) > 0 {
		n, width := binary.Uvarint(key)
		numbers, key = append(numbers, n), key[width:]
	}
	return numbers
}
