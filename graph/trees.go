package graph

import (
	"cmp"
	"container/heap"
	"context"
	"math/big"
	"math/bits"
)

// SpanningTrees returns the number of spanning trees, in which parallel edges
// count separately. It is 0 unless the graph is connected.
//
// By Kirchhoff's theorem this is a minor of the Laplacian matrix, found here by
// Bareiss's fraction-free elimination: O(n³) operations on integers for dense
// graphs, and far fewer for sparse ones. It fails only if ctx ends.
func (g *Graph) SpanningTrees(ctx context.Context) (*big.Int, error) {
	if count, ok := g.fewSpanningTrees(); ok {
		return new(big.Int).SetUint64(count), nil
	}
	if !g.Connected() {
		return new(big.Int), nil
	}
	return newLaplacian(g).minor(ctx)
}

// fewSpanningTrees serves small graphs for which the product of the degrees,
// which bounds every minor, fits a word.
func (g *Graph) fewSpanningTrees() (count uint64, ok bool) {
	const maxOrder = 20
	if g.order == 0 || g.order > maxOrder {
		return 0, false
	}
	// The upper triangle, without the minus signs off the diagonal.
	var a [maxOrder][maxOrder]uint64
	for _, e := range g.edgeList() {
		if u, v := min(e[0], e[1]), max(e[0], e[1]); u != v {
			a[u][v]++
			a[u][u]++
			a[v][v]++
		}
	}
	n := g.order - 1
	for v, bound := 0, uint64(1); v < n; v++ {
		var overflow uint64
		if overflow, bound = bits.Mul64(bound, a[v][v]); overflow != 0 {
			return 0, false
		} else if bound == 0 {
			return 0, true
		}
	}
	count = 1
	for k := 0; k < n && count != 0; k++ {
		for i := k + 1; i < n; i++ {
			for j := i; j < n; j++ {
				high, low := bits.Mul64(a[i][j], a[k][k])
				otherHigh, otherLow := bits.Mul64(a[k][i], a[k][j])
				var carry uint64
				if i == j {
					low, carry = bits.Sub64(low, otherLow, 0)
					high -= otherHigh + carry
				} else {
					low, carry = bits.Add64(low, otherLow, 0)
					high += otherHigh + carry
				}
				a[i][j], _ = bits.Div64(high, low, count)
			}
		}
		count = a[k][k]
	}
	return count, true
}

// laplacian is a sparse symmetric matrix under elimination.
type laplacian struct {
	rows  []map[int32]*matrixEntry // entry (u, v) is shared with (v, u)
	pivot *big.Int                 // the determinant of the rows eliminated so far
}

// matrixEntry is out of date by the factor pivot/asOf, so that a step touches
// only the entries that it really changes.
type matrixEntry struct {
	value big.Int
	asOf  *big.Int
}

func newLaplacian(g *Graph) *laplacian {
	l := &laplacian{rows: make([]map[int32]*matrixEntry, g.order), pivot: big.NewInt(1)}
	for v := range l.rows {
		l.rows[v] = map[int32]*matrixEntry{}
	}
	one := big.NewInt(1)
	for _, e := range g.edgeList() {
		if u, v := e[0], e[1]; u != v {
			l.at(u, v).Sub(l.at(u, v), one)
			l.at(u, u).Add(l.at(u, u), one)
			l.at(v, v).Add(l.at(v, v), one)
		}
	}
	return l
}

func (l *laplacian) at(u, v int32) *big.Int {
	e := l.rows[u][v]
	if e == nil {
		e = &matrixEntry{asOf: l.pivot}
		l.rows[u][v], l.rows[v][u] = e, e
	} else if e.asOf != l.pivot {
		e.value.Quo(e.value.Mul(&e.value, l.pivot), e.asOf)
		e.asOf = l.pivot
	}
	return &e.value
}

// minor eliminates all rows but one, always the shortest, to keep the matrix sparse.
func (l *laplacian) minor(ctx context.Context) (*big.Int, error) {
	var queue rowQueue
	for v, row := range l.rows {
		heap.Push(&queue, queuedRow{len(row), int32(v)})
	}
	for left := len(l.rows); left > 1; {
		next := heap.Pop(&queue).(queuedRow)
		if len(l.rows[next.vertex]) != next.length {
			continue
		}
		changed, err := l.eliminate(ctx, next.vertex)
		if err != nil {
			return nil, err
		}
		for _, v := range changed {
			heap.Push(&queue, queuedRow{len(l.rows[v]), v})
		}
		left--
	}
	return l.pivot, nil
}

func (l *laplacian) eliminate(ctx context.Context, k int32) (changed []int32, err error) {
	pivot := l.at(k, k)
	var column []*big.Int
	for v := range l.rows[k] {
		if v != k {
			changed, column = append(changed, v), append(column, l.at(k, v))
			delete(l.rows[v], k)
		}
	}
	var left, right, remainder big.Int
	for i, u := range changed {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for j, v := range changed[:i+1] {
			entry := l.at(u, v)
			left.Sub(left.Mul(entry, pivot), right.Mul(column[i], column[j]))
			entry.QuoRem(&left, l.pivot, &remainder)
			l.rows[u][v].asOf = pivot
		}
	}
	l.rows[k], l.pivot = nil, pivot
	return changed, nil
}

type queuedRow struct {
	length int
	vertex int32
}

type rowQueue []queuedRow

func (q rowQueue) Len() int      { return len(q) }
func (q rowQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *rowQueue) Push(row any) { *q = append(*q, row.(queuedRow)) }

func (q rowQueue) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].length, q[j].length), cmp.Compare(q[i].vertex, q[j].vertex)) < 0
}

func (q *rowQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
