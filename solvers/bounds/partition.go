package bounds

import "math/bits"

// partition says which vertices of the frontier are connected so far. It has a
// byte for each slot: zero if the slot is free or its vertex is down, and else
// the label of its block. A label is one more than the first slot of the block,
// plus terminalFlag if the block holds a terminal, so equal partitions have
// equal bytes. The bytes of a word are handled all at once.
type partition []uint64

const (
	terminalFlag = 0x80
	maxSlots     = terminalFlag - 1

	everyByte = 0x0101010101010101
	topBits   = terminalFlag * everyByte
)

func (p partition) label(slot uint8) uint8 { return uint8(p[slot/8] >> (slot % 8 * 8)) }

func (p partition) set(slot, label uint8) {
	p[slot/8] = p[slot/8]&^(0xff<<(slot%8*8)) | uint64(label)<<(slot%8*8)
}

// matches sets the top bit of each byte of word that equals label.
func matches(word uint64, label uint8) uint64 {
	x := word ^ uint64(label)*everyByte
	return ^((x&^topBits + ^uint64(topBits)) | x) & topBits
}

// relabel gives the blocks a and b the label to.
func (p partition) relabel(a, b, to uint8) {
	for i, word := range p {
		chosen := (matches(word, a) | matches(word, b)) >> 7
		p[i] = word&^(chosen*0xff) | chosen*uint64(to)
	}
}

// join merges two blocks, and returns the new label.
func (p partition) join(a, b uint8) uint8 {
	label := min(a&^terminalFlag, b&^terminalFlag) | (a|b)&terminalFlag
	p.relabel(a, b, label)
	return label
}

// holdsAllTerminals reports whether no other block holds a terminal.
func (p partition) holdsAllTerminals(label uint8) bool {
	for _, word := range p {
		if word&topBits != matches(word, label) {
			return false
		}
	}
	return true
}

// free empties a slot, and reports whether that leaves a terminal cut off.
func (p partition) free(slot uint8) (cutOff bool) {
	label := p.label(slot)
	p.set(slot, 0)
	if label&^terminalFlag != slot+1 {
		return false
	}
	for i, word := range p {
		if found := matches(word, label); found != 0 {
			first := uint8(8*i + bits.TrailingZeros64(found)/8)
			p.relabel(label, label, (first+1)|label&terminalFlag)
			return false
		}
	}
	return label&terminalFlag != 0
}

func (p partition) hash() (h uint64) {
	for _, word := range p {
		high, low := bits.Mul64(h^word^0x2d358dccaa6c78a5, 0x9e3779b97f4a7c15)
		h = high ^ low
	}
	return h
}
