package reduce

import (
	"slices"

	"netrel/solvers/internal/ring"
)

// mass splits the weight of a merged element three ways: it acts as a working
// edge, it acts as a failed edge, or it has lost a terminal inside it.
type mass[T any] struct {
	ring.Weight[T]
	lost T
}

// Weighted is a Reduction with weights on its elements.
type Weighted[T any] struct {
	*Reduction
	ring   ring.Ring[T]
	masses []mass[T]
}

// Apply carries weights through the reduction. The vertex weights are nil
// unless the reduction was made for failing vertices.
func Apply[T any](red *Reduction, r ring.Ring[T], edges, vertices []ring.Weight[T]) *Weighted[T] {
	w := &Weighted[T]{red, r, make([]mass[T], 0, len(edges)+len(vertices)+len(red.merges))}
	zero := r.Zero()
	for _, weight := range slices.Concat(edges, vertices) {
		w.masses = append(w.masses, mass[T]{weight, zero})
	}
	for _, m := range red.merges {
		w.masses = append(w.masses, w.merged(m.op, w.masses[m.a], w.masses[m.b]))
		if r.Exact() { // exact values are large, and only Birnbaum looks back
			w.masses[m.a], w.masses[m.b] = mass[T]{}, mass[T]{}
		}
	}
	return w
}

func (w *Weighted[T]) merged(op operation, a, b mass[T]) (m mass[T]) {
	r := w.ring
	switch op {
	case series:
		m.Weight = ring.Series(r, a.Weight, b.Weight)
	case parallel:
		m.Weight = ring.Parallel(r, a.Weight, b.Weight)
	case bypass:
		m.Up, m.Down = r.Mul(a.Up, b.Up), r.Add(r.Mul(a.Up, b.Down), r.Mul(a.Down, b.Up))
	}
	if !r.Exact() {
		m.lost = ring.Series(r, w.intact(a), w.intact(b)).Down
		if op == bypass {
			m.lost = r.Add(m.lost, r.Mul(a.Down, b.Down))
		}
	}
	return m
}

// intact returns the weight of "the element has lost no terminal".
func (w *Weighted[T]) intact(m mass[T]) ring.Weight[T] {
	return ring.Weight[T]{Up: ring.Total(w.ring, m.Weight), Down: m.lost}
}

// PartWeights returns the weights in Parts[i], where Up + Down of an edge may
// be less than for the edges that it replaces. The vertex weights are nil if
// no vertex of the part can fail.
func (w *Weighted[T]) PartWeights(i int) (edges, vertices []ring.Weight[T]) {
	part := w.Parts[i]
	for _, e := range part.edges {
		edges = append(edges, w.masses[e].Weight)
	}
	if w.vertices == 0 || part.Terminals == nil {
		return edges, nil
	}
	for _, v := range part.Vertices {
		vertices = append(vertices, w.masses[w.edges+v].Weight)
	}
	for _, v := range part.Terminals {
		vertices[v] = ring.Weight[T]{Up: w.ring.One(), Down: w.ring.Zero()}
	}
	return edges, vertices
}

// Combine returns the outcome of the network from those of its parts under PartWeights.
func (w *Weighted[T]) Combine(parts []ring.Outcome[T]) ring.Outcome[T] {
	all := w.allOf(w.factors(parts))
	if w.Disconnected {
		return ring.Outcome[T]{Works: w.ring.Mul(all.Up, w.ring.Zero()), Fails: all.Up}
	}
	return ring.Outcome[T]{Works: all.Up, Fails: all.Down}
}

// factors lists the independent events that all have to happen: the parts,
// then the required elements, then the free ones.
func (w *Weighted[T]) factors(parts []ring.Outcome[T]) []ring.Weight[T] {
	r := w.ring
	factors := make([]ring.Weight[T], 0, len(parts)+len(w.required)+len(w.free))
	for i, outcome := range parts {
		factor := ring.Weight[T]{Up: outcome.Works}
		if !r.Exact() {
			var intact []ring.Weight[T]
			for _, e := range w.Parts[i].edges {
				intact = append(intact, w.intact(w.masses[e]))
			}
			factor.Down = r.Add(outcome.Fails, w.allOf(intact).Down)
		}
		factors = append(factors, factor)
	}
	for _, e := range w.required {
		factor := w.masses[e].Weight
		if !r.Exact() {
			factor.Down = r.Add(factor.Down, w.masses[e].lost)
		}
		factors = append(factors, factor)
	}
	for _, e := range w.free {
		factors = append(factors, w.intact(w.masses[e]))
	}
	return factors
}

func (w *Weighted[T]) allOf(events []ring.Weight[T]) ring.Weight[T] {
	r := w.ring
	return ring.Fold(events, ring.Weight[T]{Up: r.One(), Down: r.Zero()}, func(a, b ring.Weight[T]) ring.Weight[T] {
		if r.Exact() {
			return ring.Weight[T]{Up: r.Mul(a.Up, b.Up)}
		}
		return ring.Series(r, a, b)
	})
}
