package modular

import (
	"context"
	"math"
	"math/big"
	"slices"

	"netrel/poly"
	"netrel/solvers"
	"netrel/solvers/internal/weighted"
)

// primeParts is the best plan for some prime parts that look alike. A graph
// may hold thousands of copies of one.
type primeParts struct {
	*solvers.Plan
	copies float64
}

// plan costs a job from the plans for its prime parts, and refines it by refining those.
func (j *job) plan(own solvers.Plan, parts []primeParts) *solvers.Plan {
	plan := own
	for _, part := range parts {
		plan.Seconds, plan.Bytes = plan.Seconds+part.copies*part.Seconds, max(plan.Bytes, own.Bytes+part.Bytes)
	}
	plan.Refine = func(ctx context.Context, seconds float64) *solvers.Plan {
		refined := slices.Clone(parts)
		for i, part := range parts {
			if share := part.copies * part.Seconds / plan.Seconds; part.Refine != nil && share > 0.05 {
				refined[i].Plan = part.Refine(ctx, seconds*share)
			}
		}
		return j.plan(own, refined)
	}
	return &plan
}

func (j *job) planParts(ctx context.Context) (parts []primeParts) {
	var exact *counter
	if !j.inFloats() && slices.ContainsFunc(j.modules, func(m *module) bool { return m.kind == prime }) {
		exact = j.newCounter()
	}
	type outline struct{ order, children, size int }
	index := map[outline]int{}
	for _, m := range j.modules {
		if m.kind != prime || j.problem.Model == solvers.ComponentModel && (!j.solvedWhole(m) || m.order < j.minSize) {
			continue
		}
		key := outline{m.order, len(m.children), m.quotient.Size()}
		if _, known := index[key]; !known {
			index[key], parts = len(parts), append(parts, primeParts{Plan: j.cheapestPlan(ctx, j.standIn(exact, m))})
		}
		parts[index[key]].copies++
	}
	return parts
}

// standIn returns a problem that costs as much as the one that m will hand on.
func (j *job) standIn(exact *counter, m *module) *solvers.Problem {
	part := &solvers.Problem{Graph: m.quotient, Model: solvers.NodeModel, Goal: solvers.Polynomial}
	switch {
	case exact == nil:
		part.Goal = solvers.Value
		for _, child := range m.children {
			pr := j.problem.VertexProbability(child.vertex)
			if child.kind != single {
				pr = survival(chances{none: 1 / float64(child.order+1), connected: 1})
			}
			part.VertexP = append(part.VertexP, pr)
		}
	case j.solvedWhole(m):
		if whole, err := exact.wholeProblem(m); err == nil {
			return whole
		}
	case exact.weights != nil || !m.even():
		for _, child := range m.children {
			part.Weights = append(part.Weights, exact.standInWeight(child))
		}
	}
	return part
}

// standInWeight has the extent of the weight of m, at little cost.
func (c *counter) standInWeight(m *module) solvers.Weight {
	if c.weights != nil && m.kind == single {
		return c.weights[m.vertex]
	}
	elements, bits := float64(m.order), float64(m.order)
	if c.weights != nil {
		elements, bits = c.perVertex.times(m.order)
	}
	up := constant(new(big.Int).Lsh(big.NewInt(1), uint(bits)-1)).Mul(poly.Monomial(int(elements), 0))
	return solvers.Weight{Up: up, Down: poly.Monomial(0, int(elements))}
}

// cheapestPlan asks the other exact solvers about a prime part.
func (j *job) cheapestPlan(ctx context.Context, part *solvers.Problem) *solvers.Plan {
	best := &solvers.Plan{Seconds: math.Inf(1)}
	for _, s := range solvers.List(j.options.Extra...) {
		if info := s.Info(); info.Kind != solvers.Exact || info.Name == name {
			continue
		}
		if plan, err := s.Plan(ctx, part, j.options); err == nil && plan.Seconds < best.Seconds {
			best = plan
		}
		if best.Seconds < 1e-4 {
			break // asking on would cost more than it could save
		}
	}
	return best
}

// extent is the size of a polynomial: its elements, and the bits of a count.
type extent struct{ elements, bits float64 }

func (e extent) times(order int) (elements, bits float64) {
	return e.elements * float64(order), e.bits*float64(order) + 1
}

// vertexExtent returns what the average vertex adds to an exact answer.
func (j *job) vertexExtent() extent {
	if j.plain() {
		return extent{1, 1}
	}
	var elements, bits float64
	if j.problem.Goal == solvers.Polynomial {
		e, b := weighted.Extent(j.problem)
		elements, bits = float64(e), float64(b)
	} else {
		asFraction := *j.problem
		asFraction.Goal = solvers.Fraction
		bits = weighted.Bits(&asFraction)
	}
	n := float64(j.problem.Graph.Order())
	if j.sizesMatter() {
		elements += n * (elements + 1)
	}
	return extent{elements / n, bits / n}
}

// arithmeticCost predicts the seconds and bytes of combining the modules.
func (j *job) arithmeticCost() (seconds, bytes float64) {
	if j.inFloats() {
		return 1e-7*float64(j.problem.Graph.Order()) + 1e-6*float64(len(j.modules)), 0
	}
	plain := j.plain()
	if _, bits := j.perVertex.times(j.problem.Graph.Order()); j.problem.Goal == solvers.Fraction {
		seconds = 1e-8 * math.Pow(bits/64, 2) // to reduce it
	}
	for _, m := range j.modules {
		elements, bits := j.perVertex.times(m.order)
		seconds += 3e-7*elements + 2e-6*float64(len(m.children))
		if !plain && j.sizesMatter() {
			elements = min(elements, j.perVertex.elements*float64(2*j.minSize))
		}
		words := (elements + 1) * bits / 64
		products := j.products(m, plain)
		if j.walksQuotient(m) {
			seconds += 7e-7 * math.Ldexp(float64(j.minSize), len(m.children))
		}
		bytes = max(bytes, 8*words*max(8, products))
		seconds += 5e-8*words + products*productSeconds(elements, words)
	}
	return seconds, bytes
}

// products estimates the work on m in products that yield a polynomial of its size.
func (j *job) products(m *module, plain bool) float64 {
	component := j.problem.Model == solvers.ComponentModel
	switch {
	case j.walksQuotient(m):
		return 0.01 * math.Pow(2, float64(len(m.children)))
	case !plain && m.kind == prime:
		return 40
	case !plain:
		return 6
	case m.flat() || m.kind == join:
		return 0
	case component && slices.ContainsFunc(m.children, func(child *module) bool { return child.order >= j.minSize }):
		largest := slices.MaxFunc(m.children, func(a, b *module) int { return a.order - b.order })
		return 4 * float64(m.order-largest.order) / float64(m.order)
	case component:
		return 0
	case m.kind == prime && m.even():
		return 2
	}
	return 0
}

// productSeconds is the time of a Karatsuba product of so many words.
func productSeconds(elements, words float64) float64 {
	return 1e-7*elements + 2e-9*math.Pow(words, 1.585)
}
