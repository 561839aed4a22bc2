package script

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

func init() {
	define(topicHelp, function{
		signature: "help(subject?: any)",
		doc: "Prints the documentation of a function, of a value's class, or of whatever has a given name. " +
			"Without a subject it lists the module. It is also the global `help`.",
		example: `help(netrel.help)`,
		run:     help,
	}, function{
		signature: "show(value: any): string",
		doc:       "The value as the REPL prints it, with the contents of tables.",
		example:   `netrel.show({1, 2, name = "x"}) --> {1, 2, name = "x"}`,
		run:       func(c call) int { return c.ret(lua.LString(c.show(c.arg(1).raw))) },
	})
}

func help(c call) int {
	var name string
	switch subject := c.arg(1).raw.(type) {
	case lua.LString:
		name = string(subject)
	case *lua.LUserData:
		name = lua.LVAsString(c.L.GetMetaField(subject, "__name"))
	case *lua.LFunction:
		f := declaration(subject)
		if f == nil {
			c.fail("that function is not part of netrel; for Lua's own, see the Lua 5.1 manual")
		}
		name = f.fullName()
	}
	text, err := Help(name)
	c.check(err)
	_, err = io.WriteString(c.config.Stdout, text)
	c.check(err)
	return 0
}

// declaration returns what fn was made from, or nil if it is not part of the module.
func declaration(fn *lua.LFunction) *function {
	if !fn.IsG || len(fn.Upvalues) != 1 {
		return nil
	}
	f, _ := payload[*function](fn.Upvalues[0].Value())
	return f
}

// Help returns the documentation of a function ("lex", "netrel.lex",
// "Graph:order"), class or record. The empty name gives an overview.
func Help(name string) (string, error) {
	if name == "" || name == "netrel" {
		return overview(), nil
	}
	var pages []string
	for _, f := range functions {
		if f.name == name || f.fullName() == name {
			pages = append(pages, f.help())
		}
	}
	for _, c := range classes {
		if c.name == name {
			methods := functionNames(func(f *function) bool { return f.class == name })
			pages = append(pages, name+"\n"+wrap(c.doc, "  ")+wrap("Methods: "+methods, "  "))
		}
	}
	if r := records[name]; r != nil {
		pages = append(pages, r.help())
	}
	if pages == nil {
		return "", fmt.Errorf("nothing is called %q: help() lists the module", name)
	}
	return strings.Join(pages, "\n"), nil
}

func overview() string {
	var b strings.Builder
	for t, title := range topicTitles {
		if names := functionNames(func(f *function) bool { return f.topic == topic(t) }); names != "" {
			b.WriteString(title + "\n" + wrap(names, "  "))
		}
	}
	return b.String() + "\nFor more, try help(netrel.lex) or help \"Graph:order\".\n"
}

func functionNames(wanted func(*function) bool) string {
	var names []string
	for _, f := range functions {
		if wanted(f) {
			names = append(names, strings.TrimPrefix(f.fullName(), "netrel."))
		}
	}
	return strings.Join(names, ", ")
}

func (f *function) fullSignature() string {
	if f.class == "" {
		return "netrel." + f.signature
	}
	return f.signature
}

func (f *function) help() string {
	text := f.fullSignature() + "\n" + wrap(f.doc, "  ")
	if f.example != "" {
		text += "\n    " + strings.ReplaceAll(strings.TrimSpace(f.example), "\n", "\n    ") + "\n"
	}
	for _, p := range append(slices.Clone(f.params), field{luaType: f.returns}) {
		if r := records[strings.TrimSuffix(p.luaType, "[]")]; r != nil {
			text += "\n" + r.help()
		}
	}
	return text
}

func (r *record) help() string {
	text := r.name + "\n" + wrap(r.doc, "  ")
	for _, f := range r.allFields() {
		text += "  " + f.name + ": " + f.luaType + "\n" + wrap(f.doc, "      ")
	}
	return text
}

// wrap fills paragraphs into indented lines.
func wrap(text, indent string) string {
	var b strings.Builder
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		line := ""
		for _, word := range strings.Fields(paragraph) {
			if line != "" && len(indent)+len(line)+len(word) >= shownWidth {
				b.WriteString(indent + line + "\n")
				line = ""
			}
			line = strings.TrimLeft(line+" "+word, " ")
		}
		if line != "" {
			b.WriteString(indent + line + "\n")
		}
	}
	return b.String()
}

func sortedRecords() []*record {
	return slices.SortedFunc(maps.Values(records), func(a, b *record) int { return cmp.Compare(a.name, b.name) })
}
