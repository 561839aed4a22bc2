package setsystem_test

import (
	"context"
	"fmt"

	"netrel/graph"
	"netrel/solvers"
	_ "netrel/solvers/setsystem"
)

func Example() {
	bridge, _ := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 3}})
	p := &solvers.Problem{Graph: bridge, Terminals: []int{0, 3}, Goal: solvers.Polynomial}
	result, _ := solvers.Solve(context.Background(), p, solvers.Options{Solver: "mincut-a"})
	fmt.Println(result.Poly.Counts(), result.Stats["mincuts"], result.Stats["pathsets"], result.Stats["cutsets"])
	// Output: [0 0 2 8 5 1] 4 16 16
}
