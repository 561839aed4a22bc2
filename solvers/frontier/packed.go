package frontier

import (
	"math/bits"

	"netrel/solvers/internal/partition"
)

// The first nibble of a packed state is 0 or 15, so these are not states.
const (
	packedWorks = 1
	packedFails = 2
)

// packed is the machine for edge failures on frontiers that fit one word. A
// vacant slot is an unmarked block of its own.
type packed struct {
	// marks is false if every vertex is a terminal, so that every block counts as marked.
	marks bool
}

func (packed) landmarks() (start, works, fails uint64) {
	return uint64(partition.Singletons), packedWorks, packedFails
}

func (packed) hash(states []uint64, hashes []uint32) {
	hashes = hashes[:len(states)]
	for i, state := range states {
		hashes[i] = mix(state)
	}
}

func mix(word uint64) uint32 {
	high, low := bits.Mul64(word, 0x9E3779B97F4A7C15)
	return uint32((high ^ low) * 0xD6E8FEB86659FD93 >> 32)
}

func (m packed) advance(s step, from, to []uint64) {
	to = to[:len(from)]
	switch {
	case s.action == abort:
		for i := range to {
			to[i] = packedFails
		}
	case m.marks:
		advanceMarked(s, from, to)
	default:
		advanceUnmarked(s, from, to)
	}
}

func advanceUnmarked(s step, from, to []uint64) {
	slot, other := uint(s.slot), uint(s.other)
	if s.action == join {
		for i, state := range from {
			p := partition.Partition(state)
			a, b := p.Leader(slot), p.Leader(other)
			to[i] = uint64(p.Merge(min(a, b), max(a, b)))
		}
		return
	}
	// A block that leaves the frontier is cut off, unless it is the whole graph.
	closed := uint64(packedFails)
	if s.complete && s.width == 1 {
		closed = packedWorks
	}
	for i, state := range from {
		p := partition.Partition(state)
		others := p.Others(slot)
		p, _ = p.Detach(0, slot, others)
		next := uint64(p)
		if others == 0 {
			next = closed
		}
		to[i] = next
	}
}

func advanceMarked(s step, from, to []uint64) {
	slot := uint(s.slot)
	for i, state := range from {
		p, marks := partition.Unpack(state)
		switch s.action {
		case join:
			p, marks = p.Join(marks, slot, uint(s.other))
		case mark:
			marks |= partition.Only(p.Leader(slot))
		default:
			if others := p.Others(slot); others != 0 {
				p, marks = p.Detach(marks, slot, others)
			} else if marks&partition.Only(slot) != 0 {
				to[i] = packedFails
				continue
			}
		}
		// Success is seen at once, so a marked block that leaves is always one of several.
		if to[i] = partition.Pack(p, marks); s.complete && marks&(marks-1) == 0 {
			to[i] = packedWorks
		}
	}
}
