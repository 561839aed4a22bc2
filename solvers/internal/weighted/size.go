package weighted

import "netrel/solvers"

// ValueBytes bounds the size of one number that Solve's ring holds for p.
func ValueBytes(p *solvers.Problem) float64 {
	bits := 64.0
	switch p.Goal {
	case solvers.Polynomial:
		elements, countBits := Extent(p)
		bits += float64(elements+1) * float64(countBits+7)
	case solvers.Fraction:
		for e := 0; len(p.EdgeP) > 0 && e < p.Graph.Size(); e++ {
			bits += float64(p.EdgeProbability(e).Rat().Denom().BitLen())
		}
		for v := 0; len(p.VertexP) > 0 && v < p.Graph.Order(); v++ {
			bits += float64(p.VertexProbability(v).Rat().Denom().BitLen())
		}
	}
	return bits / 8
}
