// Package request turns the options that the command line and Lua share into
// problems for the solvers, and results into the documents that both show.
// Because both front ends pass through it, they cannot disagree.
package request

import (
	"context"
	"time"

	"netrel/graph"
	"netrel/poly"
	"netrel/solvers"
)

// Request is a question that can be put to any graph. A front end fills it by
// Set, and assigns the fields that text cannot hold. The zero value asks the
// default question in the spelling of the command line. Apart from Set, no
// method changes it.
type Request struct {
	Dialect Dialect

	Model   solvers.Model
	MinSize int
	// Terminals are ids or labels. Nil means all vertices; an empty list is a mistake.
	Terminals []string

	// P and Q hold the chance of working or of failing: one for all elements, or one for each.
	P, Q []solvers.Probability
	// PAttr and QAttr name the attribute that holds it.
	PAttr, QAttr string
	// Availability and Unavailability compute it for each edge.
	Availability, Unavailability Formula
	// VertexP, VertexQ and VertexPAttr let vertices fail in the edge model.
	VertexP, VertexQ []solvers.Probability
	VertexPAttr      string
	// Exact asks for a fraction.
	Exact bool

	// Polys stand for p in a polynomial: one for all elements, or one for each, where nil is p.
	Polys []*poly.Poly
	// PolyAttr names the attribute that holds them.
	PolyAttr string

	// Timeout limits each call of Solve or Poly. Zero is no limit.
	Timeout time.Duration
	Options solvers.Options

	// Note, if set, hears what the user should know about how the options were applied.
	Note func(text string)
}

// Problem applies the request to g. The goal Value becomes Fraction if Exact is set.
func (r *Request) Problem(g *graph.Graph, goal solvers.Goal) (*solvers.Problem, error) {
	p, err := r.Structure(g)
	if err != nil {
		return nil, err
	}
	if p.Goal = goal; goal == solvers.Polynomial {
		err = r.setWeights(p)
	} else {
		if r.Exact {
			p.Goal = solvers.Fraction
		}
		err = r.setProbabilities(p)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Structure applies only the model, minimum size and terminals to g, for
// questions that need no probabilities. Its goal is Polynomial.
func (r *Request) Structure(g *graph.Graph) (*solvers.Problem, error) {
	d := r.Dialect
	switch {
	case g.Order() == 0:
		return nil, located(g.Source(), errNoVertices)
	case r.Model == solvers.EdgeModel && r.MinSize != 0:
		return nil, Usagef("%s needs %s or %s", d.Option("min-size"), d.Setting("model", "node"), d.Setting("model", "component"))
	case r.Model != solvers.EdgeModel && r.Terminals != nil:
		return nil, Usagef("%s belongs to the edge model, not to %s", d.Option("terminals"), d.Setting("model", r.Model.String()))
	}
	terminals, err := r.findTerminals(g)
	if err != nil {
		return nil, err
	}
	return &solvers.Problem{Graph: g, Model: r.Model, MinSize: r.MinSize, Terminals: terminals, Goal: solvers.Polynomial}, nil
}

// Solve finds the reliability of g.
func (r *Request) Solve(ctx context.Context, g *graph.Graph) (*Solution, error) {
	result, err := r.run(ctx, g, solvers.Value)
	if err != nil {
		return nil, err
	}
	return NewSolution(g, result), nil
}

// Poly finds the reliability polynomial of g. It allocates nothing but the problem.
func (r *Request) Poly(ctx context.Context, g *graph.Graph) (*solvers.Result, error) {
	return r.run(ctx, g, solvers.Polynomial)
}

func (r *Request) run(ctx context.Context, g *graph.Graph, goal solvers.Goal) (*solvers.Result, error) {
	if (r.Options.Rule != "" || r.Options.ChooseEdge != nil) && !r.namesSolver() {
		return nil, Usagef("%s needs a factoring solver, as in %s", r.Dialect.Option("rule"), r.Dialect.Setting("solver", "factoring-a3"))
	}
	p, err := r.Problem(g, goal)
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.WithTimeout(ctx)
	defer cancel()
	result, err := solvers.Solve(ctx, p, r.Options)
	if err != nil {
		return nil, r.Explain(err, p.Goal)
	}
	return result, nil
}

// WithTimeout limits ctx to r.Timeout, if there is one, with a TimeoutError as the cause.
func (r *Request) WithTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.Timeout <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeoutCause(ctx, r.Timeout, &TimeoutError{r.Timeout})
}

func (r *Request) note(text string) {
	if r.Note != nil {
		r.Note(text)
	}
}
