package request

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"netrel/graph"
	"netrel/solvers"
)

// Formula computes a probability for one edge.
type Formula func(link Link) (solvers.Probability, error)

// Variables gives the text of a variable of an expression, and whether it has one.
type Variables = func(name string) (text string, ok bool)

// Expression returns the Formula that evaluates an expression whose variables
// are km and the attributes of the edge.
func Expression(evaluate func(Variables) (solvers.Probability, error)) Formula {
	return func(link Link) (solvers.Probability, error) {
		var kmFault error
		p, err := evaluate(func(name string) (string, bool) {
			if name != "km" {
				text, has := link.attr(name)
				return withoutPercent(text), has
			}
			var km float64
			km, kmFault = link.Km()
			return strconv.FormatFloat(km, 'g', -1, 64), kmFault == nil
		})
		// An expression such as "km or 100" may cope with an unknown length.
		if kmFault != nil && (err != nil || !errors.Is(kmFault, errNoLength)) {
			return p, kmFault
		}
		return p, err
	}
}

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

// withoutPercent lets an expression compute with a value such as "99.9%".
func withoutPercent(text string) string {
	if number, percent := strings.CutSuffix(text, "%"); percent {
		scaled := strings.TrimSpace(number) + "e-2"
		if _, ok := parseFinite(scaled); ok {
			return scaled
		}
	}
	return text
}

// attr returns an attribute of the edge, in any letter case if none matches exactly.
func (l Link) attr(name string) (string, bool) {
	if text, has := l.Graph.EdgeAttr(l.Edge, name); has {
		return text, true
	}
	for _, a := range l.Graph.EdgeAttrs(l.Edge) {
		if strings.EqualFold(a.Name, name) {
			return a.Value, true
		}
	}
	return "", false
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
		var err error
		if list[e], err = s.formula(Link{el.g, e, measure}); err != nil {
			return nil, el.fault(e, fmt.Errorf("%s: %w", option, err))
		}
		if list[e].Q() < leastAccurateFailure && !s.failure {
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
