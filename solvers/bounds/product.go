package bounds

import (
	"cmp"
	"context"
	"slices"

	"netrel/solvers/internal/effort"
	"netrel/solvers/internal/interval"
	"netrel/solvers/internal/mincut"
	"netrel/solvers/internal/ring"
)

// thresholdStep divides the threshold from one pass to the next.
const thresholdStep = 4

// product bounds the reliability as a product with a factor for each terminal
// but the first, so its error grows only in proportion to the size of a network.
//
// Merge the terminals before v into a root. Let A be the event that v is cut off
// from the root, and K the event that the network works once v is merged too.
// The factor of v is 1 − P(A | K).
//
// By Harris's inequality P(A | K) ≤ P(A). For the other side, split A into cases
// that each fix some elements. Given a case, K holds if it would with those
// elements up, and if the ends of the failed ones reach the root or v. Both events
// are increasing, so P(case | K) ≥ P(case) × Π P(an end reaches them | case).
type product struct {
	net       *network
	terminals []int
	threshold float64
	// factors holds the best bound so far on the factor of each terminal.
	factors []chance
	// next is the terminal at which the pass for this threshold goes on.
	next int
	// open says that this pass has left a case open.
	open bool
}

func newProduct(net *network) *product { return &product{net: net, threshold: 1, next: 1} }

func (p *product) try(ctx context.Context, a allowance) (result attempt) {
	if p.terminals == nil {
		strongest := slices.MinFunc(p.net.terminals(), func(u, v int) int { return cmp.Compare(p.net.isolation(u), p.net.isolation(v)) })
		p.terminals = mincut.Nearby(p.net.Graph, strongest, p.net.isTerminal)
		p.factors = slices.Repeat([]chance{interval.Unknown}, len(p.terminals))
		p.factors[0] = interval.Always
	}
	x := newExplorer(ctx, p.net, a.work)
	for result.end == effort.Done && p.pass(x) {
		if !p.open || p.threshold < 1e-300 {
			result.end = noGain
		}
		p.threshold, p.next, p.open = min(p.threshold, p.total().Down.High)/thresholdStep, 1, false
	}
	result.chance, result.work = p.total(), x.work
	return result
}

// pass goes on through the terminals, and reports whether it got to the end.
func (p *product) pass(x *explorer) bool {
	clear(x.isRoot)
	x.work += 100 * float64(len(p.terminals))
	for _, v := range p.terminals[:p.next] {
		x.isRoot[v] = true
	}
	for ; p.next < len(p.terminals) && !x.exhausted(); p.next++ {
		v := p.terminals[p.next]
		p.factors[p.next] = p.factors[p.next].Meet(p.factor(x, int32(v)))
		if x.isRoot[v] = true; x.exhausted() {
			return false
		}
	}
	return p.next == len(p.terminals)
}

func (p *product) total() chance {
	return ring.Fold(p.factors, interval.Always, chance.And)
}

func (p *product) factor(x *explorer, v int32) chance {
	var atLeast interval.Sum
	s := search{source: v, threshold: p.threshold}
	s.onCut = func(mass interval.Interval) {
		if p.next < len(p.terminals)-1 { // else K is certain
			x.isRoot[v] = true
			mass = mass.Mul(p.endsReachRoots(x, mass))
			x.isRoot[v] = false
		}
		atLeast.Add(mass)
	}
	x.explore(&s, interval.One)
	p.open = p.open || s.open
	return interval.Failing(interval.Interval{Low: atLeast.Total().Low, High: s.atMost.Total().High})
}

// endsReachRoots bounds from below the chance that every vertex next to a failed
// element reaches a root, in a case of the given mass.
func (p *product) endsReachRoots(x *explorer, mass interval.Interval) interval.Interval {
	var ends []int
	for _, e := range x.failed {
		if v := int(e) - x.Size(); v < 0 {
			ends = append(ends, x.Edge(int(e)).U, x.Edge(int(e)).V)
		} else {
			for to := range x.Incident(v) {
				ends = append(ends, to)
			}
		}
	}
	slices.Sort(ends)
	all := interval.One
	for _, v := range slices.Compact(ends) {
		if !x.isRoot[v] && x.states[x.Size()+v] != down && all.Low > 0 {
			s := search{source: int32(v), threshold: p.threshold / mass.High}
			x.explore(&s, interval.One)
			all, p.open = all.Mul(s.atMost.Total().Complement()), p.open || s.open
		}
	}
	return all
}
