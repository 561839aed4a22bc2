package solvers

import (
	"sync"

	"netrel/poly"
	"netrel/solvers/internal/buzacott"
	"netrel/solvers/internal/vertexsets"
)

// Up to these limits an answer costs less than a plan would.
const (
	tinyNodeOrder = vertexsets.MaxInner
	tinyEdgeOrder = 10
	tinyEdgeSize  = 62 // so that every count fits an int64
)

// solveTiny returns the polynomial of a valid problem on a tiny graph, and nil
// for any other problem. Searches call it millions of times.
func solveTiny(p *Problem) *Result {
	switch {
	case p.Goal != Polynomial || p.Weights != nil:
		return nil
	case p.Model != EdgeModel && p.Graph.Order() <= tinyNodeOrder:
		return &Result{Solver: "bit-parallel", Poly: tinyNodePolynomial(p)}
	case p.Model == EdgeModel && p.Graph.Order() <= tinyEdgeOrder && p.Graph.Size() <= tinyEdgeSize:
		return &Result{Solver: "subset", Poly: tinyEdgePolynomial(p)}
	}
	return nil
}

func tinyNodePolynomial(p *Problem) *poly.Poly {
	var (
		masks  [tinyNodeOrder]uint64
		counts [tinyNodeOrder + 1]int64
		table  vertexsets.Table
	)
	adjacency, _ := p.Graph.AppendMasks(masks[:0])
	network := vertexsets.Network{Adjacency: adjacency, MinSize: max(p.MinSize, 1), AnyComponent: p.Model == ComponentModel}
	// Both tables are on the stack, and clearing the large one would dominate small graphs.
	const smallWords, largeWords = 64, 1 << (tinyNodeOrder - vertexsets.WordOrder)
	if words := vertexsets.Words(len(adjacency)); words <= smallWords {
		table = new([smallWords]uint64)[:words]
	} else {
		table = new([largeWords]uint64)[:words]
	}
	network.Fill(table, 0)
	table.AddCounts(counts[:])
	return poly.FromInt64s(counts[:len(adjacency)+1]...)
}

var tinyRecursions = sync.Pool{New: func() any { return new(buzacott.Recursion[int64]) }}

func tinyEdgePolynomial(p *Problem) *poly.Poly {
	recursion := tinyRecursions.Get().(*buzacott.Recursion[int64])
	defer tinyRecursions.Put(recursion)
	recursion.Reset(p.Graph, p.Terminals)
	for set := range recursion.Sets() {
		recursion.Solve(set)
	}
	counts := new([tinyEdgeSize + 1]int64)[:p.Graph.Size()+1]
	recursion.AddWorking(counts)
	// Substitute y = 1 + x.
	for done := range counts {
		for k := len(counts) - 2; k >= done; k-- {
			counts[k] += counts[k+1]
		}
	}
	return poly.FromInt64s(counts...)
}
