package graph_test

import (
	"fmt"

	"gonum.org/v1/gonum/graph/topo"

	"netrel/graph"
)

func ExampleBuilder() {
	var b graph.Builder
	for _, city := range []string{"Bonn", "Ulm"} {
		b.SetLabel(b.AddVertices(1), city)
	}
	b.SetEdgeAttr(b.AddEdge(0, 1), "km", "330")
	g, _ := b.Graph()
	km, _ := g.EdgeAttr(0, "km")
	fmt.Println(g.Label(0), g.Label(1), km)
	// Output: Bonn Ulm 330
}

func ExampleLex() {
	g, _ := graph.Cycle(5)
	h, _ := graph.Cycle(6)
	product, _ := graph.Lex(g, h)
	fmt.Println(product.Order(), product.Size())
	// Output: 30 210
}

func ExampleComplete() {
	_, err := graph.Complete(100_000)
	fmt.Println(err)
	// Output: 4999950000 edges are past the limit of 50000000
}

func ExampleGraph_Blocks() {
	g, _ := graph.CyclePendant(3)
	for _, block := range g.Blocks() {
		fmt.Println(block.Vertices)
	}
	// Output:
	// [0 1 2]
	// [0 3]
}

func ExampleGraph_ToGonum() {
	g, _ := graph.Petersen()
	fmt.Println(len(topo.BronKerbosch(g.ToGonum())), "maximal cliques")
	// Output: 15 maximal cliques
}
