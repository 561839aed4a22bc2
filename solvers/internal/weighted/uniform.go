package weighted

import (
	"math/big"

	"netrel/poly"
	"netrel/solvers"
)

// Uniform reports whether all that can fail in p has the same probability, so
// that its plain polynomial answers it.
func Uniform(p *solvers.Problem) bool {
	if p.Weights != nil || p.Model == solvers.EdgeModel && len(p.VertexP) > 0 {
		return false
	}
	list := elementProbabilities(p)
	for _, pr := range list {
		if pr.P() != list[0].P() || pr.Q() != list[0].Q() || p.Goal == solvers.Fraction && pr.Rat().Cmp(list[0].Rat()) != 0 {
			return false
		}
	}
	return true
}

func elementProbabilities(p *solvers.Problem) []solvers.Probability {
	if p.Model == solvers.EdgeModel {
		return p.EdgeP
	}
	return p.VertexP
}

// FromPolynomial answers a uniform problem whose polynomial is f.
func FromPolynomial(p *solvers.Problem, f *poly.Poly) *solvers.Result {
	if p.Goal == solvers.Polynomial {
		return &solvers.Result{Poly: f}
	}
	at := new(big.Rat) // a graph without edges needs no probability
	if list := elementProbabilities(p); len(list) > 0 {
		at = list[0].Rat()
	}
	if p.Goal == solvers.Fraction {
		return FractionResult(f.Eval(at))
	}
	result := new(solvers.Result)
	result.Reliability, _ = f.BigFloat(at).Float64()
	result.Unreliability, _ = f.Complement().BigFloat(at).Float64()
	return result
}

// Bits returns about the length of the longest number that Solve works with.
func Bits(p *solvers.Problem) float64 {
	switch p.Goal {
	case solvers.Value:
		return 64
	case solvers.Polynomial:
		elements, countBits := Extent(p)
		return float64(elements+1) * float64(countBits+7)
	}
	bits := 0
	for e := 0; len(p.EdgeP) > 0 && e < p.Graph.Size(); e++ {
		bits += p.EdgeProbability(e).Rat().Denom().BitLen()
	}
	for v := 0; len(p.VertexP) > 0 && v < p.Graph.Order(); v++ {
		bits += p.VertexProbability(v).Rat().Denom().BitLen()
	}
	return float64(bits)
}
