package modular

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"netrel/graph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// nested returns a random graph with modules within modules.
func nested(rng *rand.Rand, order int) *graph.Graph {
	if order == 1 {
		return must(graph.Empty(1))
	}
	orders := slices.Repeat([]int{1}, min(order, 2+rng.IntN(6)))
	for range order - len(orders) {
		orders[rng.IntN(1+rng.IntN(len(orders)))]++
	}
	var parts []*graph.Graph
	for _, n := range orders {
		parts = append(parts, nested(rng, n))
	}
	g := must(graph.Substitute(must(graph.RandomGNP(len(parts), 0.5, rng.Uint64())), parts...))
	return must(graph.Shuffle(g, rng.Uint64()))
}

func hasModule(g *graph.Graph) bool {
	adjacency, _ := g.AppendMasks(nil)
	for set := uint64(1); set < 1<<g.Order()-1; set++ {
		splits := false
		for v, mask := range adjacency {
			splits = splits || set>>v&1 == 0 && mask&set != 0 && mask&set != set
		}
		if !splits && bits.OnesCount64(set) > 1 {
			return true
		}
	}
	return false
}

// The decomposition is the only tree that rebuilds the graph, has quotients
// without modules, and nests no union in a union and no join in a join.
func TestDecompositionIsTheModularOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		g := nested(rng, 2+rng.IntN(40))
		if rng.IntN(4) == 0 {
			g = must(graph.AddEdges(must(graph.Bundle(g, 2)), graph.Edge{U: 1, V: 1}))
		}
		rebuilt := make([]uint64, g.Order())
		for _, m := range must(decompose(t.Context(), g)) {
			quotient := m.quotient
			switch {
			case m.kind == union:
				quotient = must(graph.Empty(len(m.children)))
			case m.kind == join:
				quotient = must(graph.Complete(len(m.children)))
			case quotient.Order() < 4 || hasModule(quotient):
				t.Fatalf("a quotient of order %d is not prime", quotient.Order())
			}
			if m.kind != prime && slices.ContainsFunc(m.children, func(child *module) bool { return child.kind == m.kind }) {
				t.Fatal("a child is of its parent's kind")
			}
			for _, e := range quotient.Edges() {
				for _, u := range m.children[e.U].vertices() {
					for _, v := range m.children[e.V].vertices() {
						rebuilt[u] |= 1 << v
						rebuilt[v] |= 1 << u
					}
				}
			}
		}
		if want, _ := g.AppendMasks(nil); !slices.Equal(rebuilt, want) {
			t.Fatalf("the tree gives the graph %x, want %x", rebuilt, want)
		}
	}
}

func TestLargeSparseGraphs(t *testing.T) {
	const order = 100_000
	for _, c := range []struct {
		graph   *graph.Graph
		modules int
	}{
		{must(graph.Path(order)), 1},
		{must(graph.Empty(order)), 1},
		{must(graph.Star(order)), 2},
		{must(graph.Wheel(order)), 2},
		{must(graph.Lex(must(graph.Empty(order/4)), must(graph.Path(4)))), 1 + order/4},
	} {
		if got := len(must(decompose(t.Context(), must(graph.Shuffle(c.graph, 1))))); got != c.modules {
			t.Errorf("a graph with %d edges has %d modules, want %d", c.graph.Size(), got, c.modules)
		}
	}
}
