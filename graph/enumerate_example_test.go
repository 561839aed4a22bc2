package graph_test

import (
	"context"
	"fmt"
	"log"

	"netrel/graph"
)

// The cubic graphs on six vertices are K(3,3) and the prism.
func ExampleEnumerate() {
	ctx := context.Background()
	cubic, err := graph.Enumerate(ctx, graph.Class{Order: 6, Degrees: &graph.Range{Min: 3, Max: 3}})
	if err != nil {
		log.Fatal(err)
	}
	for unit := range cubic.Units() {
		err := cubic.Visit(ctx, unit, func(g *graph.Graph) error {
			trees, err := g.SpanningTrees(ctx)
			fmt.Println(g.Bipartite(), trees)
			return err
		})
		if err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// true 81
	// false 75
}

func ExampleGraph_Automorphisms() {
	g, _ := graph.Petersen()
	fmt.Println(g.Automorphisms(context.Background()))
	// Output: 120 <nil>
}
