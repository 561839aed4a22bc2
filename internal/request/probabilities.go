package request

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"netrel/poly"
	"netrel/solvers"
)

// probabilityAttrs are read without being asked for. A weight is never assumed to be a probability.
var probabilityAttrs = []string{"p", "probability", "reliability", "availability"}

// source is one option that gives probabilities, by a list, an attribute or a formula.
type source struct {
	option  string
	failure bool // it gives the chance of failing
	list    []solvers.Probability
	attr    string
	formula Formula
}

func given(sources ...source) []source {
	var set []source
	for _, s := range sources {
		if s.list != nil || s.attr != "" || s.formula != nil {
			set = append(set, s)
		}
	}
	return set
}

func (r *Request) elementSources() []source {
	return given(
		source{option: "p", list: r.P},
		source{option: "q", list: r.Q, failure: true},
		source{option: "p-attr", attr: r.PAttr},
		source{option: "q-attr", attr: r.QAttr, failure: true},
		source{option: "availability", formula: r.Availability},
		source{option: "unavailability", formula: r.Unavailability, failure: true},
	)
}

func (r *Request) vertexSources() []source {
	return given(
		source{option: "vertex-p", list: r.VertexP},
		source{option: "vertex-q", list: r.VertexQ, failure: true},
		source{option: "vertex-p-attr", attr: r.VertexPAttr},
	)
}

// HasProbabilities reports whether an option gives any probability.
func (r *Request) HasProbabilities() bool {
	return r.elementSources() != nil || r.vertexSources() != nil
}

func (r *Request) setProbabilities(p *solvers.Problem) (err error) {
	if r.Polys != nil || r.PolyAttr != "" {
		return Usagef("elements can carry polynomials only when a polynomial is asked for")
	}
	edges, vertices := elements{p.Graph, false}, elements{p.Graph, true}
	if p.Model != solvers.EdgeModel {
		p.VertexP, err = r.probabilities(vertices, append(r.elementSources(), r.vertexSources()...))
		return err
	}
	if p.EdgeP, err = r.probabilities(edges, r.elementSources()); err != nil {
		return err
	}
	if sources := r.vertexSources(); sources != nil {
		p.VertexP, err = r.probabilities(vertices, sources)
	} else if attrs := vertices.attrsCalled(probabilityAttrs...); attrs != nil {
		r.note(fmt.Sprintf("the vertices have the attribute %q but do not fail; %s lets them", attrs[0], r.Dialect.Setting("vertex-p-attr", attrs[0])))
	}
	return err
}

func (r *Request) probabilities(el elements, sources []source) ([]solvers.Probability, error) {
	switch len(sources) {
	case 0:
		return r.ownProbabilities(el)
	case 1:
	default:
		return nil, Usagef("give only one of %s and %s", r.Dialect.Option(sources[0].option), r.Dialect.Option(sources[1].option))
	}
	list, err := r.fromSource(el, sources[0])
	if err == nil && sources[0].failure {
		list = slices.Clone(list)
		for i, q := range list {
			list[i] = q.Complement()
		}
	}
	return list, err
}

func (r *Request) fromSource(el elements, s source) ([]solvers.Probability, error) {
	option := r.Dialect.Option(s.option)
	switch {
	case s.formula != nil && el.vertices:
		return nil, Usagef("%s is for edges, which do not fail in the %v model", option, r.Model)
	case s.formula != nil:
		return r.fromFormula(el, s)
	case s.attr != "":
		attrs, err := el.chosenAttr(option, s.attr)
		if err != nil {
			return nil, err
		}
		return r.fromAttrs(el, attrs)
	case len(s.list) != 1 && len(s.list) != el.count():
		return nil, Usagef("%s lists %d probabilities for %d %s", option, len(s.list), el.count(), el.plural())
	}
	return s.list, nil
}

func (r *Request) ownProbabilities(el elements) ([]solvers.Probability, error) {
	if attrs := el.attrsCalled(probabilityAttrs...); attrs != nil || el.count() == 0 {
		return r.fromAttrs(el, attrs)
	}
	d := r.Dialect
	advice := fmt.Sprintf("Give all %s one, as in %s or %s.", el.plural(), d.Setting("p", "0.99"), d.Setting("q", "1e-4"))
	if attrs := el.attrList(); attrs != "" {
		advice += fmt.Sprintf(" Or name their attribute with %s%s.", d.Option("p-attr"), attrs)
	}
	return nil, &UsageError{&AdvisedError{located(el.g.Source(), fmt.Errorf("the %s have no probability", el.plural())), advice}}
}

// irrelevant stands in for the probability of a loop, which cannot matter.
var irrelevant, _ = solvers.FloatProbability(1)

// fromAttrs reads for each element whichever of the attributes it has.
func (r *Request) fromAttrs(el elements, attrs []string) ([]solvers.Probability, error) {
	list, parsed := make([]solvers.Probability, el.count()), map[string]solvers.Probability{}
	for i := range list {
		readFrom := ""
		for _, attr := range attrs {
			text, has := el.attr(i, attr)
			if !has {
				continue
			}
			p, known := parsed[text]
			if !known {
				var err error
				if p, err = parseProbability(text); err != nil {
					return nil, el.fault(i, fmt.Errorf("attribute %s: %w", quoteIfNeeded(attr), err))
				}
				parsed[text] = p
			}
			if readFrom != "" && p.Rat().Cmp(list[i].Rat()) != 0 {
				return nil, el.fault(i, fmt.Errorf("its %q and %q differ; pick one with %s", readFrom, attr, r.Dialect.Option("p-attr")))
			}
			list[i], readFrom = p, attr
		}
		if readFrom == "" {
			if !el.isLoop(i) {
				return nil, el.fault(i, fmt.Errorf("it has no probability: its attribute %q is missing or empty", strings.Join(attrs, " or ")))
			}
			list[i] = irrelevant
		}
	}
	return list, nil
}

var plainP = poly.FromInt64s(0, 1)

func (r *Request) setWeights(p *solvers.Problem) error {
	if r.HasProbabilities() {
		option := slices.Concat(r.elementSources(), r.vertexSources())[0].option
		return Usagef("%s does not apply to a polynomial, which holds for every p", r.Dialect.Option(option))
	}
	if r.Polys == nil && r.PolyAttr == "" {
		return nil
	}
	el := failing(p)
	polys, err := r.elementPolys(el)
	if err != nil {
		return err
	}
	p.Weights = make([]solvers.Weight, el.count())
	for i := range p.Weights {
		up := cmp.Or(polys[min(i, len(polys)-1)], plainP)
		p.Weights[i] = solvers.Weight{Up: up, Down: up.Complement()}
	}
	return nil
}

func (r *Request) elementPolys(el elements) ([]*poly.Poly, error) {
	option := r.Dialect.Option("poly-attr")
	switch {
	case r.Polys != nil && r.PolyAttr != "":
		return nil, Usagef("give only one of a list of polynomials and %s", option)
	case len(r.Polys) == 1 || r.Polys != nil && len(r.Polys) == el.count():
		return r.Polys, nil
	case r.Polys != nil:
		return nil, Usagef("there are %d polynomials for %d %s", len(r.Polys), el.count(), el.plural())
	}
	attrs, err := el.chosenAttr(option, r.PolyAttr)
	if err != nil {
		return nil, err
	}
	polys := make([]*poly.Poly, el.count())
	for i := range polys {
		if text, has := el.attr(i, attrs[0]); has {
			if polys[i], err = poly.Parse(text); err != nil {
				return nil, el.fault(i, err)
			}
		}
	}
	return polys, nil
}
