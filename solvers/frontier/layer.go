package frontier

import (
	"context"
	"math/bits"
	"slices"
	"unsafe"

	"netrel/internal/parallel"
)

// machine says what steps do to states of type K. Its methods take batches, so
// that calling through the interface costs nothing.
type machine[K comparable] interface {
	// landmarks returns the first state, and the two values that stand for the outcomes.
	landmarks() (start, works, fails K)
	advance(s step, from, to []K)
	hash(states []K, hashes []uint32)
}

// cargo says what happens to the values of type V that states carry. Between
// begin and finish its methods run in parallel, each on a shard of its own.
type cargo[V any] interface {
	start() V
	begin(s step, shards int)
	// remain fills in what the states that the step moves keep of their values.
	remain(kept, values []V)
	// settle takes the values of the states that the step ends.
	settle(shard int, working, failing []V)
	// arrive merges values[i] into held[places[i]]. Places from fresh on are new states.
	arrive(shard int, held []V, fresh int, places []uint32, values []V)
	finish()
	bytes() int64
}

// The states of a shard and its hash table should stay in the second-level cache.
const (
	shardStates  = 6000
	maxShardBits = 12
)

// A departing state is sorted into one of these two bins, or that of its next shard after them.
const (
	worksBin = iota
	failsBin
	firstShardBin
)

// layer holds the current states, split into shards by the top bits of their
// hashes. The number of shards depends only on the number of states, and each
// takes its arrivals in a fixed order, so threads cannot change any sum.
type layer[K comparable, V any] struct {
	machine      machine[K]
	cargo        cargo[V]
	works, fails K

	shards  []shard[K, V]
	size    int
	scratch []scratch[K, V] // one for each worker
	// outbox holds the departures of all shards, each in a range of its own.
	outbox batch[K, V]
}

type batch[K comparable, V any] struct {
	states []K
	values []V
}

type shard[K comparable, V any] struct {
	batch[K, V]
	// targets counts the states, at the front, that this step may lead to.
	targets int
	// The departures for bin b are outbox[base+bins[b] : base+bins[b+1]].
	base int
	bins []uint32
}

type scratch[K comparable, V any] struct {
	batch[K, V]
	next           []K
	hashes, places []uint32
	table          []uint32 // open addressing; 1 + the place of a state
}

// resize keeps the contents, and leaves room to grow.
func resize[T any](list []T, n int) []T {
	if n > cap(list) {
		return append(allocate[T](n + n/3)[:0], list...)[:n]
	}
	return list[:n]
}

func allocate[T any](n int) []T {
	list := make([]T, n)
	preferHugePages(list)
	return list
}

func (b *batch[K, V]) resize(n int) { b.states, b.values = resize(b.states, n), resize(b.values, n) }

func newLayer[K comparable, V any](m machine[K], c cargo[V], threads int) *layer[K, V] {
	start, works, fails := m.landmarks()
	return &layer[K, V]{
		machine: m, cargo: c, works: works, fails: fails, size: 1,
		shards:  []shard[K, V]{{batch: batch[K, V]{[]K{start}, []V{c.start()}}}},
		scratch: make([]scratch[K, V], threads),
	}
}

// bytesAfter bounds the memory in use once a step is done: every state may
// depart, and unless the step always acts, every departure may be a new state.
func (l *layer[K, V]) bytesAfter(s step) int64 {
	var state K
	var value V
	held := 0
	for i := range l.shards {
		held += cap(l.shards[i].states)
	}
	if s.trigger != always {
		held = max(held, 2*l.size)
	}
	entries := held + max(l.size+l.size/3, cap(l.outbox.states))
	return int64(entries)*int64(unsafe.Sizeof(state)+unsafe.Sizeof(value)) + 4*int64(len(l.shards))*int64(len(l.shards)) + l.cargo.bytes()
}

// apply takes one step: all shards send off the states that change, and then take in theirs.
func (l *layer[K, V]) apply(ctx context.Context, s step) error {
	if err := l.reshard(ctx); err != nil {
		return err
	}
	l.outbox = batch[K, V]{l.outbox.states[:0], l.outbox.values[:0]}
	l.outbox.resize(l.size)
	for i := 1; i < len(l.shards); i++ {
		l.shards[i].base = l.shards[i-1].base + len(l.shards[i-1].states)
	}
	l.cargo.begin(s, len(l.shards))
	if err := l.each(ctx, len(l.shards), func(w *scratch[K, V], i int) { l.depart(w, i, s) }); err != nil {
		return err
	}
	if err := l.each(ctx, len(l.shards), l.arrive); err != nil {
		return err
	}
	l.cargo.finish()
	l.size = 0
	for i := range l.shards {
		l.size += len(l.shards[i].states)
	}
	return nil
}

func (l *layer[K, V]) each(ctx context.Context, n int, task func(w *scratch[K, V], i int)) error {
	if n == 1 {
		task(&l.scratch[0], 0)
		return context.Cause(ctx)
	}
	return parallel.For(ctx, len(l.scratch), n, func(worker, i int) error {
		task(&l.scratch[worker], i)
		return nil
	})
}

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

// reshard halves or pairs the shards when the layer has grown or shrunk.
func (l *layer[K, V]) reshard(ctx context.Context) error {
	old := l.shards
	// Very many shards would spend their time on nearly empty bins.
	ideal := max(shardStates, 24*len(old))
	switch {
	case l.size > ideal*len(old) && len(old) < 1<<maxShardBits:
		l.shards = make([]shard[K, V], 2*len(old))
		return l.each(ctx, len(old), func(w *scratch[K, V], i int) { l.halve(w, old[i].batch, i) })
	case 8*l.size < ideal*len(old) && len(old) > 1:
		l.shards = make([]shard[K, V], len(old)/2)
		for i := range l.shards {
			a, b := old[2*i], old[2*i+1]
			l.shards[i].batch = batch[K, V]{append(a.states, b.states...), append(a.values, b.values...)}
		}
	}
	return nil
}

// halve splits a shard by the next bit of the hash. The lower half keeps the memory.
func (l *layer[K, V]) halve(w *scratch[K, V], whole batch[K, V], index int) {
	w.hashes = resize(w.hashes, len(whole.states))
	l.machine.hash(whole.states, w.hashes)
	halves := l.shards[2*index:][:2]
	halves[0].batch = batch[K, V]{whole.states[:0], whole.values[:0]}
	halves[1].batch = batch[K, V]{slices.Grow([]K(nil), len(whole.states)), slices.Grow([]V(nil), len(whole.states))}
	for i, hash := range w.hashes {
		half := &halves[uint64(hash)*uint64(len(l.shards))>>32&1]
		half.states, half.values = append(half.states, whole.states[i]), append(half.values, whole.values[i])
	}
}
