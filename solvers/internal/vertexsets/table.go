// Package vertexsets decides the node and component models for 64 sets of
// surviving vertices at a time.
package vertexsets

import "math/bits"

// WordOrder is the number of vertices whose subsets fill one word. They are
// the low vertices, and the others are the high ones.
const WordOrder = 6

// Table is a family of vertex sets: bit s%64 of word s/64 stands for the set
// with mask s. So a word holds the sets that have the same high vertices.
type Table []uint64

// Words returns the length of a table over order vertices.
func Words(order int) int { return 1 << max(order-WordOrder, 0) }

// The sets of low vertices that contain vertex 0, 1 and so on.
const (
	with0 = 0xAAAAAAAAAAAAAAAA
	with1 = 0xCCCCCCCCCCCCCCCC
	with2 = 0xF0F0F0F0F0F0F0F0
	with3 = 0xFF00FF00FF00FF00
	with4 = 0xFFFF0000FFFF0000
	with5 = 0xFFFFFFFF00000000
)

// Families of low vertex sets: those that meet a mask, and those of a size.
var meeting, ofSize, ofSizeAtLeast = func() (meeting [64]uint64, exactly, atLeast [WordOrder + 2]uint64) {
	for set := range uint(64) {
		for mask := range uint(64) {
			if set&mask != 0 {
				meeting[mask] |= 1 << set
			}
		}
		size := bits.OnesCount(set)
		exactly[size] |= 1 << set
		for least := range size + 1 {
			atLeast[least] |= 1 << set
		}
	}
	return
}()

// touching returns the sets in word high that meet mask.
func touching(mask, high uint64) uint64 {
	common := mask >> WordOrder & high
	return meeting[mask%64] | uint64(int64(-common)>>63) // all ones if common is not zero
}

func atLeast(lowVertices int) uint64 { return ofSizeAtLeast[min(max(lowVertices, 0), WordOrder+1)] }

// setConnected fills t with the connected sets of the graph with these
// adjacency masks. Each arises from a smaller one by adding a neighbour.
func (t Table) setConnected(adjacency []uint64) {
	var low [WordOrder]uint64
	copy(low[:], adjacency)
	var singletons uint64
	for v := range min(len(adjacency), WordOrder) {
		singletons |= 1 << (1 << v)
	}
	t[0] = addLowNeighbours(singletons, &low, 0)
	for high := uint64(1); high < uint64(len(t)); high++ {
		var sets uint64
		if high&(high-1) == 0 {
			sets = 1
		}
		for rest := high; rest != 0; rest &= rest - 1 {
			without := high ^ rest&-rest
			sets |= t[without] & touching(adjacency[WordOrder+bits.TrailingZeros64(rest)], without)
		}
		t[high] = addLowNeighbours(sets, &low, high)
	}
}

// addLowNeighbours closes word high under adding a low vertex to a set that it
// is adjacent to. Adding v moves a set's bit up by 2^v.
func addLowNeighbours(sets uint64, low *[WordOrder]uint64, high uint64) uint64 {
	gain0, gain1 := touching(low[0], high)&^with0, touching(low[1], high)&^with1
	gain2, gain3 := touching(low[2], high)&^with2, touching(low[3], high)&^with3
	gain4, gain5 := touching(low[4], high)&^with4, touching(low[5], high)&^with5
	for {
		sets |= sets & gain0 << 1
		sets |= sets & gain1 << 2
		sets |= sets & gain2 << 4
		sets |= sets & gain3 << 8
		sets |= sets & gain4 << 16
		sets |= sets & gain5 << 32
		more := (sets&gain0<<1 | sets&gain1<<2) | (sets&gain2<<4 | sets&gain3<<8) | sets&gain4<<16
		if more&^sets == 0 {
			return sets
		}
		sets |= more
	}
}

// addSupersets closes t, a table over order vertices, under adding any vertex.
func (t Table) addSupersets(order int) {
	for high, sets := range t {
		for v := range min(order, WordOrder) {
			sets |= sets &^ meeting[1<<v] << (1 << v)
		}
		for rest := high; rest != 0; rest &= rest - 1 {
			sets |= t[high^rest&-rest]
		}
		t[high] = sets
	}
}

// AddCounts adds the number of sets of k vertices to counts[k], which must
// have room for WordOrder vertices even if the table is over fewer.
func (t Table) AddCounts(counts []int64) {
	for high, sets := range t {
		c := (*[WordOrder + 1]int64)(counts[bits.OnesCount(uint(high)):])
		c[0] += int64(sets & 1)
		c[1] += int64(bits.OnesCount64(sets & ofSize[1]))
		c[2] += int64(bits.OnesCount64(sets & ofSize[2]))
		c[3] += int64(bits.OnesCount64(sets & ofSize[3]))
		c[4] += int64(bits.OnesCount64(sets & ofSize[4]))
		c[5] += int64(bits.OnesCount64(sets & ofSize[5]))
		c[6] += int64(sets >> 63)
	}
}
