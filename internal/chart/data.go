package chart

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg/draw"
)

// Axes names and scales the axes of plain data. Bars use YLabel and LogY for their values.
type Axes struct {
	XLabel, YLabel string
	LogX, LogY     bool
}

// Series is a list of points, joined by a line unless it is Scattered.
type Series struct {
	Name      string
	X, Y      []float64
	Scattered bool
}

var errNothingToPlot = errors.New("there is nothing to plot")

// position returns where a value goes on an axis.
func position(value float64, logarithmic bool) (float64, error) {
	const largest = 1e300
	switch {
	case !(math.Abs(value) <= largest):
		return 0, fmt.Errorf("%v cannot be drawn", value)
	case !logarithmic:
		return value, nil
	case value <= 0:
		return 0, fmt.Errorf("%v has no place on a logarithmic axis", value)
	}
	return math.Log10(value), nil
}

func (s Series) points(axes Axes) ([]point, error) {
	if len(s.X) != len(s.Y) {
		return nil, fmt.Errorf("it has %d values of x and %d of y", len(s.X), len(s.Y))
	}
	points := make([]point, len(s.X))
	for i := range points {
		x, errX := position(s.X[i], axes.LogX)
		y, errY := position(s.Y[i], axes.LogY)
		if err := cmp.Or(errX, errY); err != nil {
			return nil, fmt.Errorf("point %d: %w", i+1, err)
		}
		points[i] = point{x, y}
	}
	return points, nil
}

var shapes = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.CrossGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}}

func glyphStyle(i int) draw.GlyphStyle {
	style := draw.GlyphStyle{Color: hue(i), Radius: 3, Shape: shapes[i%len(shapes)]}
	if i%len(shapes) == 0 {
		style.Radius = 2
	}
	return style
}

// Lines plots series of data.
func Lines(series []Series, axes Axes) (*Figure, error) { return lines(series, axes, nil) }

// lines is Lines with guides, which are drawn behind the data.
func lines(series []Series, axes Axes, guides func(area)) (*Figure, error) {
	const mostDots = 60
	f, lists := new(Figure), make([][]point, len(series))
	for i, s := range series {
		var err error
		if lists[i], err = s.points(axes); err != nil {
			return nil, fmt.Errorf("series %d: %w", i+1, err)
		}
		if s.Scattered {
			f.explain(s.Name, glyphSymbol(glyphStyle(i)))
		} else {
			f.explain(s.Name, lineSymbol(lineStyle(i)))
		}
	}
	x, y := extent(lists...)
	if x == emptySpan {
		return nil, errNothingToPlot
	}
	f.body = func(c draw.Canvas) {
		a := frame(c, newAxis(axes.XLabel, x.padded(0.02), axes.LogX), newAxis(axes.YLabel, y.padded(0.04), axes.LogY)).grid()
		if guides != nil {
			guides(a)
		}
		for i, points := range lists {
			if !series[i].Scattered {
				a.line(lineStyle(i), points...)
			}
			if series[i].Scattered || len(points) <= mostDots {
				a.dots(glyphStyle(i), points...)
			}
		}
	}
	return f, nil
}

// Bar is one value of a bar chart.
type Bar struct {
	Label string
	Value float64
}

// mostLabelledBars is how many labels fit beside a chart of the default height.
const mostLabelledBars = 25

// Bars plots values in the order given. Labelled bars lie, with the first on top;
// bars without labels stand, numbered from 1.
func Bars(bars []Bar, axes Axes) (*Figure, error) {
	if len(bars) == 0 {
		return nil, errNothingToPlot
	}
	ends, values, labelled := make([]float64, len(bars)), emptySpan, false
	for i, b := range bars {
		var err error
		if ends[i], err = position(b.Value, axes.LogY); err != nil {
			return nil, fmt.Errorf("bar %d: %w", i+1, err)
		}
		values, labelled = values.including(ends[i]), labelled || b.Label != ""
	}
	base := 0.0
	if axes.LogY {
		base = math.Floor(values.min - 0.3)
	}
	values = values.including(base)
	if padded := values.padded(0.04); values.min < base {
		values = padded
	} else {
		values.max = padded.max
	}
	valueAxis := newAxis(axes.YLabel, values, axes.LogY)
	if !labelled {
		return standingBars(ends, base, axes.XLabel, valueAxis), nil
	}
	return lyingBars(bars, ends, base, axes.XLabel, valueAxis), nil
}

const barHalfWidth = 0.38

func (a area) bar(from, to point) {
	p, q := a.at(from), a.at(to)
	fillRectangle(a.Canvas, rectangle(p.X, p.Y, q.X, q.Y), hue(0))
}

func standingBars(ends []float64, base float64, label string, values axis) *Figure {
	numbers := axis{label: label, span: span{0.3, float64(len(ends)) + 0.7}}
	for _, k := range numbers.multiples(max(1, roundStep(numbers.width()/12))) {
		numbers.ticks = append(numbers.ticks, plot.Tick{Value: k, Label: strconv.Itoa(int(k))})
	}
	return &Figure{body: func(c draw.Canvas) {
		a := frame(c, numbers, values).grid()
		for i, end := range ends {
			a.bar(point{float64(i+1) - barHalfWidth, base}, point{float64(i+1) + barHalfWidth, end})
		}
	}}
}

func lyingBars(bars []Bar, ends []float64, base float64, label string, values axis) *Figure {
	height := min(maxSide, defaultHeight*max(1, float64(len(bars))/mostLabelledBars))
	return &Figure{Height: height, body: func(c draw.Canvas) {
		names := axis{label: label, span: span{-float64(len(bars)) + 0.3, 0.7}}
		for i, b := range bars {
			name := fit(textStyle(9, text.XLeft, text.YCenter), b.Label, 0.4*c.Size().X)
			names.ticks = append(names.ticks, plot.Tick{Value: -float64(i), Label: name})
		}
		a := frame(c, values, names)
		a.y.ticks = nil
		a.grid()
		for i, end := range ends {
			a.bar(point{base, -float64(i) - barHalfWidth}, point{end, -float64(i) + barHalfWidth})
		}
	}}
}
