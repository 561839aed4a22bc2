package chart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"netrel/poly"
)

// leastEvenGap is how far apart marks must be for their labels to fit a linear axis.
const leastEvenGap = 0.07

// difference plots a − b, on scales that show every crossing: it stretches the axis
// of p if crossings crowd, and takes a signed logarithm if the lobes differ in size.
func difference(ctx context.Context, a, b Curve) (*Figure, error) {
	d := a.Poly.Sub(b.Poly)
	if d.IsZero() {
		return nil, errors.New("the two curves are identical, so there is no difference to plot")
	}
	marks, err := marksOf(ctx, d)
	if err != nil {
		return nil, err
	}
	stretched := smallestGap(marks) < math.Log10(leastEvenGap)
	lobes, err := lobesOf(ctx, d, marks, stretched)
	if err != nil {
		return nil, err
	}
	x, err := markedAxis(ctx, marks, lobes, stretched)
	if err != nil {
		return nil, err
	}
	y, place := differenceAxis(lobes)

	f := new(Figure)
	f.explain(cmp.Or(a.Name, "the first")+" is higher", leaderSymbol(1))
	f.explain(cmp.Or(b.Name, "the second")+" is higher", leaderSymbol(-1))
	var crossings, touches []point
	for i, l := range lobes[1:] {
		if at := (point{l.samples[0].x, 0}); marks[i+1].crossing {
			crossings = append(crossings, at)
		} else {
			touches = append(touches, at)
		}
	}
	meetings := f.markMeetings(crossings, touches)
	f.body = func(c draw.Canvas) {
		a := frame(c, x, y).grid()
		a.horizontal(draw.LineStyle{Color: faintInk, Width: 0.7}, 0)
		for _, l := range lobes {
			a.lobe(l, place)
		}
		meetings(a)
	}
	return f, nil
}

func lobesOf(ctx context.Context, d *poly.Poly, marks []mark, stretched bool) ([]lobe, error) {
	lobes := make([]lobe, len(marks)-1)
	for i := range lobes {
		var err error
		if lobes[i], err = newLobe(ctx, d, marks[i].p, marks[i+1].p); err != nil {
			return nil, err
		}
		if stretched {
			lobes[i].sampleStretched(ctx, d, float64(i))
		} else {
			lobes[i].sampleEvenly(ctx, d)
		}
	}
	return lobes, context.Cause(ctx)
}

// leader returns the index of the curve that is higher where the difference has this sign.
func leader(sign float64) int { return int(1-sign) / 2 }

const lobeTint = 0.22

func leaderSymbol(sign float64) func(draw.Canvas) {
	return func(c draw.Canvas) {
		fillRectangle(c, c.Rectangle, tint(hue(leader(sign)), lobeTint))
		y := c.Y((1 + sign) / 2)
		c.StrokeLine2(draw.LineStyle{Color: hue(leader(sign)), Width: 1.5}, c.Min.X, y, c.Max.X, y)
	}
}

func (a area) lobe(l lobe, place func(logSize float64) float64) {
	points := make([]point, len(l.samples))
	for i, s := range l.samples {
		points[i] = point{s.x, l.sign * place(s.y)}
	}
	base := []point{{points[len(points)-1].x, 0}, {points[0].x, 0}}
	a.FillPolygon(tint(hue(leader(l.sign)), lobeTint), a.path(slices.Concat(points, base)))
	a.line(draw.LineStyle{Color: hue(leader(l.sign)), Width: 1.5}, points...)
}

// differenceAxis returns the vertical axis, and where a size goes on it, given its logarithm.
func differenceAxis(lobes []lobe) (axis, func(logSize float64) float64) {
	const linearDecades, linearLimit = 1.3, 200
	heights := emptySpan
	for _, l := range lobes {
		heights = heights.including(l.height())
	}
	reach := func(place func(float64) float64) span {
		s := span{}
		for _, l := range lobes {
			s = s.including(l.sign * place(l.height()))
		}
		return s.padded(0.06)
	}
	if heights.width() <= linearDecades && math.Abs(heights.max) < linearLimit {
		place := func(logSize float64) float64 { return math.Pow(10, logSize) }
		return linearAxis("difference", reach(place)), place
	}
	// The scale is log(1 + size/unit), with a unit that leaves the lowest lobe a fifth of the highest.
	unit := heights.min - max(1, heights.width()/4)
	place := func(logSize float64) float64 {
		return max(logSize-unit, 0) + math.Log10(1+math.Pow(10, -math.Abs(logSize-unit)))
	}
	a := axis{label: "difference (signed logarithmic scale)", span: reach(place), ticks: []plot.Tick{{Label: "0"}}}
	step := max(1, roundStep(a.width()/12))
	for _, exponent := range (span{unit + step/2, heights.max + step}).multiples(step) {
		a.ticks = append(a.ticks,
			plot.Tick{Value: place(exponent), Label: powerOfTen(exponent)},
			plot.Tick{Value: -place(exponent), Label: "−" + powerOfTen(exponent)})
	}
	a.ticks = slices.DeleteFunc(a.ticks, func(t plot.Tick) bool { return t.Value < a.min || t.Value > a.max })
	return a, place
}

// markedAxis returns the axis of p, with a tick at each root.
func markedAxis(ctx context.Context, marks []mark, lobes []lobe, stretched bool) (axis, error) {
	const mostTicks, mostPeakTicks, mostLevelCharacters = 40, 4, 75
	a := axis{label: "p", span: span{0, 1}}
	if stretched {
		a = axis{label: "p (stretched to space the meeting points evenly)", span: span{0, float64(len(lobes))}}
	}
	a.ticks = []plot.Tick{{Value: 0, Label: "0"}, {Value: a.max, Label: "1"}}
	for i := 1; i < len(lobes); i += 1 + len(lobes)/mostTicks {
		label, err := markLabel(ctx, marks[i-1:i+2])
		if err != nil {
			return axis{}, err
		}
		a.ticks = append(a.ticks, plot.Tick{Value: lobes[i].samples[0].x, Label: label})
		a.slanted = a.slanted || len(label)*len(lobes) > mostLevelCharacters
	}
	// With room to spare, the peaks show how the axis is stretched.
	for i := 0; i < len(lobes) && len(lobes) <= mostPeakTicks && stretched && !a.slanted; i++ {
		if peak, _ := lobes[i].peak.Float64(); peak < 0.99 && log10Distance(lobes[i].from, lobes[i].to) > math.Log10(peak)-1 {
			a.ticks = append(a.ticks, plot.Tick{Value: float64(i) + 0.5, Label: fmt.Sprintf("%.3g", peak)})
		}
	}
	for tenth := 2; tenth < 10 && !stretched; tenth += 2 {
		p := float64(tenth) / 10
		if !slices.ContainsFunc(a.ticks, func(t plot.Tick) bool { return math.Abs(t.Value-p) < leastEvenGap }) {
			a.ticks = append(a.ticks, plot.Tick{Value: p, Label: fmt.Sprint(p)})
		}
	}
	return a, nil
}

// markLabel writes the middle one of three marks, with enough digits to tell it from the others.
func markLabel(ctx context.Context, three []mark) (string, error) {
	const leastDigits, longest, kept = 4, 14, 6
	m := three[1]
	if rest := log10Distance(m.p, big.NewRat(1, 1)); rest < -kept && rest > -300 && rest-smallestGap(three) < 1 {
		return "1 − " + strings.Replace(scientific(math.Pow(10, rest), 2), "-", "−", 1), nil
	}
	size := log10Distance(m.p, new(big.Rat))
	text, err := m.root.Text(ctx, max(leastDigits, 2+int(math.Ceil(size-smallestGap(three)))))
	if text = strings.TrimRight(text, "0"); len(text) <= longest || err != nil {
		return text, err
	}
	digits := strings.TrimLeft(text, "0.")
	exponent := len(digits) - len(text) + 1
	if len(digits) > longest-2 {
		digits = digits[:kept-2] + "…" + digits[len(digits)-kept+2:]
	}
	if exponent == -1 {
		return "0." + digits, nil
	}
	return fmt.Sprintf("%se−%d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), -exponent), nil
}
