package solvers

import (
	"math/big"

	"netrel/poly"
	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
)

// weights holds those of the edges, and those of the vertices if they fail.
type weights[T any] struct{ edges, vertices []ring.Weight[T] }

// form translates between problems with one goal and weights in a ring.
type form[T any] interface {
	ring.Ring[T]
	read(p *Problem) weights[T]
	// write fills in the goal and the weights of p, and returns how to read its result.
	write(p *Problem, w weights[T]) func(*Result) ring.Outcome[T]
	result(w weights[T], outcome ring.Outcome[T]) *Result
	// gain returns how much more weight works in b than in a, which have the same total.
	gain(a, b ring.Outcome[T]) T
}

func readProbabilities[T any](p *Problem, convert func(Probability) ring.Weight[T]) weights[T] {
	spread := func(list []Probability, count int) []ring.Weight[T] {
		converted := make([]ring.Weight[T], count)
		for i := range converted {
			if i < len(list) {
				converted[i] = convert(list[i])
			} else {
				converted[i] = converted[0]
			}
		}
		return converted
	}
	if len(p.VertexP) == 0 {
		return weights[T]{edges: spread(p.EdgeP, p.Graph.Size())}
	}
	return weights[T]{spread(p.EdgeP, p.Graph.Size()), spread(p.VertexP, p.Graph.Order())}
}

func writeProbabilities[T any](p *Problem, w weights[T], convert func(ring.Weight[T]) Probability) {
	for _, weight := range w.edges {
		p.EdgeP = append(p.EdgeP, convert(weight))
	}
	for _, weight := range w.vertices {
		p.VertexP = append(p.VertexP, convert(weight))
	}
}

// total returns the weight of all states.
func (w weights[T]) total(r ring.Ring[T]) T {
	var totals []T
	for _, list := range [][]ring.Weight[T]{w.edges, w.vertices} {
		for _, weight := range list {
			totals = append(totals, ring.Total(r, weight))
		}
	}
	return ring.Fold(totals, r.One(), r.Mul)
}

type floatForm struct{ ring.Floats }

func (floatForm) read(p *Problem) weights[float64] {
	return readProbabilities(p, func(pr Probability) ring.Weight[float64] {
		return ring.Weight[float64]{Up: pr.p, Down: pr.q}
	})
}

func (f floatForm) write(p *Problem, w weights[float64]) func(*Result) ring.Outcome[float64] {
	p.Goal = Value
	writeProbabilities(p, w, func(weight ring.Weight[float64]) (pr Probability) {
		pr.p, pr.q = reduce.Normalise(weight.Up, weight.Down)
		return pr
	})
	return func(r *Result) ring.Outcome[float64] {
		total := w.total(f)
		return ring.Outcome[float64]{Works: total * r.Reliability, Fails: total * r.Unreliability}
	}
}

func (floatForm) result(_ weights[float64], outcome ring.Outcome[float64]) *Result {
	return &Result{Reliability: outcome.Works, Unreliability: outcome.Fails}
}

// gain subtracts the smaller pair, so its error is negligible beside both the
// reliability and the unreliability.
func (floatForm) gain(a, b ring.Outcome[float64]) float64 {
	if b.Works < a.Fails {
		return max(0, b.Works-a.Works)
	}
	return max(0, a.Fails-b.Fails)
}

// fractionForm gives the probability a/b the weights a and b − a.
type fractionForm struct{ ring.Integers }

func (fractionForm) read(p *Problem) weights[*big.Int] {
	return readProbabilities(p, func(pr Probability) ring.Weight[*big.Int] {
		r := pr.Rat()
		return ring.Weight[*big.Int]{Up: r.Num(), Down: new(big.Int).Sub(r.Denom(), r.Num())}
	})
}

func (f fractionForm) write(p *Problem, w weights[*big.Int]) func(*Result) ring.Outcome[*big.Int] {
	p.Goal = Fraction
	writeProbabilities(p, w, func(weight ring.Weight[*big.Int]) Probability {
		if weight.Up.Sign() == 0 {
			return exactProbability(new(big.Rat))
		}
		return exactProbability(new(big.Rat).SetFrac(weight.Up, ring.Total(f, weight)))
	})
	return func(r *Result) ring.Outcome[*big.Int] {
		works := f.Mul(w.total(f), r.Fraction.Num())
		return ring.Outcome[*big.Int]{Works: works.Quo(works, r.Fraction.Denom())}
	}
}

func (f fractionForm) result(w weights[*big.Int], outcome ring.Outcome[*big.Int]) *Result {
	pr := exactProbability(new(big.Rat).SetFrac(outcome.Works, w.total(f)))
	return &Result{Fraction: pr.exact, Reliability: pr.p, Unreliability: pr.q}
}

func (f fractionForm) gain(a, b ring.Outcome[*big.Int]) *big.Int { return f.Sub(b.Works, a.Works) }

// polyForm adds only polynomials over the same number of elements, so the
// result ranges over all of them.
type polyForm struct{}

func (polyForm) Zero() *poly.Poly               { return poly.FromInt64s(0) }
func (polyForm) One() *poly.Poly                { return poly.FromInt64s(1) }
func (polyForm) Add(a, b *poly.Poly) *poly.Poly { return a.Add(b) }
func (polyForm) Sub(a, b *poly.Poly) *poly.Poly { return a.Sub(b) }
func (polyForm) Mul(a, b *poly.Poly) *poly.Poly { return a.Mul(b) }
func (polyForm) Exact() bool                    { return true }

func (polyForm) read(p *Problem) weights[*poly.Poly] {
	edges := make([]ring.Weight[*poly.Poly], p.Graph.Size())
	for e := range edges {
		edges[e] = ring.Weight[*poly.Poly](p.ElementWeight(e))
	}
	return weights[*poly.Poly]{edges: edges}
}

func (polyForm) write(p *Problem, w weights[*poly.Poly]) func(*Result) ring.Outcome[*poly.Poly] {
	p.Goal = Polynomial
	plain := true
	for _, weight := range w.edges {
		p.Weights = append(p.Weights, Weight(weight))
		plain = plain && Weight(weight) == plainWeight
	}
	if plain {
		p.Weights = nil
	}
	return func(r *Result) ring.Outcome[*poly.Poly] { return ring.Outcome[*poly.Poly]{Works: r.Poly} }
}

func (polyForm) result(_ weights[*poly.Poly], outcome ring.Outcome[*poly.Poly]) *Result {
	return &Result{Poly: outcome.Works}
}

func (polyForm) gain(a, b ring.Outcome[*poly.Poly]) *poly.Poly { return b.Works.Sub(a.Works) }
