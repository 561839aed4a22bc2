package subset

import (
	"context"
	"math"

	"netrel/solvers"
	"netrel/solvers/internal/ring"
	"netrel/solvers/internal/weighted"
)

func solveInFloats(ctx context.Context, p *solvers.Problem, o solvers.Options) (*solvers.Result, error) {
	w := weighted.Floats(p)
	odds := make([]wide, len(w.Edges))
	for e, weight := range w.Edges {
		down := widen(weight.Down, 0)
		if weight.Down == 0 {
			down = negligible
		}
		odds[e] = quotient(widen(weight.Up, 0), down)
	}
	var vertices []ring.Weight[wide]
	for _, weight := range w.Vertices {
		vertices = append(vertices, ring.Weight[wide]{Up: widen(weight.Up, 0), Down: widen(weight.Down, 0)})
	}
	r := newRecursion(wides{}, p)
	if err := r.solve(ctx, odds, o); err != nil {
		return nil, err
	}
	outcome, err := r.outcome(ctx, vertices)
	total := r.add(outcome.Works, outcome.Fails)
	return &solvers.Result{Reliability: quotient(outcome.Works, total).float(), Unreliability: quotient(outcome.Fails, total).float()}, err
}

// wide is fraction·2^exponent, since products of odds outgrow a float64. The
// fraction is from 1/2 up to 1, or else the number is wideZero.
type wide struct {
	fraction float64
	exponent int64
}

var (
	wideZero = wide{0, math.MinInt64 / 4}
	// negligible stands in for a failure probability of 0. Its effect underflows.
	negligible = wide{0.5, -2000}
)

func widen(x float64, exponent int64) wide {
	if x == 0 {
		return wideZero
	}
	fraction, more := math.Frexp(x)
	return wide{fraction, exponent + int64(more)}
}

func (w wide) float() float64 { return math.Ldexp(w.fraction, int(max(w.exponent, -2000))) }

func quotient(a, b wide) wide { return widen(a.fraction/b.fraction, a.exponent-b.exponent) }

// powerOfTwo returns 2^n for n up to 1023, and 0 below the normal floats.
func powerOfTwo(n int64) float64 { return math.Float64frombits(uint64(max(n+1023, 0)) << 52) }

// wides is the arithmetic of wide numbers.
type wides struct{}

func (wides) zero() wide         { return wideZero }
func (wides) one() wide          { return wide{0.5, 1} }
func (wides) mul(a, b wide) wide { return widen(a.fraction*b.fraction, a.exponent+b.exponent) }

func (wides) add(a, b wide) wide {
	top := max(a.exponent, b.exponent)
	return widen(a.fraction*powerOfTwo(a.exponent-top)+b.fraction*powerOfTwo(b.exponent-top), top)
}

// convolve sums in units of the bound, so a term that underflows is a
// probability below 1e-307.
func (wides) convolve(out, a, b, bound []wide, high int) {
	var sums [blockSets]float64
	bound = block(bound, high)
	for part := high; ; part = (part - 1) & high {
		left, right := block(a, part), block(b, high^part)
		for set := range bound {
			sums[set] += sumOverSubsets(left[:set+1], right[:set+1], bound[set].exponent)
		}
		if part == 0 {
			break
		}
	}
	for set := range bound {
		block(out, high)[set] = widen(sums[set], bound[set].exponent)
	}
}

// sumOverSubsets returns the sum of a[T]·b[S∖T] over T ⊆ S, in units of
// 2^unit, where S is the last index.
func sumOverSubsets(a, b []wide, unit int64) float64 {
	set := len(a) - 1
	term := func(part int) float64 {
		x, y := &a[part], &b[set^part]
		return x.fraction * y.fraction * powerOfTwo(x.exponent+y.exponent-unit)
	}
	if set == 0 {
		return term(0)
	}
	// Two sums, with and without the first vertex, keep the processor busy.
	first, rest := set&-set, set&(set-1)
	var with, without float64
	for part := rest; ; part = (part - 1) & rest {
		with += term(part | first)
		without += term(part)
		if part == 0 {
			return with + without
		}
	}
}
