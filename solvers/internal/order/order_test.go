package order

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"netrel/graph"
)

func randomGraph(t *testing.T, n, m int, seed uint64) *graph.Graph {
	g, err := graph.RandomGNM(n, m, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// pathwidth is exact, by dynamic programming over the prefixes.
func pathwidth(g *graph.Graph) int {
	masks, _ := g.AppendMasks(nil)
	best := make([]int, 1<<g.Order())
	for set := 1; set < len(best); set++ {
		frontier, before := 0, g.Order()
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			v := bits.TrailingZeros(rest)
			if before = min(before, best[set&^(1<<v)]); masks[v]&^uint64(set) != 0 {
				frontier++
			}
		}
		best[set] = max(frontier, before)
	}
	return best[len(best)-1]
}

func TestSearchReachesPathwidthAndBoundsStayBelow(t *testing.T) {
	for seed := range uint64(25) {
		g := randomGraph(t, 13, 10+int(seed), seed)
		search := NewPaths(g)
		paths := append(search.Greedy(3), search.Sweeps()...)
		paths = append(paths, search.Improve(t.Context(), 2, paths[0], 0.004)...)
		found := g.Order()
		for _, path := range paths {
			if sorted := slices.Compact(slices.Sorted(slices.Values(path))); len(sorted) != g.Order() || len(path) != g.Order() {
				t.Fatalf("seed %d: %v is not an order", seed, path)
			}
			found = min(found, search.Width(path))
		}
		treewidthAtMost := 0
		for _, bag := range NewEliminations(g).Try(seed, 15) {
			treewidthAtMost = max(treewidthAtMost, len(bag.Later))
		}
		if want, bound := pathwidth(g), MinorMinWidth(g); found != want || bound > min(want, treewidthAtMost) || bound < 1 {
			t.Errorf("seed %d: width %d and bound %d, for pathwidth %d and treewidth at most %d", seed, found, bound, want, treewidthAtMost)
		}
	}
}

func TestAnnealerKeepsFrontierSizesCurrent(t *testing.T) {
	adj := newAdjacency(randomGraph(t, 150, 260, 1))
	a := newAnnealer(adj, adj.greedyPath(0), rand.New(rand.NewPCG(1, 1)))
	a.setBase(1.2)
	for v := range int32(1500) {
		if a.move(v%150, 100); !slices.Equal(a.sizes, adj.frontierSizes(a.path)) {
			t.Fatalf("the sizes are stale after move %d", v)
		}
	}
}

func TestEliminationGivesUpPastTheWidth(t *testing.T) {
	search := NewEliminations(randomGraph(t, 6, 15, 0))
	if search.Try(0, 4) != nil || search.Try(0, 5) == nil {
		t.Error("K6 has treewidth 5")
	}
}
