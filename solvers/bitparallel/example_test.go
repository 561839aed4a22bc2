package bitparallel_test

import (
	"context"
	"fmt"

	"netrel/graph"
	"netrel/solvers"
	_ "netrel/solvers/bitparallel"
)

func Example() {
	g, _ := graph.Petersen()
	p := &solvers.Problem{Graph: g, Model: solvers.ComponentModel, MinSize: 4, Goal: solvers.Polynomial}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "bit-parallel"})
	fmt.Println(result.Poly.Counts())
	// Output: [0 0 0 0 70 192 205 120 45 10 1]
}
