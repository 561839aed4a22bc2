package modular

import (
	"context"
	"math/bits"

	"netrel/graph"
	"netrel/poly"
	"netrel/solvers"
	"netrel/solvers/internal/ring"
)

// maxSizedQuotient is the order of the largest prime quotient that the
// component model takes apart. Other solvers know nothing of the sizes of
// modules, so it goes through the connected sets of the quotient itself.
const maxSizedQuotient = 16

// solvedWhole reports that the component model hands m on as it is.
func (j *job) solvedWhole(m *module) bool {
	return j.problem.Model == solvers.ComponentModel && m.kind == prime && (m.flat() || len(m.children) > maxSizedQuotient)
}

// walksQuotient reports that the component model goes through the connected sets of m's quotient.
func (j *job) walksQuotient(m *module) bool {
	return j.problem.Model == solvers.ComponentModel && m.kind == prime && m.order >= j.minSize && !j.solvedWhole(m)
}

// componentModules lists the modules whose structure matters in the component model.
func (j *job) componentModules(root *module) []*module {
	modules := []*module{root}
	for i := 0; i < len(modules); i++ {
		for _, child := range modules[i].children {
			if child.kind != single && child.order >= j.minSize && !j.solvedWhole(modules[i]) {
				modules = append(modules, child)
			}
		}
	}
	return modules
}

// combineComponents tallies a module in the component model.
func (c *counter) combineComponents(ctx context.Context, m *module, children []tally) (t tally, err error) {
	t = c.merge(m.order, children)
	var fails *poly.Poly
	switch {
	case m.order < c.minSize:
		fails = t.total
	case c.solvedWhole(m):
		t.works, err = c.solveWhole(ctx, m)
		return t, err
	case m.kind == union:
		fails = c.unionFails(m, children)
	case m.kind == join:
		// Enough survivors fail only if one child has them all.
		fails = c.tooSmall(t.total).Add(inOneChild(children, func(child tally) *poly.Poly {
			return child.fails().Sub(c.tooSmall(child.total))
		}))
	default:
		fails = c.newSizedQuotient(ctx, m, children).fails(1<<len(children) - 1)
	}
	t.works = t.total.Sub(fails)
	return t, context.Cause(ctx)
}

// unionFails merges the children that cannot work first, which needs no
// products without weights.
func (c *counter) unionFails(m *module, children []tally) *poly.Poly {
	var hopeless []tally
	var factors []*poly.Poly
	order := 0
	for i, child := range children {
		if child.works.IsZero() {
			hopeless, order = append(hopeless, child), order+m.children[i].order
		} else {
			factors = append(factors, child.fails())
		}
	}
	factors = append(factors, c.merge(order, hopeless).total)
	return ring.Fold(factors, nil, func(a, b *poly.Poly) *poly.Poly { return c.capped(a.Mul(b)) })
}

// wholeProblem states the polynomial problem of m alone.
func (c *counter) wholeProblem(m *module) (*solvers.Problem, error) {
	vertices, g := m.vertices(), m.quotient
	var err error
	if !m.flat() {
		g, err = graph.Induced(c.problem.Graph, vertices...)
	}
	part := &solvers.Problem{Graph: g, Model: solvers.ComponentModel, MinSize: c.minSize, Goal: solvers.Polynomial}
	for i := 0; c.weights != nil && i < len(vertices); i++ {
		part.Weights = append(part.Weights, c.weights[vertices[i]])
	}
	return part, err
}

func (c *counter) solveWhole(ctx context.Context, m *module) (*poly.Poly, error) {
	part, err := c.wholeProblem(m)
	if err != nil {
		return nil, err
	}
	result, err := c.handOn(ctx, part)
	if err != nil {
		return nil, err
	}
	return result.Poly, nil
}

// sizedQuotient sums the failing states of sets of children, given as masks.
type sizedQuotient struct {
	*counter
	ctx       context.Context
	adjacency []uint64
	children  []tally
	known     map[uint64]*poly.Poly
}

func (c *counter) newSizedQuotient(ctx context.Context, m *module, children []tally) *sizedQuotient {
	adjacency, _ := m.quotient.AppendMasks(nil)
	return &sizedQuotient{c, ctx, adjacency, children, map[uint64]*poly.Poly{0: poly.One(0)}}
}

// fails goes by the first child of the set. It has no survivors, or it is in a
// connected group of children with survivors, whose neighbours have none.
func (s *sizedQuotient) fails(set uint64) *poly.Poly {
	if f := s.known[set]; f != nil {
		return f
	}
	first := bits.TrailingZeros64(set)
	child := s.children[first]
	sum := child.none.Mul(s.fails(set & (set - 1)))

	// grow decides each neighbour of the group in turn. Up is the weight of the
	// group with too few survivors, and down that of the neighbours left out.
	var grow func(undecided, neighbours uint64, lone bool, up, down *poly.Poly)
	grow = func(undecided, neighbours uint64, lone bool, up, down *poly.Poly) {
		next := neighbours & undecided
		switch {
		case s.ctx.Err() != nil || up.IsZero() && !lone:
		case next == 0:
			if lone {
				up = child.fails().Sub(child.none)
			}
			sum = sum.Add(up.Mul(down).Mul(s.fails(undecided)))
		default:
			v := bits.TrailingZeros64(next)
			undecided &^= 1 << v
			grow(undecided, neighbours, lone, up, down.Mul(s.children[v].none))
			grow(undecided, neighbours|s.adjacency[v], false, s.tooSmall(up.Mul(s.tooSmall(s.children[v].some()))), down)
		}
	}
	grow(set&(set-1), s.adjacency[first], true, s.tooSmall(child.some()), poly.One(0))
	s.known[set] = s.capped(sum)
	return s.known[set]
}
