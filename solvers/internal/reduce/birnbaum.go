package reduce

// PartSlopes describes a part whose weights were scaled to sum to 1 on each edge.
type PartSlopes struct {
	Reliability float64
	// Birnbaum holds, for each edge, the reliability with it up less that with it down.
	Birnbaum []float64
}

// slope holds the reliability of the network with an element down, and what
// is gained when it is up instead. Keeping the gain apart avoids subtracting.
type slope struct{ down, gain float64 }

// Birnbaum returns the importance of every edge of the whole network from
// those in its parts, by running the merges backwards. The weights given to
// Apply must have been probabilities.
func Birnbaum(w *Weighted[float64], parts []PartSlopes) []float64 {
	// The reliability is the product of these factors.
	var factors []float64
	kept := make([][]float64, len(parts))
	for i, part := range w.Parts {
		factor := parts[i].Reliability
		for _, e := range part.edges {
			total := w.masses[e].Up + w.masses[e].Down
			kept[i], factor = append(kept[i], total), factor*total
		}
		factors = append(factors, factor)
	}
	for _, e := range w.required {
		factors = append(factors, w.masses[e].Up)
	}
	others := productsOfOthers(factors)

	slopes := make([]slope, len(w.masses))
	for i, part := range w.Parts {
		for j, otherEdges := range productsOfOthers(kept[i]) {
			e, gain, rest := part.edges[j], parts[i].Birnbaum[j], others[i]*otherEdges
			p, _ := Normalise(w.masses[e].Up, w.masses[e].Down)
			slopes[e] = slope{rest * max(0, parts[i].Reliability-p*gain), rest * gain}
		}
	}
	for i, e := range w.required {
		slopes[e].gain = others[len(parts)+i]
	}
	for i := len(w.merges) - 1; i >= 0; i-- {
		m, whole := w.merges[i], slopes[w.edges+w.vertices+i]
		slopes[m.a], slopes[m.b] = whole.through(m.op, w.masses[m.b]), whole.through(m.op, w.masses[m.a])
	}
	birnbaum := make([]float64, w.edges)
	for e := range birnbaum {
		birnbaum[e] = slopes[e].gain
	}
	return birnbaum
}

// through returns the slope of one operand of a merge, given the other.
func (s slope) through(op operation, other mass[float64]) slope {
	up, down := other.Up, other.Down
	switch op {
	case series:
		return slope{(up + down) * s.down, up * s.gain}
	case parallel:
		return slope{(up+down)*s.down + up*s.gain, down * s.gain}
	}
	return slope{up * s.down, up*s.gain + down*s.down}
}

// Normalise scales two weights to sum to 1. If both are zero, the network
// cannot work whatever they become.
func Normalise(up, down float64) (p, q float64) {
	if total := up + down; total > 0 {
		return up / total, down / total
	}
	return 0, 1
}

// productsOfOthers does not divide, so factors may be zero.
func productsOfOthers(factors []float64) []float64 {
	others := make([]float64, len(factors))
	before, after := 1.0, 1.0
	for i, factor := range factors {
		others[i], before = before, before*factor
	}
	for i := len(factors) - 1; i >= 0; i-- {
		others[i], after = others[i]*after, after*factors[i]
	}
	return others
}
