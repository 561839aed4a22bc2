package frontier

import "math/bits"

// arrive merges the states that were sent to a shard into it.
func (l *layer[K, V]) arrive(w *scratch[K, V], index int) {
	w.resize(0)
	for i := range l.shards {
		from := &l.shards[i]
		low, high := from.base+int(from.bins[firstShardBin+index]), from.base+int(from.bins[firstShardBin+index+1])
		w.states, w.values = append(w.states, l.outbox.states[low:high]...), append(w.values, l.outbox.values[low:high]...)
	}
	sh := &l.shards[index]
	old, arrivals := len(sh.states), len(w.states)
	if arrivals == 0 {
		return
	}

	// The candidates are the targets and then the new states, so that one index reaches both.
	w.next = resize(w.next[:0], sh.targets+arrivals)
	copy(w.next, sh.states[:sh.targets])
	w.table = resize(w.table[:0], 1<<bits.Len(uint(2*len(w.next))))
	w.hashes = resize(w.hashes[:0], max(sh.targets, arrivals))
	w.places = resize(w.places[:0], arrivals)
	l.machine.hash(w.next[:sh.targets], w.hashes)
	fillTable(w.table, w.hashes[:sh.targets])
	l.machine.hash(w.states, w.hashes)
	known := w.locate(sh.targets)

	// New states go behind those that moved, which are not targets.
	fresh := w.next[sh.targets:known]
	sh.resize(old + len(fresh))
	copy(sh.states[old:], fresh)
	targets, gap := uint32(sh.targets), uint32(old-sh.targets)
	for i, place := range w.places {
		if place >= targets {
			place += gap
		}
		w.places[i] = place
	}
	l.cargo.arrive(index, sh.values, old, w.places, w.values)
}

func fillTable(table, hashes []uint32) {
	clear(table)
	mask := uint32(len(table) - 1)
	for place, at := range hashes {
		for table[at&mask] != 0 {
			at++
		}
		table[at&mask] = uint32(place + 1)
	}
}

// locate finds each arrival among the known candidates, adding it if it is
// new, and returns how many are known then.
func (w *scratch[K, V]) locate(known int) int {
	table, candidates := w.table, w.next
	hashes, places := w.hashes[:len(w.states)], w.places[:len(w.states)]
	mask := uint32(len(table) - 1)
	for i, state := range w.states {
		for at := hashes[i]; ; at++ {
			entry := table[at&mask]
			if entry == 0 {
				candidates[known] = state
				known++
				entry = uint32(known)
				table[at&mask] = entry
			} else if candidates[entry-1] != state {
				continue
			}
			places[i] = entry - 1
			break
		}
	}
	return known
}
