// Package interp is gopher-lua with the repairs that make it compute what Lua 5.1 does.
package interp

import (
	"io"
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/parse"
)

// Config says what an interpreter may touch.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Sandbox leaves out everything that reaches files, programs or other code.
	Sandbox bool
}

// New returns an interpreter with the standard library.
func New(config Config) *lua.LState {
	L := lua.NewState()
	L.Register("print", func(L *lua.LState) int {
		var parts []string
		for i := 1; i <= L.GetTop(); i++ {
			parts = append(parts, L.ToStringMeta(L.Get(i)).String())
		}
		io.WriteString(config.Stdout, strings.Join(parts, "\t")+"\n")
		return 0
	})
	if config.Sandbox {
		for _, name := range strings.Fields("io os debug package require module dofile loadfile load loadstring getfenv setfenv print channel") {
			L.SetGlobal(name, lua.LNil)
		}
	}
	return L
}

// Compile translates source code. The name stands in error messages.
func Compile(name, source string) (*lua.FunctionProto, error) {
	chunk, err := parse.Parse(strings.NewReader(source), name)
	if err != nil {
		return nil, err
	}
	return lua.Compile(chunk, name)
}

// Incomplete reports whether Compile failed only because the source ended too soon.
func Incomplete(err error) bool {
	e, ok := err.(*parse.Error)
	return ok && e.Pos.Line == parse.EOF
}

// Protect calls the function under nargs arguments on the stack, and returns what it raises.
func Protect(L *lua.LState, nargs, nresults int) lua.LValue {
	if err := L.PCall(nargs, nresults, nil); err != nil {
		return err.(*lua.ApiError).Object
	}
	return nil
}

// ToString is Lua's tostring.
func ToString(L *lua.LState, v lua.LValue) string { return L.ToStringMeta(v).String() }

// Raise stops the running Go function with a message, placed at the script line that called it.
func Raise(L *lua.LState, message string) { L.RaiseError("%s", message) }
