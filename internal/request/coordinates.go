package request

import (
	"math"

	"netrel/graph"
)

// Coordinates returns the x and y of each vertex that has them, and whether they
// are stated as longitude and latitude and in their range.
func Coordinates(g *graph.Graph) (places map[int][2]float64, geographic bool) {
	m := newRuler(g)
	places, geographic = map[int][2]float64{}, !m.planar
	for v := range g.Order() {
		if at, err := m.place(v); err == nil {
			places[v] = [2]float64{at.longitude, at.latitude}
			geographic = geographic && math.Abs(at.longitude) <= 180 && math.Abs(at.latitude) <= 90
		}
	}
	return places, geographic
}
