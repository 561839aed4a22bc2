package order

// queue is a binary heap that hands out vertices by least key, and then least
// rank. A vertex is pushed again when its key changes, and the caller skips
// the stale entries. It avoids container/heap, which allocates for each entry.
type queue []entry

type entry struct{ key, rank, vertex int32 }

func (a entry) before(b entry) bool { return a.key < b.key || a.key == b.key && a.rank < b.rank }

func (q *queue) push(e entry) {
	h := append(*q, e)
	i := len(h) - 1
	for ; i > 0 && e.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = e, h
}

func (q *queue) pop() entry {
	h := *q
	top, e, i := h[0], h[len(h)-1], 0
	*q = h[:len(h)-1]
	for child := 1; child < len(*q); child = 2*i + 1 {
		if h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(e) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = e
	return top
}
