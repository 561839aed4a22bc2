package frontier

import (
	"math/bits"

	"netrel/solvers/internal/partition"
)

// maxRankedSlots keeps ranks within 32 bits.
const maxRankedSlots = 15

// completions[r][b] counts the ways to add r slots to a partition with b blocks.
var completions = func() (c [maxRankedSlots + 1][maxRankedSlots + 2]int) {
	for r := range c {
		for b := 0; r+b <= maxRankedSlots; b++ {
			if c[r][b] = 1; r > 0 {
				c[r][b] = b*c[r-1][b] + c[r-1][b+1]
			}
		}
	}
	return c
}()

// ranking numbers all partitions of some slots, ordered by the leader of the
// first slot, then of the second, and so on. So those that agree on the first
// few slots are consecutive.
type ranking []uint

func newRanking(occupied uint32) (r ranking) {
	for ; occupied != 0; occupied &= occupied - 1 {
		r = append(r, uint(bits.TrailingZeros32(occupied)))
	}
	return r
}

func (r ranking) rank(p partition.Partition) int { return r.firstRank(p, len(r)) }

// firstRank returns the least rank of a partition that agrees with p on the first few slots.
func (r ranking) firstRank(p partition.Partition, few int) (rank int) {
	var ordinal [partition.Slots]uint8 // of each leader among the leaders
	blocks := uint8(0)
	for i, slot := range r[:few] {
		leader := p.Leader(slot)
		ordinal[slot%partition.Slots] = blocks
		rank += int(ordinal[leader]) * completions[len(r)-1-i][blocks]
		if leader == slot {
			blocks++
		}
	}
	return rank
}

// stem is a partition of the first few slots of a ranking.
type stem struct {
	partition.Partition
	leaders partition.Set
}

var emptyStem = stem{Partition: partition.Singletons}

func (s stem) blocks() int { return bits.OnesCount64(uint64(s.leaders)) }

// leadersBelow counts the blocks that start before a slot.
func (s stem) leadersBelow(slot uint) int {
	return bits.OnesCount64(uint64(s.leaders & (partition.Only(slot) - 1)))
}

// grow puts slot into the block with the given ordinal, or past the last into one of its own.
func (s stem) grow(slot uint, ordinal int) stem {
	leaders := s.leaders
	for range ordinal {
		leaders &= leaders - 1
	}
	if leaders == 0 {
		return stem{s.Partition, s.leaders | partition.Only(slot)}
	}
	return stem{s.Partition - partition.Partition(partition.Only(slot))*partition.Partition(slot-leaders.First()), s.leaders}
}

// extend appends, in order of rank, every way to add the slots to a stem.
func (s stem) extend(slots []uint, all []stem) []stem {
	if len(slots) == 0 {
		return append(all, s)
	}
	for ordinal := range s.blocks() + 1 {
		all = s.grow(slots[0], ordinal).extend(slots[1:], all)
	}
	return all
}
