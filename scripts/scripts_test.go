package scripts_test

import (
	"fmt"
	"strings"
	"testing"

	"netrel/scripts"
)

func TestEveryScriptOpensWithASummary(t *testing.T) {
	for _, s := range scripts.List() {
		if !strings.HasPrefix(s.Source, "-- ") || s.Summary == "" {
			t.Errorf("%s.lua must start with a one-line comment", s.Name)
		}
	}
}

func ExampleLookup() {
	s, _ := scripts.Lookup("families")
	fmt.Println(s.Summary)
	// Output: Prints the reliability polynomials of some families of graphs on N vertices
}
