package request

import (
	"context"

	"netrel/poly"
)

// Crossings is the document of cross. The lists of text are there only if digits are asked for.
type Crossings struct {
	Identical     bool      `json:"identical"`
	Crossings     []float64 `json:"crossings"`
	Touches       []float64 `json:"touches"`
	CrossingsText []string  `json:"crossings_text,omitzero"`
	TouchesText   []string  `json:"touches_text,omitzero"`
	// HigherFirst is "a" or "b": the curve that is higher just above p = 0.
	HigherFirst string `json:"higher_first,omitempty"`
}

// NewCrossings describes a meeting, also to so many digits unless that is 0.
func NewCrossings(ctx context.Context, m poly.Meeting, digits int) (*Crossings, error) {
	w := rootWriter{ctx: ctx, digits: digits}
	c := &Crossings{Identical: m.Identical, HigherFirst: [...]string{"b", "", "a"}[m.Lead+1]}
	c.Crossings, c.CrossingsText = w.write(m.Crossings)
	c.Touches, c.TouchesText = w.write(m.Touches)
	return c, w.err
}

// Shape is the document of shape.
type Shape struct {
	Extrema         []float64 `json:"extrema"`
	Inflections     []float64 `json:"inflections"`
	FixedPoints     []float64 `json:"fixed_points"`
	ExtremaText     []string  `json:"extrema_text,omitzero"`
	InflectionsText []string  `json:"inflections_text,omitzero"`
	FixedPointsText []string  `json:"fixed_points_text,omitzero"`
	// RisesFirst says that the curve rises just above p = 0, so a first extremum is a maximum.
	RisesFirst bool `json:"rises_first"`
	// Identity says that the curve is p itself, all of whose points are fixed.
	Identity bool `json:"identity"`
	// ComplexRoots is there only if asked for.
	ComplexRoots []ComplexRoot `json:"complex_roots,omitzero"`
}

// NewShape describes a shape, also to so many digits unless that is 0.
func NewShape(ctx context.Context, shape poly.Shape, digits int) (*Shape, error) {
	w := rootWriter{ctx: ctx, digits: digits}
	s := &Shape{RisesFirst: shape.Slope > 0, Identity: shape.Identity}
	s.Extrema, s.ExtremaText = w.write(shape.Extrema)
	s.Inflections, s.InflectionsText = w.write(shape.Inflections)
	s.FixedPoints, s.FixedPointsText = w.write(shape.FixedPoints)
	return s, w.err
}

// ComplexRoot is a root that lies within Radius of Re + i·Im.
type ComplexRoot struct {
	Re           float64 `json:"re"`
	Im           float64 `json:"im"`
	Radius       float64 `json:"radius"`
	Multiplicity int     `json:"multiplicity"`
}

// ComplexRoots finds and describes the roots of f.
func ComplexRoots(ctx context.Context, f *poly.Poly) ([]ComplexRoot, error) {
	roots, err := f.ComplexRoots(ctx)
	list := make([]ComplexRoot, len(roots))
	for i, r := range roots {
		list[i] = ComplexRoot{real(r.Value), imag(r.Value), r.Radius, r.Multiplicity}
	}
	return list, err
}

// rootWriter keeps the first error, after which it writes nothing.
type rootWriter struct {
	ctx    context.Context
	digits int
	err    error
}

func (w *rootWriter) write(roots []poly.Root) (values []float64, texts []string) {
	values = make([]float64, len(roots))
	if w.digits > 0 {
		texts = make([]string, len(roots))
	}
	for i := 0; i < len(roots) && w.err == nil; i++ {
		values[i], w.err = roots[i].Float64(), context.Cause(w.ctx)
		if w.digits > 0 {
			texts[i], w.err = roots[i].Text(w.ctx, w.digits)
		}
	}
	return values, texts
}
