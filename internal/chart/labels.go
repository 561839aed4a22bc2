package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawLabels puts each name at a corner of its vertex where it covers no other, or
// leaves it out. Terminals and the ends of hot edges choose first.
func (d drawing) drawLabels(c draw.Canvas, at []vg.Point, radius vg.Length) {
	style := textStyle(7.5, text.XLeft, text.YBottom)
	var taken []vg.Rectangle
	for _, p := range at[:min(len(at), mostLabelled)] {
		taken = append(taken, rectangle(p.X-radius/2, p.Y-radius/2, p.X+radius/2, p.Y+radius/2))
	}
	for _, v := range d.labelled(at) {
		label := fit(style, cmp.Or(d.Graph.Label(v), d.Graph.ID(v)), 80)
		size, gap := vg.Point{X: style.Width(label), Y: style.Font.Size}, radius
		for _, corner := range []vg.Point{{X: gap, Y: gap}, {X: -gap - size.X, Y: gap}, {X: gap, Y: -gap - size.Y}, {X: -gap - size.X, Y: -gap - size.Y}} {
			box := vg.Rectangle{Min: at[v].Add(corner), Max: at[v].Add(corner).Add(size)}
			if c.Contains(box.Min) && c.Contains(box.Max) && !slices.ContainsFunc(taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
				fillRectangle(c, box, color.NRGBA{0xff, 0xff, 0xff, 0xb0})
				c.FillText(style, box.Min.Add(vg.Point{Y: -0.5}), label)
				taken = append(taken, box)
				break
			}
		}
	}
}

// labelled lists the vertices to name, most wanted first. In a crowded drawing only a few are.
func (d drawing) labelled(at []vg.Point) []int {
	const fewLabelled, leastRoom = 12, 22
	order, wanted := make([]int, d.Graph.Order()), make([]float64, d.Graph.Order())
	for e, heat := range d.heat {
		ends := d.Graph.Edge(e)
		wanted[ends.U], wanted[ends.V] = max(wanted[ends.U], heat), max(wanted[ends.V], heat)
	}
	for _, v := range d.Terminals {
		wanted[v] = 2
	}
	for v := range order {
		order[v] = v
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(wanted[b], wanted[a]) })
	lengths := 0.0
	for _, e := range d.Graph.Edges() {
		lengths += math.Hypot(float64(at[e.U].X-at[e.V].X), float64(at[e.U].Y-at[e.V].Y))
	}
	if len(order) > mostLabelled || len(order) > fewLabelled && lengths < leastRoom*float64(d.Graph.Size()) {
		return slices.DeleteFunc(order[:fewLabelled], func(v int) bool { return wanted[v] == 0 })
	}
	return order
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
