package graph

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"
)

type invariants struct {
	vertexConnectivity, edgeConnectivity, girth, diameter int
	triangles, trees                                      int64
	bipartite                                             bool
}

func invariantsOf(t *testing.T, g *Graph) (got invariants) {
	ctx := t.Context() // no error can arise before it ends
	got.vertexConnectivity, _ = g.VertexConnectivity(ctx)
	got.edgeConnectivity, _ = g.EdgeConnectivity(ctx)
	got.girth, _ = g.Girth(ctx)
	got.diameter, _ = g.Diameter(ctx)
	got.triangles, _ = g.Triangles(ctx)
	trees, _ := g.SpanningTrees(ctx)
	got.trees, got.bipartite = trees.Int64(), g.Bipartite()
	return got
}

func bitsOf(set uint) (items []int) {
	for ; set != 0; set &= set - 1 {
		items = append(items, bits.TrailingZeros(set))
	}
	return items
}

// bruteInvariants applies the definitions to all sets of vertices and of edges.
func bruteInvariants(g *Graph) invariants {
	n := g.order
	want := invariants{vertexConnectivity: n - 1, edgeConnectivity: g.size * min(n-1, 1), girth: Infinite}
	for set := range uint(1) << n {
		vertices, cut := bitsOf(set), 0
		for _, e := range g.Edges() {
			cut += int(set>>e.U^set>>e.V) & 1
		}
		want.bipartite = want.bipartite || cut == g.size
		if 0 < len(vertices) && len(vertices) < n {
			want.edgeConnectivity = min(want.edgeConnectivity, cut)
		}
		part := made(Simple(made(Induced(g, vertices...))))
		if len(vertices) > 1 && !part.Connected() {
			want.vertexConnectivity = min(want.vertexConnectivity, n-len(vertices))
		}
		if len(vertices) == 3 && part.size == 3 {
			want.triangles++
		}
	}
	for set := range uint(1) << g.size {
		part := made(DeleteEdges(g, bitsOf(set)...))
		if _, components := part.Components(); part.size > n-components {
			want.girth = min(want.girth, part.size)
		} else if components == 1 {
			want.trees++
		}
	}
	want.diameter = bruteDiameter(g)
	return want
}

func bruteDiameter(g *Graph) (diameter int) {
	if !g.Connected() {
		return Infinite
	}
	masks, _ := g.AppendMasks(nil)
	for v := range masks {
		for ball, radius := uint(1)<<v, 1; ball != 1<<g.order-1; radius++ {
			for _, u := range bitsOf(ball) {
				ball |= uint(masks[u])
			}
			diameter = max(diameter, radius)
		}
	}
	return diameter
}

func TestInvariantsAgreeWithTheirDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	graphs := members(t, Class{Order: 6, Edges: &Range{5, 11}})
	for range 300 {
		graphs = append(graphs, smallMultigraph(random, 7, 10))
	}
	for _, g := range graphs {
		want := bruteInvariants(g)
		if got := invariantsOf(t, g); got != want {
			t.Fatalf("%d vertices, %v: got %+v, want %+v", g.order, g.edgeList(), got, want)
		}
		if !g.Connected() {
			continue
		}
		if trees, err := newLaplacian(g).minor(t.Context()); err != nil || trees.Int64() != want.trees {
			t.Fatalf("%v: sparse elimination gives %v trees, want %d", g.edgeList(), trees, want.trees)
		}
	}
}

func TestInvariantsOfFamilies(t *testing.T) {
	twoCliques := made(Union(made(Complete(5)), made(Complete(5))))
	for name, c := range map[string]struct {
		g    *Graph
		want invariants
	}{
		"null":      {made(Empty(0)), invariants{0, 0, Infinite, 0, 0, 0, true}},
		"Petersen":  {made(Petersen()), invariants{3, 3, 5, 2, 0, 2000, false}},
		"hypercube": {made(Hypercube(4)), invariants{4, 4, 4, 4, 0, 42467328, true}},
		"cycle":     {made(Cycle(501)), invariants{2, 2, 501, 250, 0, 501, false}},
		"K16":       {made(Complete(16)), invariants{15, 15, 3, 1, 560, 1 << 56, false}},
		"two K6":    {made(Join(made(Empty(1)), twoCliques)), invariants{1, 5, 3, 2, 40, 1296 * 1296, false}},
	} {
		if got := invariantsOf(t, made(Shuffle(c.g, 1))); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestSpanningTreesFollowCayley(t *testing.T) {
	for n := int64(2); n <= 40; n++ {
		want := new(big.Int).Exp(big.NewInt(n), big.NewInt(n-2), nil)
		if got, err := made(Complete(int(n))).SpanningTrees(t.Context()); err != nil || got.Cmp(want) != 0 {
			t.Errorf("K%d has %v spanning trees, want %v", n, got, want)
		}
	}
}
