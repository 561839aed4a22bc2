package frontier

import (
	"math"
	"slices"

	"netrel/graph"
	"netrel/solvers"
	"netrel/solvers/internal/order"
	"netrel/solvers/internal/partition"
)

// predict estimates the number of states at each step.
func (w *walker) predict(tangle float64) {
	w.expected = make([]float64, len(w.schedule.steps))
	reachable := 1.0
	for i, s := range w.schedule.steps {
		if s.trigger != always {
			reachable *= 2
		}
		reachable = min(reachable, w.states(s, tangle))
		w.expected[i] = reachable
	}
}

func (w *walker) states(s step, tangle float64) float64 {
	width := float64(s.width)
	if w.problem.Model != solvers.EdgeModel {
		// Any of the vertices may be down, and an edge between two leaves less to choose.
		states := max(math.Exp2(min(width, 500)), 1.5*partition.Count(int(s.width), tangle)*math.Pow(0.8, float64(s.ties)))
		if w.problem.Model == solvers.ComponentModel {
			return states * math.Pow(1+float64(w.minSize())/3, min(width/3, 20))
		}
		return states * (1 + float64(w.minSize()-1)/2)
	}
	states := partition.Count(int(s.width), tangle)
	if w.schedule.knockOuts {
		states *= 1 + width/2
	}
	// The marks fall on up to one block for each terminal, out of about width/3 that they can reach.
	blocks := 1 + width/4
	return states * min(math.Pow(blocks, float64(s.terminals)/1.3), math.Exp2(width/2))
}

// stateBytes is the memory for one state, in its shard and in the outbox, with room to grow.
func (w *walker) stateBytes() float64 {
	switch {
	case w.packs():
		return 40
	case w.needsLongCells():
		return 170
	}
	return 100
}

func (w *walker) peakBytes() float64 {
	hashed := w.stateBytes() * slices.Max(w.expected)
	if w.mayGoDense() {
		return min(hashed, 1.3*denseBytes(w.schedule.slots))
	}
	return hashed
}

// seconds predicts the time of a walk on one core.
func (w *walker) seconds() (seconds float64) {
	const stepSeconds, denseSeconds, packedSeconds, wideSeconds = 3e-7, 4e-9, 2.5e-8, 1e-7
	perState := wideSeconds
	if w.packs() {
		perState = packedSeconds
	}
	peaks, isDense := w.schedule.peaks(), false
	for i, states := range w.expected {
		width := int(w.schedule.steps[i].width)
		isDense = peaks[i] > 0 && (isDense || w.mayGoDense() && worthDense(states, width, peaks[i]))
		if isDense {
			seconds += denseSeconds * float64(completions[width][0])
		} else {
			seconds += perState * states
		}
	}
	return seconds + stepSeconds*float64(len(w.expected))
}

// tangleOf guesses how far from planar the graph is. Its minor-min-width bound
// is at most 5 if it is planar, and rises with the crossings that it needs.
func tangleOf(g *graph.Graph) float64 {
	return [...]float64{0.1, 0.6, 0.85, 1}[min(max(order.MinorMinWidth(g)-5, 0), 3)]
}
