package rareevent

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"netrel/solvers"
)

// planRuns settles the targets that need no samples, and shares out the others
// among as few runs as it can.
func planRuns(ctx context.Context, targets []*target, seed uint64) (runs []run) {
	var failing, surviving []*target
	for _, t := range targets {
		pi := newPilot(t.Problem, seed)
		if t.Model == solvers.EdgeModel {
			t.classifyEdgeModel()
		} else {
			t.classifyNodeModel(pi)
		}
		// The points of a sweep share their runs instead.
		if len(targets) == 1 && !t.known {
			if r, ok := crudeRun(t, pi); ok {
				return []run{r}
			}
		}
		switch {
		case t.known:
		case t.survival:
			surviving = append(surviving, t)
		default:
			failing = append(failing, t)
		}
	}
	slices.SortStableFunc(failing, func(a, b *target) int { return cmp.Compare(floats.Sum(a.rates), floats.Sum(b.rates)) })
	for _, chain := range groups(failing, followsInTime) {
		runs = append(runs, newSplitting(ctx, chain))
	}
	for _, alike := range groups(surviving, func(a, b *target) bool { return a.uniform() && b.uniform() }) {
		runs = append(runs, newGrowth(alike))
	}
	return runs
}

// groups appends each target to the first group whose last member it may follow.
func groups(targets []*target, follows func(last, next *target) bool) (all [][]*target) {
	for _, t := range targets {
		if i := slices.IndexFunc(all, func(g []*target) bool { return follows(g[len(g)-1], t) }); i >= 0 {
			all[i] = append(all[i], t)
		} else {
			all = append(all, []*target{t})
		}
	}
	return all
}

// followsInTime reports whether every element is at least as reliable in next.
func followsInTime(last, next *target) bool {
	for e, r := range last.rates {
		if next.rates[e] < r {
			return false
		}
	}
	return true
}

func (t *target) vertexRates() []float64 { return t.rates[t.Graph.Size():] }

func (t *target) verticesFail() bool { return slices.Min(t.vertexRates()) < certainRate }

func (t *target) uniform() bool { return slices.Min(t.vertexRates()) == slices.Max(t.vertexRates()) }

func (t *target) classifyEdgeModel() {
	if !t.worksWith(func(rate float64) bool { return rate > 0 }) {
		t.known, t.survival = true, true
	} else {
		t.known = t.worksWith(func(rate float64) bool { return rate == certainRate })
	}
}

func (t *target) classifyNodeModel(pi pilot) {
	t.survival = pi.survivals < pi.failures
	t.known = !slices.ContainsFunc(t.vertexRates(), func(rate float64) bool { return 0 < rate && rate < certainRate })
	if !t.known && !t.survival {
		t.fails, t.works = tooFew(t.Problem)
		t.known = !t.canSplit()
	}
}

// canSplit reports whether the survivors can fail to be connected.
func (t *target) canSplit() bool {
	if root := slices.Index(t.vertexRates(), certainRate); root >= 0 {
		return !t.backboneReachesAll(root)
	}
	// Any two vertices can be the only survivors.
	rates, candidates := t.vertexRates(), t.candidates()
	seenFrom := make([]int, len(rates))
	for v, rate := range rates {
		near := 1
		for to := range t.Graph.Incident(v) {
			if to != v && rates[to] > 0 && seenFrom[to] != v+1 {
				near, seenFrom[to] = near+1, v+1
			}
		}
		if rate > 0 && near < candidates {
			return true
		}
	}
	return false
}

// candidates counts the vertices that can be up.
func (t *target) candidates() (count int) {
	for _, rate := range t.vertexRates() {
		if rate > 0 {
			count++
		}
	}
	return count
}

// backboneReachesAll reports whether root reaches every vertex that can be up
// through vertices that never fail.
func (t *target) backboneReachesAll(root int) bool {
	rates, seen, reached := t.vertexRates(), make([]bool, t.Graph.Order()), 1
	seen[root] = true
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for to := range t.Graph.Incident(queue[0]) {
			if seen[to] || rates[to] == 0 {
				continue
			}
			if seen[to], reached = true, reached+1; rates[to] == certainRate {
				queue = append(queue, to)
			}
		}
	}
	return reached == t.candidates()
}

// worksWith tests the state in which the elements of the chosen rates are up.
func (t *target) worksWith(up func(rate float64) bool) bool {
	g, isTerminal := t.Graph, t.IsTerminal()
	seen, queue := make([]bool, g.Order()), []int{slices.Index(isTerminal, true)}
	seen[queue[0]] = true
	for next := 0; next < len(queue); next++ {
		isTerminal[queue[next]] = false
		for to, e := range g.Incident(queue[next]) {
			if !seen[to] && up(t.rates[e]) && up(t.rates[g.Size()+to]) {
				seen[to], queue = true, append(queue, to)
			}
		}
	}
	return !slices.Contains(isTerminal, true)
}

// tooFew returns the probabilities that fewer than the minimum size survive, and that enough do.
func tooFew(p *solvers.Problem) (few, enough float64) {
	// exactly[i] is the chance of least+i survivors so far. Tails that underflow are dropped.
	exactly, least := []float64{1}, 0
	for v := 0; v < p.Graph.Order() && len(exactly) > 0; v++ {
		pr := p.VertexProbability(v)
		exactly = append(exactly, 0)
		for i := len(exactly) - 1; i > 0; i-- {
			exactly[i] = exactly[i]*pr.Q() + exactly[i-1]*pr.P()
		}
		exactly[0] *= pr.Q()
		if top := len(exactly) - 1; least+top == max(p.MinSize, 1) || exactly[top] < floor {
			enough, exactly = enough+exactly[top], exactly[:top]
		}
		for len(exactly) > 0 && exactly[0] < floor {
			exactly, least = exactly[1:], least+1
		}
	}
	return floats.Sum(exactly), enough
}
