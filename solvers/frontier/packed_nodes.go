package frontier

import "netrel/solvers/internal/partition"

// packedClosed is the state in which a component is complete, so that no further vertex may be up.
const packedClosed = 3

// packedNodes is the one-word machine for the node model without a minimum
// size. A slot that is vacant or down is a marked block of its own.
type packedNodes struct{ packed }

var allDown = partition.All &^ partition.Only(partition.Slots-1)

func (packedNodes) landmarks() (start, works, fails uint64) {
	return partition.Pack(partition.Singletons, allDown), packedWorks, packedFails
}

func (packedNodes) advance(s step, from, to []uint64) {
	slot, own := uint(s.slot), partition.Only(uint(s.slot))
	var neighbours partition.Set
	for _, other := range newRanking(s.neighbours) {
		neighbours |= partition.Only(other)
	}
	for i, state := range from {
		p, down := partition.Unpack(state)
		switch {
		case s.action == conclude && state == packedClosed:
			state = packedWorks
		case s.action == conclude, s.action == rise && state == packedClosed:
			state = packedFails
		case s.action == rise:
			for up := neighbours &^ down; up != 0; up &= up - 1 {
				p, _ = p.Join(0, slot, up.First())
			}
			state = partition.Pack(p, down&^own)
		case state == packedClosed || down&own != 0:
		case down|own == allDown:
			state = packedClosed
		case p.Others(slot) == 0:
			state = packedFails
		default:
			p, _ = p.Detach(0, slot, p.Others(slot))
			state = partition.Pack(p, down|own)
		}
		to[i] = state
	}
}
