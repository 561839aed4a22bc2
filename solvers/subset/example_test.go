package subset_test

import (
	"context"
	"fmt"

	"netrel/graph"
	"netrel/solvers"
	_ "netrel/solvers/subset"
)

func Example() {
	g, _ := graph.Complete(4)
	p := &solvers.Problem{Graph: g, Goal: solvers.Polynomial}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "subset"})
	fmt.Println(result.Poly.Counts())
	// Output: [0 0 0 16 15 6 1]
}
