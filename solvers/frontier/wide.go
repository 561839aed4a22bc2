package frontier

import "netrel/solvers"

const (
	wideSlots = 28
	// A cell below wideSlots names the leader of the block, which is its least
	// slot. A leader's cell is leaderBase plus the load of the block.
	downCell   = wideSlots
	leaderBase = wideSlots + 1
)

type cell interface{ uint8 | uint16 }

// wideState is the state for every model and for wide frontiers.
type wideState[C cell] struct {
	cells [wideSlots]C
	// tally counts the survivors in the node model, up to the minimum size, or is one of the constants below.
	tally int32
}

const (
	tallyWorks = -1 - iota
	tallyFails
	// tallyClosed says that a large enough component is complete, so no further vertex may be up.
	tallyClosed
)

func (w *wideState[C]) leader(slot uint8) uint8 {
	if w.cells[slot] < wideSlots {
		return uint8(w.cells[slot])
	}
	return slot
}

// wide is the general machine. The load of a block is 1 if it holds a terminal
// in the edge model, 0 in the node model, and its size in the component model.
// A vacant slot is a block with no load in the edge model, and else down.
type wide[C cell] struct {
	model   solvers.Model
	slots   uint8
	minSize int
	// marks is false if every vertex is a terminal.
	marks bool
}

func (m wide[C]) vacant() C {
	if m.model == solvers.EdgeModel {
		return leaderBase
	}
	return downCell
}

func (m wide[C]) landmarks() (start, works, fails wideState[C]) {
	for slot := range m.slots {
		start.cells[slot] = m.vacant()
	}
	return start, wideState[C]{tally: tallyWorks}, wideState[C]{tally: tallyFails}
}

func (m wide[C]) hash(states []wideState[C], hashes []uint32) {
	for i := range states {
		word := uint64(states[i].tally)
		for _, c := range states[i].cells[:m.slots] {
			word = word*67 + uint64(c)
		}
		hashes[i] = mix(word)
	}
}

func (m wide[C]) advance(s step, from, to []wideState[C]) {
	apply := m.applyToVertices
	if m.model == solvers.EdgeModel {
		apply = m.applyToEdges
	}
	for i := range to[:copy(to, from)] {
		if verdict := apply(&s, &to[i]); verdict != undecided {
			to[i] = wideState[C]{tally: int32(verdict)}
		}
	}
}

type verdict int32

const (
	undecided verdict = 0
	works     verdict = tallyWorks
	fails     verdict = tallyFails
)

func worksIf(condition bool) verdict {
	if condition {
		return works
	}
	return fails
}

func (m wide[C]) applyToEdges(s *step, w *wideState[C]) verdict {
	switch s.action {
	case abort:
		return fails
	case knockOut:
		w.cells[s.slot] = downCell
	case mark:
		w.cells[w.leader(s.slot)] = leaderBase + 1
	case join:
		if w.cells[s.slot] != downCell && w.cells[s.other] != downCell {
			m.join(w, s.slot, s.other, 1)
		}
	case detach:
		if load, closed := m.detach(w, s.slot); closed && !m.marks {
			return worksIf(s.complete && s.width == 1)
		} else if closed && load > 0 {
			return fails
		}
	}
	if m.marks && s.complete && m.count(w, leaderBase+1) == 1 {
		return works
	}
	return undecided
}

func (m wide[C]) applyToVertices(s *step, w *wideState[C]) verdict {
	switch s.action {
	case conclude:
		return worksIf(w.tally == tallyClosed)
	case rise:
		return m.rise(s, w)
	}
	if _, closed := m.detach(w, s.slot); closed && m.model == solvers.NodeModel {
		if int(w.tally) < m.minSize || m.count(w, leaderBase) > 0 {
			return fails
		}
		w.tally = tallyClosed
	}
	return undecided
}

func (m wide[C]) rise(s *step, w *wideState[C]) verdict {
	if w.tally == tallyClosed {
		return fails
	}
	if w.cells[s.slot] = leaderBase; m.model == solvers.ComponentModel {
		w.cells[s.slot]++
	} else if int(w.tally) < m.minSize {
		w.tally++
	}
	for other := range m.slots {
		if s.neighbours>>other&1 != 0 && w.cells[other] != downCell {
			m.join(w, s.slot, other, m.minSize)
		}
	}
	if m.model == solvers.ComponentModel && int(w.cells[w.leader(s.slot)]-leaderBase) >= m.minSize {
		return works
	}
	return undecided
}

// join unites two blocks and adds their loads, up to a limit.
func (m wide[C]) join(w *wideState[C], i, j uint8, maxLoad int) {
	a, b := w.leader(i), w.leader(j)
	if a == b {
		return
	}
	low, high := min(a, b), max(a, b)
	w.cells[low] = leaderBase + C(min(maxLoad, int(w.cells[low]-leaderBase)+int(w.cells[high]-leaderBase)))
	w.cells[high] = C(low)
	for slot := high + 1; slot < m.slots; slot++ {
		if w.cells[slot] == C(high) {
			w.cells[slot] = C(low)
		}
	}
}

// detach vacates a slot, and reports whether that closes a block, with its load.
func (m wide[C]) detach(w *wideState[C], slot uint8) (load C, closed bool) {
	own := w.cells[slot]
	if w.cells[slot] = m.vacant(); own < leaderBase {
		return 0, false
	}
	heir := slot
	for other := slot + 1; other < m.slots; other++ {
		if w.cells[other] != C(slot) {
			continue
		}
		if w.cells[other] = C(heir); heir == slot {
			heir, w.cells[other] = other, own
		}
	}
	return own - leaderBase, heir == slot
}

func (m wide[C]) count(w *wideState[C], value C) (n int) {
	for _, c := range w.cells[:m.slots] {
		if c == value {
			n++
		}
	}
	return n
}
