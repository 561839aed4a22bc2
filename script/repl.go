package script

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"netrel/script/internal/interp"
)

// ErrIncomplete says that the input to Eval needs more lines.
var ErrIncomplete = errors.New("the input is incomplete")

// Eval runs what was typed at a prompt, an expression or statements, and
// returns its values in readable form.
func (s *State) Eval(ctx context.Context, input string) ([]string, error) {
	proto, err := compileExpression("input", input)
	if err != nil {
		unfinished := interp.Incomplete(err)
		if proto, err = interp.Compile("input", input); err != nil && (unfinished || interp.Incomplete(err)) {
			return nil, ErrIncomplete
		} else if err != nil {
			return nil, err
		}
	}
	var shown []string
	err = s.protect(ctx, func(c call) {
		for _, result := range c.invoke(s.lua.NewFunctionFromProto(proto)) {
			shown = append(shown, c.show(result))
		}
	})
	return shown, err
}

var trailingPath = regexp.MustCompile(`((?:[A-Za-z_]\w*[.:])*)(\w*)$`)

// Complete returns the names that can finish the last word of a line, in order,
// and the head of the line before that word. It runs no Lua code.
func (s *State) Complete(line string) (head string, names []string) {
	match := trailingPath.FindStringSubmatch(line)
	path, word := match[1], match[2]
	head = line[:len(line)-len(word)]
	scope := s.lua.G.Global
	if strings.HasSuffix(head, "):") {
		scope = s.members(s.newGraph(nil)) // most calls return a graph
	}
	for _, name := range strings.FieldsFunc(path, func(r rune) bool { return r == '.' || r == ':' }) {
		if scope = s.members(scope.RawGetString(name)); scope == nil {
			return head, nil
		}
	}
	scope.ForEach(func(key, _ lua.LValue) {
		if name, ok := key.(lua.LString); ok && strings.HasPrefix(string(name), word) && identifier.MatchString(string(name)) {
			names = append(names, string(name))
		}
	})
	slices.Sort(names)
	return head, names
}

// members returns the table that holds the fields or methods of v, or nil.
func (s *State) members(v lua.LValue) *lua.LTable {
	if table, ok := v.(*lua.LTable); ok {
		return table
	}
	methods, _ := s.lua.GetMetaField(v, "__index").(*lua.LTable)
	return methods
}
