// Package wildcard writes large families of sets as short lists of disjoint
// 012e-rows, by two algorithms of Wild: facets-to-faces (ALLSAT compressed with
// wildcards: partitionings and face-numbers of simplicial complexes) and the
// transversal e-algorithm (Counting or producing all fixed cardinality transversals).
package wildcard

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Symbol says what a row asks of one element.
type Symbol int32

const (
	// Zero is out of the set, One is in it, and Two is either.
	Zero Symbol = iota
	One
	Two
	// Bubble + k marks the elements of e-bubble k, of which at least one is in the set.
	Bubble
)

// Row has a symbol for each element, and stands for all the sets that fit them.
// Its bubbles are numbered from 0 without gaps.
type Row []Symbol

// String returns a form such as "1 0 e e 2". Several bubbles are e1, e2 and so
// on from the left.
func (r Row) String() string { return r.text("012", "e") }

// ComplementString is String for the complements of the sets: 0 and 1 change
// places, and an n-bubble has at least one element out of the set.
func (r Row) ComplementString() string { return r.text("102", "n") }

func (r Row) text(digits, letter string) string {
	var bubbles []Symbol
	for _, s := range r {
		if s >= Bubble && !slices.Contains(bubbles, s) {
			bubbles = append(bubbles, s)
		}
	}
	words := make([]string, len(r))
	for i, s := range r {
		switch {
		case s < Bubble:
			words[i] = digits[s : s+1]
		case len(bubbles) == 1:
			words[i] = letter
		default:
			words[i] = letter + strconv.Itoa(slices.Index(bubbles, s)+1)
		}
	}
	return strings.Join(words, " ")
}

// shape returns the numbers of zeros, ones and twos, and then the sizes of the
// bubbles in ascending order. It reuses buffer.
func (r Row) shape(buffer []int32) []int32 {
	counts := append(buffer[:0], 0, 0, 0)
	for _, s := range r {
		for int(s) >= len(counts) {
			counts = append(counts, 0)
		}
		counts[s]++
	}
	slices.Sort(counts[Bubble:])
	return counts
}

// Size returns the number of sets in the row.
func (r Row) Size() *big.Int {
	shape := r.shape(nil)
	size := big.NewInt(1)
	for _, n := range shape[Bubble:] {
		size.Sub(new(big.Int).Lsh(size, uint(n)), size)
	}
	return size.Lsh(size, uint(shape[Two]))
}

// Tally counts the sets in many rows by cardinality. Rows of the same shape
// count alike, so it keeps a number for each shape. The zero value is empty.
type Tally struct {
	times map[string]*big.Int

	shape []int32
	key   []byte
	term  big.Int
}

// Add counts the sets of r so many times.
func (t *Tally) Add(r Row, times int64) {
	t.shape, t.key = r.shape(t.shape), t.key[:0]
	for _, n := range t.shape[One:] {
		t.key = binary.AppendUvarint(t.key, uint64(n))
	}
	sum := t.times[string(t.key)]
	if sum == nil {
		if t.times == nil {
			t.times = map[string]*big.Int{}
		}
		sum = new(big.Int)
		t.times[string(t.key)] = sum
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
		shape := decodeShape([]byte(key))
		term := new(big.Int).Mul(times, power(shape[1]))
		for _, size := range shape[2:] {
			term.Mul(term, factor.Sub(power(size), one))
		}
		sum.Add(&sum, term.Lsh(term, uint(shape[0])*uint(8*digitBytes)))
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

func decodeShape(key []byte) (shape []uint64) {
	for len(key) > 0 {
		n, width := binary.Uvarint(key)
		shape, key = append(shape, n), key[width:]
	}
	return shape
}
