package interp

import (
	"os"
	"path/filepath"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// openLoaders sends every way of loading code through Compile.
func (in *Interpreter) openLoaders() {
	in.SetFuncs(in.G.Global, library{
		"load":       load,
		"loadstring": load,
		"loadfile":   func(L *lua.LState) int { return loaded(L)(compileFile(checkString(L, 1))) },
		"dofile":     doFile,
	})
	loaders := in.GetField(in.GetGlobal(lua.LoadLibName), "loaders").(*lua.LTable)
	loaders.RawSetInt(2, in.NewFunction(findModule))
}

func compileFile(path string) (*lua.FunctionProto, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Compile(path, string(source))
}

// loaded returns a function that passes the outcome of compiling to Lua.
func loaded(L *lua.LState) func(*lua.FunctionProto, error) int {
	return func(proto *lua.FunctionProto, err error) int {
		if err != nil {
			return push(L, lua.LNil, lua.LString(err.Error()))
		}
		return push(L, L.NewFunctionFromProto(proto))
	}
}

// load takes a string, or a function that returns the source in pieces.
func load(L *lua.LState) int {
	name := strings.TrimLeft(optString(L, 2, "string"), "=@")
	reader, ok := L.Get(1).(*lua.LFunction)
	if !ok {
		return loaded(L)(Compile(name, checkString(L, 1)))
	}
	var pieces []string
	for piece := callOne(L, reader); piece != lua.LNil && piece != lua.LString(""); piece = callOne(L, reader) {
		if !isText(piece) {
			return push(L, lua.LNil, lua.LString("reader function must return a string"))
		}
		pieces = append(pieces, text(piece))
	}
	return loaded(L)(Compile(name, join(L, pieces, "")))
}

func mustLoad(L *lua.LState, path string) *lua.LFunction {
	proto, err := compileFile(path)
	if err != nil {
		L.RaiseError("%v", err)
	}
	return L.NewFunctionFromProto(proto)
}

func doFile(L *lua.LState) int {
	chunk := mustLoad(L, checkString(L, 1))
	L.SetTop(0)
	L.Push(chunk)
	L.Call(0, lua.MultRet)
	return L.GetTop()
}

func findModule(L *lua.LState) int {
	name := strings.ReplaceAll(checkString(L, 1), ".", string(filepath.Separator))
	var tried []string
	for pattern := range strings.SplitSeq(lua.LVAsString(L.GetField(L.GetGlobal(lua.LoadLibName), "path")), ";") {
		path := strings.ReplaceAll(pattern, "?", name)
		if _, err := os.Stat(path); err == nil {
			return push(L, mustLoad(L, path))
		}
		tried = append(tried, "no file "+path)
	}
	return push(L, lua.LString(strings.Join(tried, "\n\t")))
}
