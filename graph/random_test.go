package graph_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"netrel/graph"
)

func isSimple(g *graph.Graph, order, size int) bool {
	return g.Order() == order && g.Size() == size && made(graph.Simple(g)).Size() == size
}

func TestRandomGraphsHaveTheirProperty(t *testing.T) {
	for n := 3; n <= 12; n++ {
		for m := n; m <= n*(n-1)/2; m++ {
			seed := uint64(100*n + m)
			if !isSimple(made(graph.RandomGNM(n, m, seed)), n, m) {
				t.Errorf("G(%d, %d) is wrong", n, m)
			}
			if g := made(graph.RandomConnected(n, m, seed)); !isSimple(g, n, m) || !g.Connected() {
				t.Errorf("the connected graph (%d, %d) is wrong", n, m)
			}
			g := made(graph.RandomBiconnected(n, m, seed))
			if !isSimple(g, n, m) || len(g.Blocks()[0].Vertices) != n {
				t.Errorf("the 2-connected graph (%d, %d) is wrong", n, m)
			}
			if !slices.Equal(edgeSet(g), edgeSet(made(graph.RandomBiconnected(n, m, seed)))) {
				t.Errorf("seed %d gave two graphs", seed)
			}
		}
		for d := 0; d < n; d += 1 + n%2 {
			g := made(graph.RandomRegular(n, d, 1))
			for v := range n {
				if !isSimple(g, n, n*d/2) || g.Degree(v) != d {
					t.Errorf("the %d-regular graph on %d vertices is wrong", d, n)
				}
			}
		}
	}
}

func TestRandomGraphsAreUniform(t *testing.T) {
	for name, c := range map[string]struct {
		outcomes int
		draw     func(seed uint64) (*graph.Graph, error)
	}{
		"tree":   {16, func(seed uint64) (*graph.Graph, error) { return graph.RandomTree(4, seed) }},
		"G(n,m)": {20, func(seed uint64) (*graph.Graph, error) { return graph.RandomGNM(4, 3, seed) }},
		"G(n,p)": {8, func(seed uint64) (*graph.Graph, error) { return graph.RandomGNP(3, 0.5, seed) }},
	} {
		const expected = 1000
		seen := map[string]int{}
		for seed := range uint64(c.outcomes * expected) {
			seen[fmt.Sprint(edgeSet(made(c.draw(seed))))]++
		}
		for edges, count := range seen {
			if len(seen) != c.outcomes || math.Abs(float64(count-expected)) > 4*math.Sqrt(expected) {
				t.Errorf("%s: %s came %d times, among %d graphs", name, edges, count, len(seen))
			}
		}
	}
}

func TestRandomGNPAtTheExtremes(t *testing.T) {
	if !isSimple(made(graph.RandomGNP(9, 0, 1)), 9, 0) || !isSimple(made(graph.RandomGNP(9, 1, 1)), 9, 36) {
		t.Error("p = 0 and p = 1 must give the empty and the complete graph")
	}
	if g := made(graph.RandomGNP(graph.MaxOrder, 2e-11, 1)); g.Size() < 850 || g.Size() > 1150 || g.Loops() > 0 {
		t.Errorf("got %d edges where 1000 are expected", g.Size())
	}
}
