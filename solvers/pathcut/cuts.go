package pathcut

import (
	"context"
	"math"
	"slices"

	"netrel/solvers"
	"netrel/solvers/internal/mincut"
)

// impossibleCost stands for −ln 0, and is above that of any positive float.
const impossibleCost = 1000

// cost returns −ln P.
func cost(pr solvers.Probability) float64 {
	if pr.Q() < pr.P() {
		return -math.Log1p(-pr.Q())
	}
	return min(-math.Log(pr.P()), impossibleCost)
}

// cutFinder finds the most probable cutset, as a minimum cut.
type cutFinder struct {
	network         *mincut.Network
	terminals       []int
	costs, capacity []float64
}

func newCutFinder(p *solvers.Problem) *cutFinder {
	isTerminal := p.IsTerminal()
	f := &cutFinder{network: mincut.New(p.Graph, false), terminals: mincut.Nearby(p.Graph, slices.Index(isTerminal, true), isTerminal)}
	for e := range p.Graph.Size() {
		f.costs = append(f.costs, cost(p.EdgeProbability(e).Complement()))
	}
	f.capacity = make([]float64, len(f.costs))
	return f
}

func (f *cutFinder) find(ctx context.Context, choices []choice) (set []int32, found bool, work float64) {
	for e, c := range choices {
		f.capacity[e] = [...]float64{free: f.costs[e], counts: 0, barred: math.Inf(1)}[c]
	}
	best := mincut.Cut{Capacity: math.Inf(1)}
	f.network.Work = 0
	f.network.Cuts(ctx, f.capacity, f.terminals, math.Inf(1), func(cut mincut.Cut) float64 {
		if cut.Capacity < best.Capacity {
			best = cut
		}
		return best.Capacity * (1 - 1e-12)
	})
	set = slices.DeleteFunc(best.Elements, func(e int32) bool { return choices[e] != free })
	return set, !math.IsInf(best.Capacity, 1), arcWork * f.network.Work
}

const arcWork = 10
