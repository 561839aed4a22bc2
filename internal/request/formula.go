package request

import (
	"fmt"
	"math"

	"netrel/graph"
	"netrel/solvers"
)

// Formula computes a probability for one edge.
type Formula func(link Link) (float64, error)

// Link is the edge that a Formula is asked about.
type Link struct {
	Graph *graph.Graph
	Edge  int
	ruler *ruler
}

// Km returns the stated length of the edge, or else the haversine distance
// between its ends. It fails if there is neither, so call it only on demand.
func (l Link) Km() (float64, error) {
	if l.ruler == nil {
		l.ruler = newRuler(l.Graph)
	}
	return l.ruler.km(l.Edge)
}

// A float64 below 1 is a multiple of 2^-53, so a chance of failure smaller
// than this keeps fewer than six digits when it comes as an availability.
const leastAccurateFailure = 1e-10

func (r *Request) fromFormula(el elements, s source) ([]solvers.Probability, error) {
	option, measure := r.Dialect.Option(s.option), newRuler(el.g)
	list, rounded := make([]solvers.Probability, el.count()), 0
	for e := range list {
		if el.isLoop(e) {
			list[e] = irrelevant
			continue
		}
		value, err := s.formula(Link{el.g, e, measure})
		if err == nil && (math.IsNaN(value) || value < 0 || value > 1) {
			err = fmt.Errorf("it gives %v, which is not between 0 and 1", value)
		}
		if err == nil {
			list[e], err = solvers.FloatProbability(value)
		}
		if err != nil {
			return nil, el.fault(e, fmt.Errorf("%s: %w", option, err))
		}
		if 1-value < leastAccurateFailure && !s.failure {
			rounded++
		}
	}
	for _, text := range measure.notes() {
		r.note(text)
	}
	if rounded > 0 {
		r.note(fmt.Sprintf("%s is 1 or within %g of it for %d of %d edges, where floating point loses the chance of failure; %s keeps it",
			option, leastAccurateFailure, rounded, el.count(), r.Dialect.Option("unavailability")))
	}
	return list, nil
}
