package request

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"netrel/graph"
	"netrel/solvers"
)

// Parameter is what a sweep varies: one of the options p, q, vertex-p and vertex-q, or
// a variable of a Formula. The front end builds its formulas on Value or Shadow.
type Parameter struct {
	Name  string
	value *big.Rat
	read  bool
}

// Value returns the value for which probabilities are being computed.
func (p *Parameter) Value() float64 {
	p.read = true
	return ratFloat(p.value)
}

// Shadow adds the parameter to the variables of an expression.
func (p *Parameter) Shadow(others Variables) Variables {
	return func(name string) (string, bool) {
		if name == p.Name {
			return strconv.FormatFloat(p.Value(), 'g', -1, 64), true
		}
		return others(name)
	}
}

// Variation says what a sweep is to do.
type Variation struct {
	Parameter *Parameter
	Values    []*big.Rat
	// Target, if set, is the reliability that the network must keep.
	Target *solvers.Probability
}

// Sweep is the document of sweep.
type Sweep struct {
	Parameter string       `json:"parameter"`
	Points    []SweepPoint `json:"points"`
	Target    *Target      `json:"target,omitempty"`
	Notes     []string     `json:"notes,omitempty"`
}

// SweepPoint is the solution at one value of the parameter.
type SweepPoint struct {
	Value float64 `json:"value"`
	*Solution
}

// sweeper solves one graph at any values of a parameter.
type sweeper struct {
	request   Request
	graph     *graph.Graph
	parameter *Parameter
	// option is the field of request that the parameter sets, or nil if it is a variable.
	option *[]solvers.Probability
}

// Sweep solves g at each value of a parameter, with the work shared between them.
func (r *Request) Sweep(ctx context.Context, g *graph.Graph, v Variation) (*Sweep, error) {
	if len(v.Values) == 0 || len(v.Values) > MaxSteps {
		return nil, Usagef("a sweep takes from 1 to %d values, not %d", MaxSteps, len(v.Values))
	}
	if err := checkFloats(v.Values...); err != nil {
		return nil, &UsageError{err}
	}
	s, err := r.newSweeper(g, v.Parameter)
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.WithTimeout(ctx)
	defer cancel()
	doc := &Sweep{Parameter: v.Parameter.Name}
	if doc.Points, err = s.solve(ctx, v.Values...); err != nil {
		return nil, err
	}
	for _, point := range doc.Points {
		for _, note := range point.Notes {
			if !slices.Contains(doc.Notes, note) {
				doc.Notes = append(doc.Notes, note)
			}
		}
	}
	if v.Target != nil {
		doc.Target, err = s.findTarget(ctx, doc.Points, *v.Target)
	}
	return doc, err
}

func (r *Request) newSweeper(g *graph.Graph, parameter *Parameter) (*sweeper, error) {
	s, d := &sweeper{request: *r, graph: g, parameter: parameter}, r.Dialect
	option := strings.ReplaceAll(parameter.Name, "_", "-")
	hasFormula := r.Availability != nil || r.Unavailability != nil
	s.option = map[string]*[]solvers.Probability{
		"p": &s.request.P, "q": &s.request.Q, "vertex-p": &s.request.VertexP, "vertex-q": &s.request.VertexQ,
	}[option]
	switch {
	case hasFormula && (option == "p" || option == "q"):
		s.option = nil
	case s.option == nil && !hasFormula:
		return nil, Usagef("%q cannot vary: it is not p, q, vertex_p or vertex_q, and there is no %s to use it", parameter.Name, d.Option("availability"))
	case s.option != nil && *s.option != nil:
		return nil, Usagef("%s varies, so leave out %s", parameter.Name, d.Option(option))
	}
	// What is worth a note at one value mostly is at all.
	noted := map[string]bool{}
	s.request.Note = func(text string) {
		if !noted[text] {
			noted[text] = true
			r.note(text)
		}
	}
	return s, nil
}

func (s *sweeper) problem(value *big.Rat) (*solvers.Problem, error) {
	s.parameter.value = value
	if s.option != nil {
		p, err := solvers.RatProbability(value)
		if err != nil {
			return nil, Usagef("%s = %v is not between 0 and 1", s.parameter.Name, ratFloat(value))
		}
		*s.option = []solvers.Probability{p}
		return s.request.Problem(s.graph, solvers.Value)
	}
	p, err := s.request.Problem(s.graph, solvers.Value)
	if err != nil {
		return nil, fmt.Errorf("at %s = %v: %w", s.parameter.Name, ratFloat(value), err)
	}
	return p, nil
}

func (s *sweeper) solve(ctx context.Context, values ...*big.Rat) ([]SweepPoint, error) {
	problems := make([]*solvers.Problem, len(values))
	for i, value := range values {
		var err error
		if problems[i], err = s.problem(value); err != nil {
			return nil, err
		}
	}
	if s.option == nil && !s.parameter.read && EdgeCount(s.graph) > 0 {
		return nil, Usagef("no edge's probability depends on %s", s.parameter.Name)
	}
	results, err := solvers.Sweep(ctx, problems, s.request.Options)
	if err != nil {
		return nil, s.request.Explain(err, problems[0].Goal)
	}
	points := make([]SweepPoint, len(values))
	for i, result := range results {
		points[i] = SweepPoint{ratFloat(values[i]), NewSolution(s.graph, result)}
	}
	return points, nil
}
