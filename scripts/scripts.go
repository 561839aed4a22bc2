// Package scripts holds the Lua constructions and searches that are built into netrel.
//
// A script is a file NAME.lua in this folder. Its first line is a comment that
// sums it up.
package scripts

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.lua
var files embed.FS

// Script is a bundled Lua file.
type Script struct {
	// Name is the file name without ".lua".
	Name string
	// Summary is the text of the first line.
	Summary string
	Source  string
}

// List returns the bundled scripts in the order of their file names.
func List() []Script {
	names, _ := fs.Glob(files, "*.lua") // fails only on a malformed pattern
	list := make([]Script, len(names))
	for i, name := range names {
		list[i], _ = Lookup(name)
	}
	return list
}

// Lookup returns the script of that name, which may end in ".lua".
func Lookup(name string) (Script, bool) {
	name = strings.TrimSuffix(name, ".lua")
	source, err := files.ReadFile(name + ".lua")
	if err != nil {
		return Script{}, false
	}
	firstLine, _, _ := strings.Cut(string(source), "\n")
	return Script{name, strings.TrimSpace(strings.TrimLeft(firstLine, "-")), string(source)}, true
}
