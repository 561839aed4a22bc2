package request

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"netrel/graph"
)

const earthRadiusKm = 6371

var errNoLength = errors.New("km is unknown: the edge states no length")

// ruler measures the edges of one graph, and remembers what was doubtful.
type ruler struct {
	edges, vertices                elements
	lengths, longitudes, latitudes []string // attribute names, best first

	stated, measured int
	planar           bool // x and y stood in for longitude and latitude
	outOfRange       map[int]bool
}

func newRuler(g *graph.Graph) *ruler {
	m := &ruler{edges: elements{g, false}, vertices: elements{g, true}, outOfRange: map[int]bool{}}
	m.lengths = m.edges.attrsCalled("km", "length_km", "length km", "length (km)", "distance_km", "distance km", "distance (km)", "length", "distance", "dist")
	m.longitudes = m.vertices.attrsCalled("longitude", "lon", "lng", "long")
	m.latitudes = m.vertices.attrsCalled("latitude", "lat")
	if m.planar = m.longitudes == nil && m.latitudes == nil; m.planar {
		m.longitudes, m.latitudes = m.vertices.attrsCalled("x"), m.vertices.attrsCalled("y")
	}
	return m
}

func (m *ruler) km(e int) (float64, error) {
	if attr, text, has := firstAttr(m.edges, e, m.lengths); has {
		km, ok := parseFinite(strings.TrimSuffix(strings.ToLower(strings.TrimSpace(text)), "km"))
		if !ok || km < 0 {
			return 0, fmt.Errorf("its %s %q is not a length in km", attr, text)
		}
		m.stated++
		return km, nil
	}
	ends := m.edges.g.Edge(e)
	from, err := m.place(ends.U)
	if err != nil {
		return 0, err
	}
	to, err := m.place(ends.V)
	if err != nil {
		return 0, err
	}
	m.measured++
	return haversine(from, to), nil
}

func firstAttr(el elements, i int, attrs []string) (attr, text string, has bool) {
	for _, attr := range attrs {
		if text, has := el.attr(i, attr); has {
			return attr, text, true
		}
	}
	return "", "", false
}

// place is a point on the earth, in degrees.
type place struct{ longitude, latitude float64 }

func (m *ruler) place(v int) (place, error) {
	var degrees [2]float64
	for i, attrs := range [2][]string{m.longitudes, m.latitudes} {
		attr, text, has := firstAttr(m.vertices, v, attrs)
		if !has {
			return place{}, fmt.Errorf("%w, and vertex %s has no longitude and latitude", errNoLength, vertexName(m.vertices.g, v))
		}
		var ok bool
		if degrees[i], ok = parseFinite(text); !ok {
			return place{}, m.vertices.fault(v, fmt.Errorf("its %s %q is not a number", attr, text))
		}
	}
	if math.Abs(degrees[0]) > 180 || math.Abs(degrees[1]) > 90 {
		m.outOfRange[v] = true
	}
	return place{degrees[0], degrees[1]}, nil
}

func haversine(a, b place) float64 {
	const radian = math.Pi / 180
	north, east := math.Sin((b.latitude-a.latitude)*radian/2), math.Sin((b.longitude-a.longitude)*radian/2)
	h := north*north + math.Cos(a.latitude*radian)*math.Cos(b.latitude*radian)*east*east
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(max(h, 0), 1)))
}

func (m *ruler) notes() []string {
	var notes []string
	if m.planar && m.measured > 0 {
		notes = append(notes, "km reads the x and y of vertices as longitude and latitude")
	}
	if len(m.outOfRange) > 0 {
		notes = append(notes, fmt.Sprintf("the coordinates of %d of %d vertices are out of range for longitude and latitude, so km may not be a real distance",
			len(m.outOfRange), m.vertices.count()))
	}
	if m.stated > 0 && m.measured > 0 {
		notes = append(notes, "some edges state no length, so their km is the distance between their ends")
	}
	return notes
}
