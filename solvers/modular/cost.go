package modular

import (
	"context"
	"math"
	"math/big"

	"netrel/poly"
	"netrel/solvers"
	"netrel/solvers/internal/weighted"
)

// cost predicts the seconds and bytes of a job, with the prime parts.
func (j *job) cost(ctx context.Context) (seconds, bytes float64) {
	if seconds, bytes = j.arithmeticCost(); bytes > float64(j.options.MaxMemory) {
		return seconds, bytes
	}
	var exact *counter
	if !j.inFloats() {
		exact = j.newCounter()
	}
	// A graph may hold thousands of copies of one part, so one plan serves all that look alike.
	type outline struct{ order, children, size int }
	plans, partBytes := map[outline]solvers.Plan{}, 0.0
	for _, m := range j.modules {
		if m.kind != prime || j.problem.Model == solvers.ComponentModel && (!j.solvedWhole(m) || m.order < j.minSize) {
			continue
		}
		key := outline{m.order, len(m.children), m.quotient.Size()}
		plan, known := plans[key]
		if !known {
			plan = j.cheapestPlan(ctx, j.standIn(exact, m))
			plans[key] = plan
		}
		seconds, partBytes = seconds+plan.Seconds, max(partBytes, plan.Bytes)
	}
	return seconds, bytes + partBytes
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
func (j *job) cheapestPlan(ctx context.Context, part *solvers.Problem) solvers.Plan {
	best := solvers.Plan{Seconds: math.Inf(1)}
	for _, s := range solvers.List(j.options.Extra...) {
		if info := s.Info(); info.Kind != solvers.Exact || info.Name == name || info.Name == "auto" {
			continue
		}
		if plan, err := s.Plan(ctx, part, j.options); err == nil && plan.Seconds < best.Seconds && plan.Bytes <= float64(j.options.MaxMemory) {
			best = *plan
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
		return 1e-7*float64(j.problem.Graph.Order()) + 4e-7*float64(len(j.modules)), 0
	}
	plain := j.plain()
	for _, m := range j.modules {
		elements, bits := j.perVertex.times(m.order)
		words := (elements + 1) * bits / 64
		bytes = max(bytes, 8*8*words)
		seconds += 1e-6*(elements+float64(len(m.children))) + 1e-8*words
		seconds += j.products(m, plain) * productSeconds(elements, words)
	}
	return seconds, bytes
}

// products estimates the work on m in products that yield a polynomial of its size.
func (j *job) products(m *module, plain bool) float64 {
	component := j.problem.Model == solvers.ComponentModel
	switch {
	case component && m.kind == prime && !j.solvedWhole(m):
		return 0.05 * math.Pow(2, float64(len(m.children)))
	case !plain:
		return 4
	case m.flat() || m.kind == join:
		return 0
	case component:
		return 2
	case m.kind == prime && m.even():
		return 4
	}
	return 0
}

// productSeconds is the time of a Karatsuba product of so many words.
func productSeconds(elements, words float64) float64 {
	return 1e-7*elements + 2e-9*math.Pow(words, 1.585)
}
