package solvers

import (
	"fmt"
	"math/big"
	"slices"

	"netrel/graph"
)

// smallestTrusted is the least float whose digits survive the underflow of the terms summed into it.
const smallestTrusted = 1e-290

// settle finishes an exact value. The larger of reliability and unreliability
// is best known as the complement of the smaller, and the smaller may have underflowed.
func settle(p *Problem, r *Result) {
	if r.Kind != Exact || p.Goal == Polynomial {
		return
	}
	name, least := "unreliability", r.Unreliability
	if r.Reliability < r.Unreliability {
		name, least = "reliability", r.Reliability
	}
	if p.Goal == Value {
		if r.Reliability < r.Unreliability {
			r.Unreliability = 1 - least
		} else {
			r.Reliability = 1 - least
		}
	}
	switch {
	case least >= smallestTrusted:
	case p.Goal == Fraction:
		if !r.Fraction.IsInt() {
			r.Notes = append(r.Notes, fmt.Sprintf("the %s is below %g and underflows as a float; the fraction is exact", name, smallestTrusted))
		}
	case least > 0 || r.Reliability == 0 && p.canWork() || r.Unreliability == 0 && p.canFail():
		r.Notes = append(r.Notes, fmt.Sprintf("the %s is positive but below %g, so it underflows as a float; ask for the exact fraction", name, smallestTrusted))
	}
}

// allForegone returns the results if every problem is foregone, and else nil.
func allForegone(problems []*Problem) []*Result {
	results := make([]*Result, len(problems))
	for i, p := range problems {
		if results[i] = p.foregone(); results[i] == nil {
			return nil
		}
	}
	return results
}

// foregone returns the result if probabilities of 0 and 1 leave no doubt about it, and else nil.
func (p *Problem) foregone() *Result {
	certain := func(pr Probability) bool { return !pr.canWork() || !pr.canFail() }
	if !slices.ContainsFunc(p.EdgeP, certain) && !slices.ContainsFunc(p.VertexP, certain) {
		return nil
	}
	result := &Result{Reliability: 1}
	if !p.canWork() {
		result = &Result{Unreliability: 1}
	} else if p.canFail() {
		return nil
	}
	if p.Goal == Fraction {
		result.Fraction = new(big.Rat).SetFloat64(result.Reliability)
	}
	return result
}

// canWork reports whether some working state has a positive probability.
func (p *Problem) canWork() bool {
	possible := p.survivors(Probability.canWork)
	if p.Model != NodeModel {
		return p.worksIn(possible)
	}
	// The vertices that cannot fail must share a component that is large enough.
	holder := -1
	for v, c := range possible.of {
		if !p.VertexProbability(v).canFail() {
			if holder >= 0 && holder != c {
				return false
			}
			holder = c
		}
	}
	if holder >= 0 {
		return possible.sizes[holder] >= p.MinSize
	}
	return p.worksIn(possible)
}

// canFail reports whether some failing state has a positive probability.
func (p *Problem) canFail() bool {
	certain := p.survivors(func(pr Probability) bool { return !pr.canFail() })
	if !p.worksIn(certain) {
		return true
	}
	if p.Model != NodeModel {
		return false
	}
	// Otherwise it takes a second component: among the certain vertices, or one more apart from them.
	holder := -1
	for v, c := range certain.of {
		if certain.sizes[c] > 0 {
			if holder >= 0 && holder != c {
				return true
			}
			holder = c
			continue
		}
		apart := p.VertexProbability(v).canWork()
		for to := range p.Graph.Incident(v) {
			apart = apart && certain.sizes[certain.of[to]] == 0
		}
		if apart {
			return true
		}
	}
	return false
}

// components gives each vertex a component, whose size is 0 if the vertex is down.
type components struct{ of, sizes []int }

func (p *Problem) survivors(up func(Probability) bool) components {
	var b graph.Builder
	b.AddVertices(p.Graph.Order())
	for e, ends := range p.Graph.Edges() {
		if up(p.VertexProbability(ends.U)) && up(p.VertexProbability(ends.V)) && (p.Model != EdgeModel || up(p.EdgeProbability(e))) {
			b.AddEdge(ends.U, ends.V)
		}
	}
	g, _ := b.Graph() // a subgraph of a valid graph is valid
	of, count := g.Components()
	sizes := make([]int, count)
	for v, c := range of {
		if up(p.VertexProbability(v)) {
			sizes[c]++
		}
	}
	return components{of, sizes}
}

// worksIn reports whether a component holds all terminals or, in the other models, is large enough.
func (p *Problem) worksIn(c components) bool {
	holder := -1
	for v, isTerminal := range p.IsTerminal() {
		size := c.sizes[c.of[v]]
		switch {
		case p.Model != EdgeModel && size >= max(p.MinSize, 1):
			return true
		case p.Model == EdgeModel && isTerminal:
			if size == 0 || holder >= 0 && holder != c.of[v] {
				return false
			}
			holder = c.of[v]
		}
	}
	return p.Model == EdgeModel
}
