package modular_test

import (
	"context"
	"fmt"

	"netrel/graph"
	"netrel/solvers"
	_ "netrel/solvers/modular"
)

func Example() {
	edge, _ := graph.Path(2)
	path, _ := graph.Path(3)
	g, _ := graph.Lex(edge, path)
	p := &solvers.Problem{Graph: g, Model: solvers.NodeModel, Goal: solvers.Polynomial}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "modular"})
	fmt.Println(result.Poly.Counts())
	// Output: [0 6 13 20 15 6 1]
}
