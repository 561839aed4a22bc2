// Package layout holds the test of which packages may import which.
package layout

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// forbidden lists, for each top-level folder, those that it must not depend on, even indirectly.
var forbidden = map[string][]string{
	"graph":    {"poly", "solvers", "graphfmt", "script", "cmd"},
	"poly":     {"graph", "solvers", "graphfmt", "script", "cmd"},
	"solvers":  {"graphfmt", "script", "cmd"},
	"graphfmt": {"solvers", "script", "cmd"},
	"script":   {"cmd"},
}

func TestImportsPointOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "netrel/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	folder := func(path string) string {
		inside, ours := strings.CutPrefix(path, "netrel/")
		if top, _, _ := strings.Cut(inside, "/"); ours {
			return top
		}
		return ""
	}
	seen := map[string]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		seen[folder(paths[0])] = true
		for _, dependency := range paths[1:] {
			if slices.Contains(forbidden[folder(paths[0])], folder(dependency)) {
				t.Errorf("%s depends on %s", paths[0], dependency)
			}
		}
	}
	for top := range forbidden {
		if !seen[top] {
			t.Errorf("no package was found under %s", top)
		}
	}
}
