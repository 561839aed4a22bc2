// Package weighted turns an algorithm over a ring into a solver for every goal.
//
// A value is computed in floats. A fraction is computed in integers, with the
// weights of a/b being a and b − a. A polynomial is computed in integers too,
// by setting q = 1 and p to a power of two so large that the counts of the
// answer are its digits (Kronecker substitution).
package weighted

import (
	"math/big"
	"slices"

	"netrel/poly"
	"netrel/solvers"
	"netrel/solvers/internal/ring"
)

// Weights holds a weight for each edge and each vertex. A list is nil if
// nothing of its kind fails.
type Weights[T any] struct{ Edges, Vertices []ring.Weight[T] }

// Algorithm sums the weights of the working and of the failing states.
type Algorithm[T any] func(r ring.Ring[T], w Weights[T]) (ring.Outcome[T], error)

// Solve answers p with one of two instances of an algorithm.
func Solve(p *solvers.Problem, floats Algorithm[float64], integers Algorithm[*big.Int]) (*solvers.Result, error) {
	switch p.Goal {
	case solvers.Fraction:
		return solveFraction(p, integers)
	case solvers.Polynomial:
		return solvePolynomial(p, integers)
	}
	outcome, err := floats(ring.Floats{}, Floats(p))
	if err != nil {
		return nil, err
	}
	return &solvers.Result{Reliability: outcome.Works, Unreliability: outcome.Fails}, nil
}

// EdgesOnly refuses a problem in which anything but edges fails.
func EdgesOnly(p *solvers.Problem) error {
	switch {
	case p.Model != solvers.EdgeModel:
		return solvers.Unsupported("it is for the edge model, not the %v model", p.Model)
	case len(p.VertexP) > 0:
		return solvers.Unsupported("it does not let vertices fail")
	}
	return nil
}

// Floats returns the probabilities of p as weights.
func Floats(p *solvers.Problem) Weights[float64] {
	return fromProbabilities(p, func(pr solvers.Probability) ring.Weight[float64] {
		return ring.Weight[float64]{Up: pr.P(), Down: pr.Q()}
	})
}

// Elements returns the probabilities of the edges and then of the vertices in
// one list. What cannot fail is certain to be up.
func Elements(p *solvers.Problem) []ring.Weight[float64] {
	w := Floats(p)
	list := slices.Repeat([]ring.Weight[float64]{{Up: 1}}, p.Graph.Size()+p.Graph.Order())
	copy(list, w.Edges)
	copy(list[p.Graph.Size():], w.Vertices)
	return list
}

func fromProbabilities[T any](p *solvers.Problem, convert func(solvers.Probability) ring.Weight[T]) (w Weights[T]) {
	for e := 0; len(p.EdgeP) > 0 && e < p.Graph.Size(); e++ {
		w.Edges = append(w.Edges, convert(p.EdgeProbability(e)))
	}
	for v := 0; len(p.VertexP) > 0 && v < p.Graph.Order(); v++ {
		w.Vertices = append(w.Vertices, convert(p.VertexProbability(v)))
	}
	return w
}

func solveFraction(p *solvers.Problem, algorithm Algorithm[*big.Int]) (*solvers.Result, error) {
	var denominators []*big.Int
	outcome, err := algorithm(ring.Integers{}, fromProbabilities(p, func(pr solvers.Probability) ring.Weight[*big.Int] {
		r := pr.Rat()
		denominators = append(denominators, r.Denom())
		return ring.Weight[*big.Int]{Up: r.Num(), Down: new(big.Int).Sub(r.Denom(), r.Num())}
	}))
	if err != nil {
		return nil, err
	}
	denominator := ring.Fold(denominators, big.NewInt(1), ring.Integers{}.Mul)
	return FractionResult(new(big.Rat).SetFrac(outcome.Works, denominator)), nil
}

// FractionResult returns the result whose reliability is r.
func FractionResult(r *big.Rat) *solvers.Result {
	result := &solvers.Result{Fraction: r}
	result.Reliability, _ = r.Float64()
	result.Unreliability, _ = new(big.Rat).Sub(big.NewRat(1, 1), r).Float64()
	return result
}

// Extent returns the number of elements that the polynomial of p ranges over,
// and a number of bits that holds any of its counts.
func Extent(p *solvers.Problem) (elements, countBits int) {
	if p.Weights == nil {
		return p.Elements(), p.Elements() + 1
	}
	totals := make([]*big.Int, len(p.Weights))
	for i, w := range p.Weights {
		elements += w.Up.Elements()
		totals[i] = new(big.Int).Add(pack(w.Up, 0), pack(w.Down, 0))
	}
	return elements, ring.Fold(totals, big.NewInt(1), ring.Integers{}.Mul).BitLen() + 1
}

func solvePolynomial(p *solvers.Problem, algorithm Algorithm[*big.Int]) (*solvers.Result, error) {
	elements, countBits := Extent(p)
	digitBytes := (countBits + 7) / 8
	list := make([]ring.Weight[*big.Int], p.Elements())
	for i := range list {
		if w := p.ElementWeight(i); i > 0 && w == p.ElementWeight(i-1) {
			list[i] = list[i-1] // each takes a whole digit, so copies would add up
		} else {
			list[i] = ring.Weight[*big.Int]{Up: pack(w.Up, 8*digitBytes), Down: pack(w.Down, 8*digitBytes)}
		}
	}
	weights := Weights[*big.Int]{Vertices: list}
	if p.Model == solvers.EdgeModel {
		weights = Weights[*big.Int]{Edges: list}
	}
	outcome, err := algorithm(ring.Integers{}, weights)
	if err != nil {
		return nil, err
	}
	digits, counts := outcome.Works.Bytes(), make([]*big.Int, elements+1)
	for k := range counts {
		cut := max(0, len(digits)-digitBytes)
		counts[k], digits = new(big.Int).SetBytes(digits[cut:]), digits[:cut]
	}
	return &solvers.Result{Poly: poly.FromCounts(counts)}, nil
}

// pack evaluates the counts of f at 2^shift.
func pack(f *poly.Poly, shift int) *big.Int {
	sum := new(big.Int)
	for k := f.Elements(); k >= 0; k-- {
		sum.Lsh(sum, uint(shift)).Add(sum, f.Count(k))
	}
	return sum
}
