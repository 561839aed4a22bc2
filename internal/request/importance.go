package request

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"netrel/graph"
	"netrel/solvers"
)

// Measure is what links are ranked by.
type Measure int

const (
	Gain Measure = iota
	Birnbaum
)

// ParseMeasure reads "gain" or "birnbaum".
func ParseMeasure(name string) (Measure, error) {
	if m := slices.Index([]string{"gain", "birnbaum"}, name); m >= 0 {
		return Measure(m), nil
	}
	return 0, fmt.Errorf("unknown measure %q: the measures are gain and birnbaum", name)
}

// Of returns the measure of a link.
func (m Measure) Of(link RatedLink) float64 {
	if m == Birnbaum {
		return link.Birnbaum
	}
	return link.Gain
}

// Importance is the document of importance.
type Importance struct {
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
	Solver        string  `json:"solver"`
	// Edges are in the order of the input.
	Edges []RatedLink `json:"edges"`
	Notes []string    `json:"notes,omitempty"`

	Problem *solvers.Problem `json:"-"`
	By      Measure          `json:"-"`
}

// RatedLink says how much one edge matters.
type RatedLink struct {
	// Edge and Rank count from 1.
	Edge int `json:"edge"`
	Rank int `json:"rank"`
	// From and To are the ids of its ends.
	From      string `json:"from"`
	To        string `json:"to"`
	FromLabel string `json:"from_label,omitempty"`
	ToLabel   string `json:"to_label,omitempty"`

	P        float64 `json:"p"`
	Q        float64 `json:"q"`
	Birnbaum float64 `json:"birnbaum"`
	Gain     float64 `json:"gain"`
}

// Name calls a link after its ends.
func (l RatedLink) Name() string {
	return cmp.Or(l.FromLabel, l.From) + " -- " + cmp.Or(l.ToLabel, l.To)
}

// Importance rates the edges of g, and ranks them by a measure.
func (r *Request) Importance(ctx context.Context, g *graph.Graph, by Measure) (*Importance, error) {
	if r.Model != solvers.EdgeModel {
		return nil, Usagef("links have an importance only in the edge model, where they fail")
	}
	p, err := r.Problem(g, solvers.Value)
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.WithTimeout(ctx)
	defer cancel()
	result, rated, err := solvers.Importance(ctx, p, r.Options)
	if err != nil {
		return nil, r.explainImportance(err)
	}
	doc := &Importance{result.Reliability, result.Unreliability, result.Solver, make([]RatedLink, len(rated)), result.Notes, p, by}
	for e, ends := range g.Edges() {
		doc.Edges[e] = RatedLink{
			Edge: e + 1, From: g.ID(ends.U), To: g.ID(ends.V), FromLabel: g.Label(ends.U), ToLabel: g.Label(ends.V),
			P: p.EdgeProbability(e).P(), Q: p.EdgeProbability(e).Q(), Birnbaum: rated[e].Birnbaum, Gain: rated[e].Gain,
		}
	}
	doc.rank()
	return doc, nil
}

// explainImportance is Explain without its advice to take bounds or an estimate, which give no importance.
func (r *Request) explainImportance(err error) error {
	explained := r.Explain(err, solvers.Value)
	if advised, ok := explained.(*AdvisedError); ok && !r.namesSolver() {
		return &AdvisedError{advised.Err, fmt.Sprintf("Importance needs an exact solver. Try a larger %s or %s.",
			r.Dialect.Option("timeout"), r.Dialect.Option("max-memory"))}
	}
	return explained
}

// rank keeps the order of the input among links that differ only by rounding.
func (doc *Importance) rank() {
	const comparedDigits = 9
	keys, order := make([]float64, len(doc.Edges)), make([]int, len(doc.Edges))
	for e, link := range doc.Edges {
		keys[e], _ = strconv.ParseFloat(strconv.FormatFloat(doc.By.Of(link), 'g', comparedDigits, 64), 64)
		order[e] = e
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
	for place, e := range order {
		doc.Edges[e].Rank = place + 1
	}
}

// Ranked returns the links with the most important first: all, or the top so many if that is positive.
func (doc *Importance) Ranked(top int) []RatedLink {
	ranked := make([]RatedLink, len(doc.Edges))
	for _, link := range doc.Edges {
		ranked[link.Rank-1] = link
	}
	if top > 0 {
		return ranked[:min(top, len(ranked))]
	}
	return ranked
}
