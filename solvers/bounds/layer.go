package bounds

import (
	"cmp"
	"slices"

	"netrel/solvers/internal/interval"
)

// layer holds distinct partitions, each with its probability.
type layer struct {
	words  int // in a partition
	keys   []uint64
	masses []interval.Interval
	table  []int32 // open addressing; an entry is a state plus one
}

// stateBytes returns the memory for each state that a frontier aims to keep. Each of
// its two layers holds up to 2.5 times as many before it is pruned.
func stateBytes(words int) float64 { return 2 * 2.5 * float64(8*words+16+16) }

func (l *layer) key(i int) partition { return l.keys[i*l.words : (i+1)*l.words] }

// reset empties the layer, and makes room for so many states.
func (l *layer) reset(states int) {
	size := 8
	for size < 2*states {
		size *= 2
	}
	if cap(l.table) < size {
		l.table = make([]int32, size)
	}
	l.table = l.table[:size]
	clear(l.table)
	l.keys, l.masses = slices.Grow(l.keys[:0], states*l.words), slices.Grow(l.masses[:0], states)
}

func (l *layer) add(p partition, mass interval.Interval) {
	mask := uint64(len(l.table) - 1)
	for at := p.hash() & mask; ; at = (at + 1) & mask {
		state := int(l.table[at]) - 1
		if state < 0 {
			l.keys, l.masses = append(l.keys, p...), append(l.masses, mass)
			l.table[at] = int32(len(l.masses))
			return
		}
		if slices.Equal(l.key(state), p) {
			l.masses[state] = l.masses[state].Add(mass)
			return
		}
	}
}

// cutoff returns the least mass among the likeliest states, and how many states
// of just that mass are among them. It takes in about keep states, and at most a quarter more.
func (l *layer) cutoff(keep int) (least float64, ties int) {
	if len(l.masses) <= keep {
		return 0, keep
	}
	// A sample finds the place, and a count makes sure of it.
	var room [sampleSize]float64
	sample := room[:min(len(l.masses), sampleSize, 8+keep/8)]
	for i := range sample {
		sample[i] = l.masses[(2*i+1)*len(l.masses)/(2*len(sample))].High
	}
	slices.Sort(sample)
	for i := len(sample) - 1 - keep*len(sample)/len(l.masses); ; i++ {
		least, ties = sample[i], keep
		for _, mass := range l.masses {
			if mass.High > least {
				ties--
			}
		}
		if ties >= -keep/4 {
			return least, ties
		}
		if i == len(sample)-1 {
			return slices.MaxFunc(l.masses, byHigh).High, keep
		}
	}
}

const sampleSize = 128

func byHigh(a, b interval.Interval) int { return cmp.Compare(a.High, b.High) }
