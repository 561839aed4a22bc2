package frontier

// depart puts the next states of those that change into the outbox, sorted by
// bin, and notes which of the shard's states the step may lead to.
func (l *layer[K, V]) depart(w *scratch[K, V], index int, s step) {
	sh := &l.shards[index]
	n := len(sh.states)
	w.states, w.places, sh.targets = fresh(w.states, n), fresh(w.places, n), fresh(sh.targets, n)
	l.machine.advance(s, sh.states, w.states)
	stay := separate(sh.states, w.states, sh.targets, w.places)
	next, changing := w.states[:n-stay], w.places[:n-stay]

	w.hashes, sh.bins = fresh(w.hashes, len(next)), fresh(sh.bins, firstShardBin+len(l.shards)+2)
	l.machine.hash(next, w.hashes)
	ended := l.countBins(next, w.hashes, sh.bins, changing, sh.targets[stay:])

	// Scattering in the cache and then copying is faster than scattering to memory.
	w.parcels = fresh(w.parcels, len(next))
	scatter(w.parcels, sh.bins[1:], w.hashes, next, changing, sh.values)
	copy(l.outbox[sh.base+ended:], w.parcels[ended:])

	w.values = fresh(w.values, ended)
	for i := range w.values {
		w.values[i] = w.parcels[i].value
	}
	l.cargo.settle(index, w.values[:sh.bins[failsBin]], w.values[sh.bins[failsBin]:])
	if s.trigger != always {
		l.cargo.remain(sh.values, changing)
		sh.targets = sh.targets[:stay+ended]
		return
	}
	for i, place := range sh.targets[:stay] {
		sh.states[i], sh.values[i], sh.targets[i] = sh.states[place], sh.values[place], uint32(i)
	}
	sh.states, sh.values, sh.targets = sh.states[:stay], sh.values[:stay], sh.targets[:stay]
}

// separate lists the places of the states that stay and of those that change,
// packs the successors of the latter at the front of next, and returns how
// many stay. It writes to both lists each time, because a branch would be unpredictable.
func separate[K comparable](states, next []K, staying, changing []uint32) (stay int) {
	next = next[:len(states)]
	for i, successor := range next {
		staying[stay], changing[i-stay], next[i-stay] = uint32(i), uint32(i), successor
		stay += oneIf(successor == states[i])
	}
	return stay
}

func oneIf(condition bool) (one int) {
	if condition {
		one = 1
	}
	return one
}

// countBins turns each hash into a bin, and sets bins[b+1] to where bin b
// starts. It lists the places of the states that end, and returns their number.
func (l *layer[K, V]) countBins(next []K, hashes, bins, places, ending []uint32) (ended int) {
	clear(bins)
	shards, works, fails := uint64(len(l.shards)), l.works, l.fails
	hashes, places = hashes[:len(next)], places[:len(next)]
	for i, successor := range next {
		lives := 1 - oneIf(successor == works) - oneIf(successor == fails)
		bin := lives*(firstShardBin+int(uint64(hashes[i])*shards>>32)) + failsBin*oneIf(successor == fails)
		hashes[i], ending[ended] = uint32(bin), places[i]
		bins[bin+2]++
		ended += 1 - lives
	}
	for b := 2; b < len(bins); b++ {
		bins[b] += bins[b-1]
	}
	return ended
}

// scatter moves each cursor from the start of its bin to the end.
func scatter[K comparable, V any](parcels []parcel[K, V], cursors, bins []uint32, next []K, places []uint32, values []V) {
	bins, places = bins[:len(next)], places[:len(next)]
	for i, bin := range bins {
		at := cursors[bin]
		cursors[bin] = at + 1
		parcels[at] = parcel[K, V]{next[i], values[places[i]]}
	}
}
