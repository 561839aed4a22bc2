package solvers

import (
	"context"
	"slices"

	"netrel/graph"
	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
)

// sidesMayPay reports whether looking for separation pairs is cheap, both
// outright and beside solving the part as it stands.
func sidesMayPay[T any](n network[T], offers []*offer) bool {
	search := 1e-7 * float64(n.graph.Order()) * float64(n.graph.Size())
	return n.points[0].vertices == nil && search < 0.5 && (len(offers) == 0 || offers[0].Seconds > 0.01+20*search)
}

// solveBySides replaces each side by one edge: Johnson's triconnected
// reduction, which includes that of Wheatstone bridges.
func (s splitter[T]) solveBySides(ctx context.Context, n network[T], sides []reduce.Side, isTerminal []bool) ([]ring.Outcome[T], error) {
	inSide, outside := make([]bool, n.graph.Size()), slices.Clone(isTerminal)
	var added []graph.Edge
	addedWeights := make([][]ring.Weight[T], len(n.points))
	intact := make([][]ring.Weight[T], len(n.points)) // "no terminal is cut off inside"
	for _, side := range sides {
		joined, attached, err := s.solveSide(ctx, n, side, isTerminal)
		if err != nil {
			return nil, err
		}
		for k := range n.points {
			addedWeights[k] = append(addedWeights[k], ring.Weight[T]{Up: joined[k].Works, Down: s.form.gain(joined[k], attached[k])})
			intact[k] = append(intact[k], ring.Weight[T]{Up: attached[k].Works, Down: attached[k].Fails})
		}
		added = append(added, side.Ends)
		for _, e := range side.Edges {
			inSide[e] = true
		}
		for _, v := range side.Inner {
			outside[v] = false
		}
	}
	s.stats["triconnected_reductions"] += int64(len(sides))

	var kept []int
	for e, in := range inSide {
		if !in {
			kept = append(kept, e)
		}
	}
	rest := n.subnetwork(kept, added, outside, graph.Edge{})
	var keptTotals []T
	for k := range rest.points {
		keptTotals = append(keptTotals, rest.points[k].total(s.form))
		rest.points[k].edges = append(rest.points[k].edges, addedWeights[k]...)
	}
	outcomes, err := s.solveNetwork(ctx, rest)
	if err != nil || s.form.Exact() {
		return outcomes, err
	}
	for k := range outcomes {
		lost := ring.Fold(intact[k], ring.Weight[T]{}, func(a, b ring.Weight[T]) ring.Weight[T] { return ring.Series(s.form, a, b) }).Down
		outcomes[k].Fails = s.form.Add(outcomes[k].Fails, s.form.Mul(lost, keptTotals[k]))
	}
	return outcomes, nil
}

// solveSide returns the outcomes of "its ends and terminals are all joined"
// and of "each terminal is attached to an end".
func (s splitter[T]) solveSide(ctx context.Context, n network[T], side reduce.Side, isTerminal []bool) (joined, attached []ring.Outcome[T], err error) {
	terminals := make([]bool, len(isTerminal))
	for _, v := range side.Inner {
		terminals[v] = isTerminal[v]
	}
	terminals[side.Ends.U], terminals[side.Ends.V] = true, true
	if joined, err = s.solveNetwork(ctx, n.subnetwork(side.Edges, nil, terminals, graph.Edge{})); err != nil {
		return nil, nil, err
	}
	attached, err = s.solveNetwork(ctx, n.subnetwork(side.Edges, nil, terminals, side.Ends))
	return joined, attached, err
}

// subnetwork keeps some edges with their weights, adds others without, and
// makes one vertex of the two ends of merge.
func (n network[T]) subnetwork(kept []int, added []graph.Edge, isTerminal []bool, merge graph.Edge) network[T] {
	sub := network[T]{points: make([]weights[T], len(n.points))}
	var b graph.Builder
	numbers := map[int]int{}
	number := func(v int) int {
		if v == merge.V {
			v = merge.U
		}
		if _, known := numbers[v]; !known {
			if numbers[v] = b.AddVertices(1); isTerminal[v] {
				sub.terminals = append(sub.terminals, numbers[v])
			}
		}
		return numbers[v]
	}
	for _, e := range kept {
		b.AddEdge(number(n.graph.Edge(e).U), number(n.graph.Edge(e).V))
		for k, w := range n.points {
			sub.points[k].edges = append(sub.points[k].edges, w.edges[e])
		}
	}
	for _, e := range added {
		b.AddEdge(number(e.U), number(e.V))
	}
	sub.graph, _ = b.Graph() // a minor of a valid graph is valid
	return sub
}
