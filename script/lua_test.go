package script

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

// testState returns a state with the assertions of testdata/prelude.lua.
func testState(t *testing.T) *State {
	s := New(Config{})
	t.Cleanup(s.Close)
	s.lua.SetGlobal("tempdir", lua.LString(t.TempDir()))
	if err := s.Run(t.Context(), "testdata/prelude.lua"); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestLua(t *testing.T) {
	files, _ := filepath.Glob("testdata/*_test.lua")
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), "_test.lua"), func(t *testing.T) {
			if err := testState(t).Run(t.Context(), file); err != nil {
				t.Error(err)
			}
		})
	}
}

var exampleResult = regexp.MustCompile(`(?m)^(.*?)\s*--> (.*)$`)

func TestDeclaredExamples(t *testing.T) {
	for _, f := range functions {
		if f.example == "" {
			continue
		}
		t.Run(f.fullName(), func(t *testing.T) {
			code := exampleResult.ReplaceAllStringFunc(f.example, func(line string) string {
				parts := exampleResult.FindStringSubmatch(line)
				return fmt.Sprintf("prints([==[%s]==], %s)", parts[2], parts[1])
			})
			s := testState(t)
			t.Chdir(t.TempDir())
			if err := s.RunCode(t.Context(), "example", code); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestDeclarationsAreComplete(t *testing.T) {
	types := map[string]bool{}
	for _, c := range classes {
		types[c.name] = true
	}
	checkTypes := func(owner, text string) {
		for _, name := range regexp.MustCompile(`\b[A-Z]\w+`).FindAllString(text, -1) {
			if !types[name] && records[name] == nil {
				t.Errorf("%s mentions the undeclared type %s", owner, name)
			}
		}
	}
	seen := map[string]bool{}
	for _, f := range functions {
		if seen[f.fullName()] || f.doc == "" {
			t.Errorf("%s is declared twice or has no documentation", f.fullName())
		}
		seen[f.fullName()] = true
		checkTypes(f.fullName(), f.signature)
	}
	for _, r := range records {
		for _, f := range r.fields {
			checkTypes(r.name, f.luaType)
		}
	}
}
