package frontier

import "math/bits"

// arrive merges the states that were sent to a shard into it.
func (l *layer[K, V]) arrive(w *scratch[K, V], index int) {
	l.collect(w, firstShardBin+index)
	sh := &l.shards[index]
	old, arrivals := len(sh.states), len(w.states)
	if arrivals == 0 {
		return
	}

	// The candidates are the targets and then the new states; homes gives their places.
	targets := len(sh.targets)
	w.candidates, w.homes = fresh(w.candidates, targets+arrivals), fresh(w.homes, targets+arrivals)
	for i, place := range sh.targets {
		w.candidates[i], w.homes[i] = sh.states[place], place
	}
	w.table = fresh(w.table, 1<<bits.Len(uint(2*targets+arrivals)))
	w.hashes, w.places = fresh(w.hashes, max(targets, arrivals)), fresh(w.places, arrivals)
	l.machine.hash(w.candidates[:targets], w.hashes)
	fillTable(w.table, w.hashes[:targets])
	l.machine.hash(w.states, w.hashes)
	known := w.locate(targets, uint32(old))

	sh.resize(old + known - targets)
	copy(sh.states[old:], w.candidates[targets:known])
	l.cargo.arrive(index, sh.values, old, w.places, w.values)
}

// collect gathers one bin of every shard's departures.
func (l *layer[K, V]) collect(w *scratch[K, V], bin int) {
	w.parcels = w.parcels[:0]
	for i := range l.shards {
		from := &l.shards[i]
		w.parcels = append(w.parcels, l.outbox[from.base:][from.bins[bin]:from.bins[bin+1]]...)
	}
	w.states, w.values = fresh(w.states, len(w.parcels)), fresh(w.values, len(w.parcels))
	states, values := w.states[:len(w.parcels)], w.values[:len(w.parcels)]
	for i, p := range w.parcels {
		states[i], values[i] = p.state, p.value
	}
}

func fillTable(table, hashes []uint32) {
	clear(table)
	mask := uint32(len(table) - 1)
	for candidate, at := range hashes {
		for table[at&mask] != 0 {
			at++
		}
		table[at&mask] = uint32(candidate + 1)
	}
}

// locate finds the place of each arrival among the known candidates. A new one
// gets the next free place. It returns how many are known then.
func (w *scratch[K, V]) locate(known int, free uint32) int {
	table, candidates, homes := w.table, w.candidates, w.homes
	hashes, places := w.hashes[:len(w.states)], w.places[:len(w.states)]
	mask := uint32(len(table) - 1)
	for i, state := range w.states {
		for at := hashes[i]; ; at++ {
			entry := table[at&mask]
			if entry == 0 {
				candidates[known], homes[known], places[i] = state, free, free
				known, free = known+1, free+1
				table[at&mask] = uint32(known)
				break
			}
			if candidates[entry-1] == state {
				places[i] = homes[entry-1]
				break
			}
		}
	}
	return known
}
