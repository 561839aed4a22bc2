package frontier

// depart puts the next states of those that change into the outbox, sorted by
// bin. It leaves the shard as: states that stay, that end, that move.
func (l *layer[K, V]) depart(w *scratch[K, V], index int, s step) {
	sh := &l.shards[index]
	n := len(sh.states)
	w.resize(n)
	w.next = resize(w.next, n)
	l.machine.advance(s, sh.states, w.next)
	stay := separate(sh.batch, w.batch, w.next)
	next := w.next[:n-stay]

	w.hashes = resize(w.hashes, len(next))
	l.machine.hash(next, w.hashes)
	sh.bins = resize(sh.bins, firstShardBin+len(l.shards)+2)
	l.countBins(next, w.hashes, sh.bins)

	out := batch[K, V]{l.outbox.states[sh.base:][:len(next)], l.outbox.values[sh.base:][:len(next)]}
	cursors, changed := sh.bins[1:], sh.states[stay:]
	states, values := w.states[:len(next)], w.values[:len(next)]
	for i, bin := range w.hashes[:len(next)] {
		at := cursors[bin]
		cursors[bin]++
		out.states[at], out.values[at], changed[at] = next[i], values[i], states[i]
	}

	ended := sh.bins[firstShardBin]
	l.cargo.settle(index, out.values[:sh.bins[failsBin]], out.values[sh.bins[failsBin]:ended])
	if s.trigger == always {
		sh.resize(stay)
		sh.targets = stay
	} else {
		l.cargo.remain(sh.values[stay:], out.values)
		sh.targets = stay + int(ended)
	}
}

// separate packs the states that stay at the front of held and returns their
// number. The others go to the front of changed, and their successors to the
// front of next. It writes both places each time, because a branch would be
// unpredictable.
func separate[K comparable, V any](held, changed batch[K, V], next []K) (stay int) {
	values := held.values[:len(held.states)]
	next = next[:len(held.states)]
	for i, state := range held.states {
		value, successor, moved := values[i], next[i], i-stay
		held.states[stay], values[stay] = state, value
		changed.states[moved], changed.values[moved], next[moved] = state, value, successor
		if successor == state {
			stay++
		}
	}
	return stay
}

// countBins turns each hash into a bin, and sets bins[b+1] to where bin b starts.
func (l *layer[K, V]) countBins(next []K, hashes, bins []uint32) {
	clear(bins)
	shards, works, fails := uint64(len(l.shards)), l.works, l.fails
	hashes = hashes[:len(next)]
	for i := range next {
		bin := firstShardBin + uint32(uint64(hashes[i])*shards>>32)
		if next[i] == works {
			bin = worksBin
		}
		if next[i] == fails {
			bin = failsBin
		}
		hashes[i] = bin
		bins[bin+2]++
	}
	for b := 2; b < len(bins); b++ {
		bins[b] += bins[b-1]
	}
}
