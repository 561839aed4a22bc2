package solvers

import (
	"errors"
	"fmt"
	"slices"

	"netrel/graph"
	"netrel/poly"
)

// Model says what fails and when the network works.
type Model int

const (
	// EdgeModel lets edges fail. The network works when the terminals are connected.
	EdgeModel Model = iota
	// NodeModel lets vertices fail. The network works when the survivors
	// induce a connected graph and number at least MinSize.
	NodeModel
	// ComponentModel lets vertices fail. The network works when some connected
	// set of survivors has at least MinSize vertices.
	ComponentModel
)

var modelNames = []string{"edge", "node", "component"}

func (m Model) String() string { return enumName(modelNames, int(m)) }

// ParseModel returns the model called "edge", "node" or "component".
func ParseModel(name string) (Model, error) {
	if m := slices.Index(modelNames, name); m >= 0 {
		return Model(m), nil
	}
	return 0, fmt.Errorf("unknown model %q: the models are edge, node and component", name)
}

// Goal is the form in which an answer is wanted.
type Goal int

const (
	// Value asks for the reliability and unreliability as floats.
	Value Goal = iota
	// Fraction asks for the reliability as an exact fraction too.
	Fraction
	// Polynomial asks for the exact polynomial in p.
	Polynomial
)

func (g Goal) String() string { return enumName([]string{"value", "fraction", "polynomial"}, int(g)) }

func enumName(names []string, i int) string {
	if i < 0 || i >= len(names) {
		return fmt.Sprintf("unknown (%d)", i)
	}
	return names[i]
}

// Weight stands for p and q of one element in a polynomial problem, for an
// element that is itself a subnetwork. Up and Down range over the same number
// of elements and have no negative counts. They need not sum to 1.
type Weight struct{ Up, Down *poly.Poly }

// Problem is one question about one network. Solvers do not change it.
type Problem struct {
	Graph *graph.Graph
	Model Model
	Goal  Goal

	// Terminals are the distinct vertices to connect in the edge model. None means all.
	Terminals []int
	// MinSize applies to the node and component models. Zero means 1.
	MinSize int

	// EdgeP and VertexP hold one probability for all, or one for each. The
	// edge model needs EdgeP and the others VertexP, unless the goal is
	// Polynomial. With VertexP in the edge model, vertices fail too and the
	// terminals must be up.
	EdgeP, VertexP []Probability
	// Weights optionally holds one weight for each element, for the goal Polynomial.
	Weights []Weight
}

// Elements returns the number of edges in the edge model, else of vertices.
func (p *Problem) Elements() int {
	if p.Model == EdgeModel {
		return p.Graph.Size()
	}
	return p.Graph.Order()
}

// EdgeProbability returns the probability of edge e.
func (p *Problem) EdgeProbability(e int) Probability { return p.EdgeP[min(e, len(p.EdgeP)-1)] }

// VertexProbability returns the probability of vertex v, which is 1 without VertexP.
func (p *Problem) VertexProbability(v int) Probability {
	if len(p.VertexP) == 0 {
		return Probability{p: 1}
	}
	return p.VertexP[min(v, len(p.VertexP)-1)]
}

// ElementWeight returns the weight of element i, which is (p, q) without Weights.
func (p *Problem) ElementWeight(i int) Weight {
	if p.Weights == nil {
		return plainWeight
	}
	return p.Weights[i]
}

var plainWeight = Weight{Up: poly.FromInt64s(0, 1), Down: poly.FromInt64s(1, 0)}

// IsTerminal returns for each vertex whether it is a terminal.
func (p *Problem) IsTerminal() []bool {
	is := slices.Repeat([]bool{len(p.Terminals) == 0}, p.Graph.Order())
	for _, v := range p.Terminals {
		is[v] = true
	}
	return is
}

// Validate reports the first way in which the problem makes no sense.
func (p *Problem) Validate() error {
	switch {
	case p.Graph == nil || p.Graph.Order() == 0:
		return errors.New("the graph has no vertices")
	case p.Model < EdgeModel || p.Model > ComponentModel:
		return fmt.Errorf("the model is %v", p.Model)
	case p.Goal < Value || p.Goal > Polynomial:
		return fmt.Errorf("the goal is %v", p.Goal)
	case p.MinSize < 0:
		return fmt.Errorf("the minimum size %d is negative", p.MinSize)
	case p.Model == EdgeModel && p.MinSize != 0:
		return errors.New("a minimum size belongs to the node and component models, not the edge model")
	case p.Model != EdgeModel && len(p.Terminals) > 0:
		return fmt.Errorf("terminals belong to the edge model, not the %v model", p.Model)
	case p.Model != EdgeModel && len(p.EdgeP) > 0:
		return fmt.Errorf("edges do not fail in the %v model", p.Model)
	}
	if err := p.validateTerminals(); err != nil {
		return err
	}
	if p.Goal == Polynomial {
		return p.validateWeights()
	}
	if p.Weights != nil {
		return errors.New("polynomial weights need a polynomial as the goal")
	}
	if err := validateProbabilities(p.EdgeP, p.Graph.Size(), "edge", p.Model == EdgeModel); err != nil {
		return err
	}
	return validateProbabilities(p.VertexP, p.Graph.Order(), "vertex", p.Model != EdgeModel)
}

func (p *Problem) validateTerminals() error {
	if len(p.Terminals) == 0 {
		return nil
	}
	seen := make([]bool, p.Graph.Order())
	for _, v := range p.Terminals {
		if v < 0 || v >= len(seen) {
			return fmt.Errorf("terminal %d is out of range: there are %d vertices, numbered from 0", v, len(seen))
		}
		if seen[v] {
			return fmt.Errorf("terminal %s is listed twice", p.Graph.ID(v))
		}
		seen[v] = true
	}
	return nil
}

func (p *Problem) validateWeights() error {
	if len(p.EdgeP)+len(p.VertexP) > 0 {
		return errors.New("a polynomial takes no probabilities")
	}
	if p.Weights != nil && len(p.Weights) != p.Elements() {
		return fmt.Errorf("there are %d weights for %d elements", len(p.Weights), p.Elements())
	}
	for i, w := range p.Weights {
		if w.Up == nil || w.Down == nil || w.Up.Elements() != w.Down.Elements() {
			return fmt.Errorf("weight %d of %d needs two polynomials over the same number of elements", i+1, len(p.Weights))
		}
		for k := range w.Up.Elements() + 1 {
			if w.Up.Count(k).Sign() < 0 || w.Down.Count(k).Sign() < 0 {
				return fmt.Errorf("weight %d of %d has a negative count, so no network has it", i+1, len(p.Weights))
			}
		}
	}
	return nil
}

func validateProbabilities(list []Probability, count int, kind string, needed bool) error {
	switch {
	case len(list) == 0 && needed && count > 0:
		return fmt.Errorf("no %s probability is given", kind)
	case len(list) > 1 && len(list) != count:
		return fmt.Errorf("there are %d %s probabilities, but the graph needs one or %d", len(list), kind, count)
	}
	if i := slices.IndexFunc(list, func(pr Probability) bool { return !pr.valid() }); i >= 0 {
		return fmt.Errorf("%s probability %d of %d is not set", kind, i+1, len(list))
	}
	return nil
}
