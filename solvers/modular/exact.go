package modular

import (
	"context"
	"fmt"
	"math/big"

	"netrel/poly"
	"netrel/solvers"
	"netrel/solvers/internal/ring"
	"netrel/solvers/internal/weighted"
)

// tally holds the weights of the states of a module: of the one without
// survivors, of all, and of those that work.
type tally struct{ none, total, works *poly.Poly }

func (t tally) some() *poly.Poly  { return t.total.Sub(t.none) }
func (t tally) fails() *poly.Poly { return t.total.Sub(t.works) }

// counter evaluates a job in exact polynomials.
//
// Probabilities a/b become the constant weights a and b − a. Where sizes
// matter, each weight is multiplied by p^stride or q^stride, with a stride
// longer than the answer. Count k then belongs to k/stride survivors, or to
// any number of them from minSize on.
type counter struct {
	*job
	weights []solvers.Weight // nil for plain p and q
	stride  int
}

// plain reports that the polynomial without weights answers the problem.
func (j *job) plain() bool {
	if j.problem.Goal == solvers.Polynomial {
		return j.problem.Weights == nil
	}
	// Weights are longer numbers, but are tracked only up to the minimum size.
	return j.sizesMatter() && weighted.Uniform(j.problem) && j.problem.Graph.Order() < 1000+16*j.minSize
}

func (j *job) solveExactly(ctx context.Context) (*solvers.Result, error) {
	if _, bytes := j.arithmeticCost(); bytes > float64(j.options.MaxMemory) {
		what := fmt.Sprintf("the exact counts of %d vertices", j.problem.Graph.Order())
		return nil, &solvers.MemoryError{What: what, Needed: bytes, Limit: j.options.MaxMemory}
	}
	c := j.newCounter()
	combine := c.combineConnected
	if j.problem.Model == solvers.ComponentModel {
		combine = c.combineComponents
	}
	root, err := evaluate(ctx, j, c.leaf, func(m *module, children []tally) (tally, error) {
		t, err := combine(ctx, m, children)
		if err == nil {
			t.works = c.capped(t.works)
		}
		return t, err
	})
	if err != nil {
		return nil, err
	}
	works := root.works
	if j.sizesMatter() {
		works = works.Sub(c.tooSmall(works))
	}
	switch {
	case c.weights == nil:
		return weighted.FromPolynomial(j.problem, works), nil
	case j.problem.Goal == solvers.Polynomial:
		return &solvers.Result{Poly: c.forgetSizes(works)}, nil
	}
	part, whole := c.forgetSizes(works).Count(0), c.forgetSizes(root.total).Count(0)
	if j.problem.Goal == solvers.Fraction {
		return weighted.FractionResult(new(big.Rat).SetFrac(part, whole)), nil
	}
	return &solvers.Result{Reliability: ratio(part, whole), Unreliability: ratio(new(big.Int).Sub(whole, part), whole)}, nil
}

// ratio rounds a/b without the quadratic cost of reducing it.
func ratio(a, b *big.Int) float64 {
	x, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetPrec(128).SetInt(a), new(big.Float).SetPrec(128).SetInt(b)).Float64()
	return x
}

func (j *job) newCounter() *counter {
	c, p := &counter{job: j, stride: 1}, j.problem
	if j.plain() {
		return c
	}
	c.weights = make([]solvers.Weight, p.Graph.Order())
	for v := range c.weights {
		if p.Goal == solvers.Polynomial {
			c.weights[v] = p.Weights[v]
		} else {
			r := p.VertexProbability(v).Rat()
			c.weights[v] = solvers.Weight{Up: constant(r.Num()), Down: constant(new(big.Int).Sub(r.Denom(), r.Num()))}
		}
		c.stride += c.weights[v].Up.Elements()
	}
	if j.sizesMatter() {
		for v, w := range c.weights {
			c.weights[v] = solvers.Weight{Up: w.Up.Mul(poly.Monomial(c.stride, 0)), Down: w.Down.Mul(poly.Monomial(0, c.stride))}
		}
	}
	return c
}

func constant(c *big.Int) *poly.Poly { return poly.FromCounts([]*big.Int{c}) }

// tooSmall keeps the states of f that have fewer than minSize survivors.
func (c *counter) tooSmall(f *poly.Poly) *poly.Poly {
	return over(f.Elements(), firstCounts(f, c.minSize*c.stride))
}

// capped counts more than minSize survivors as minSize, which keeps weighted
// polynomials short. Capping commutes with sums and products.
func (c *counter) capped(f *poly.Poly) *poly.Poly {
	end := (c.minSize + 1) * c.stride
	if c.weights == nil || !c.sizesMatter() || f.Elements() < end {
		return f
	}
	counts := firstCounts(f, end)
	for k := end; k <= f.Elements(); k++ {
		if small, fits := f.CountInt64(k); !fits || small != 0 {
			sum := counts[end-c.stride+k%c.stride]
			sum.Add(sum, f.Count(k))
		}
	}
	return over(f.Elements(), counts)
}

func firstCounts(f *poly.Poly, n int) []*big.Int {
	counts := make([]*big.Int, min(n, f.Elements()+1))
	for k := range counts {
		counts[k] = f.Count(k)
	}
	return counts
}

// over returns the polynomial over so many elements whose counts begin like this and go on with zeros.
func over(elements int, counts []*big.Int) *poly.Poly {
	return poly.FromCounts(counts).Mul(poly.Monomial(0, elements+1-len(counts)))
}

func (c *counter) forgetSizes(f *poly.Poly) *poly.Poly {
	counts := firstCounts(f, (c.minSize+1)*c.stride)
	for k := len(counts) - 1; k >= c.stride; k-- {
		counts[k-c.stride].Add(counts[k-c.stride], counts[k])
	}
	return poly.FromCounts(counts[:c.stride])
}

var plainVertex = tally{none: poly.Monomial(0, 1), total: poly.One(1), works: poly.Monomial(1, 0)}

// leaf tallies a single vertex. In the component model it also takes a larger
// module, which it finds not to work.
func (c *counter) leaf(m *module) tally {
	t := plainVertex
	if m.kind != single {
		t = c.merge(m.order, c.vertexTallies(m))
	} else if c.weights != nil {
		w := c.weights[m.vertex]
		t = tally{none: w.Down, total: w.Up.Add(w.Down), works: w.Up}
	}
	if m.kind != single || c.problem.Model == solvers.ComponentModel && c.minSize > 1 {
		t.works = new(poly.Poly).Elevate(t.total.Elements())
	}
	return t
}

func (c *counter) vertexTallies(m *module) (tallies []tally) {
	if c.weights != nil {
		for _, v := range m.vertices() {
			tallies = append(tallies, c.leaf(&module{vertex: v}))
		}
	}
	return tallies
}

// merge returns none and total for parts that have order vertices in all.
func (c *counter) merge(order int, parts []tally) tally {
	if c.weights == nil {
		return tally{none: poly.Monomial(0, order), total: poly.One(order)}
	}
	return ring.Fold(parts, tally{none: poly.One(0), total: poly.One(0)}, func(a, b tally) tally {
		return tally{none: a.none.Mul(b.none), total: c.capped(a.total.Mul(b.total))}
	})
}

// inOneChild sums the chosen states of each child, with no survivor in any other.
func inOneChild(children []tally, chosen func(tally) *poly.Poly) *poly.Poly {
	parts := make([]tally, len(children))
	for i, child := range children {
		parts[i] = tally{none: child.none, works: chosen(child)}
	}
	return ring.Fold(parts, tally{}, func(a, b tally) tally {
		return tally{none: a.none.Mul(b.none), works: a.works.Mul(b.none).Add(b.works.Mul(a.none))}
	}).works
}

// combineConnected tallies a module in the node model, without regard to the minimum size.
func (c *counter) combineConnected(ctx context.Context, m *module, children []tally) (t tally, err error) {
	t = c.merge(m.order, children)
	switch m.kind {
	case union:
		t.works = inOneChild(children, func(child tally) *poly.Poly { return child.works })
		return t, nil
	case join:
		t.works = t.some()
	case prime:
		if t.works, err = c.connectedQuotient(ctx, m, children); err != nil {
			return t, err
		}
	}
	if !m.flat() {
		t.works = t.works.Sub(inOneChild(children, func(child tally) *poly.Poly { return child.some().Sub(child.works) }))
	}
	return t, nil
}

// connectedQuotient weighs the states in which the children with survivors are connected.
func (c *counter) connectedQuotient(ctx context.Context, m *module, children []tally) (*poly.Poly, error) {
	part := &solvers.Problem{Graph: m.quotient, Model: solvers.NodeModel, Goal: solvers.Polynomial}
	composes := c.weights == nil && m.even()
	if !composes {
		for _, child := range children {
			part.Weights = append(part.Weights, solvers.Weight{Up: child.some(), Down: child.none})
		}
	}
	result, err := c.handOn(ctx, part)
	switch {
	case err != nil:
		return nil, err
	case composes && !m.flat():
		return result.Poly.Compose(children[0].some()), nil
	}
	return result.Poly, nil
}
