package script

import (
	"regexp"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"netrel/script/internal/interp"
)

// A topic is a section of the reference.
type topic int

const (
	topicConstructors topic = iota
	topicOperations
	topicGraphs
	topicInvariants
	topicFiles
	topicSolving
	topicPolynomials
	topicCurves
	topicNumbers
	topicSets
	topicEnumeration
	topicSearches
	topicHelp
)

var topicTitles = [...]string{
	topicConstructors: "Constructors",
	topicOperations:   "Graph operations",
	topicGraphs:       "Graph methods",
	topicInvariants:   "Invariants",
	topicFiles:        "Files",
	topicSolving:      "Solving",
	topicPolynomials:  "Polynomials",
	topicCurves:       "Curves and plots",
	topicNumbers:      "Exact numbers",
	topicSets:         "Paths, cuts and set systems",
	topicEnumeration:  "Enumeration",
	topicSearches:     "Searches",
	topicHelp:         "Help",
}

// A function is one entry of the module, or one method of a class.
type function struct {
	// signature is in the notation of the Lua language server:
	//
	//	grid(rows: integer, columns: integer): Graph
	//	join(g: Graph, ...: Graph): Graph
	//	Graph:degree(v: integer): integer
	//	solve(g: Graph, options?: SolveOptions): Result
	//
	// A call with more arguments than it lists is refused.
	signature string
	doc       string
	// example is Lua that the tests run. In a line "EXPRESSION --> TEXT", the
	// values must print as TEXT, with a space between them.
	example string
	// pure admits the function to command-line expressions, so it must not write
	// files or run code. Constructors, operations, graph methods, invariants and numbers always are.
	pure bool
	// borrows promises that the function keeps its options from Lua code and does
	// not change them, which spares building a constant table for each call.
	borrows bool
	run     func(call) int

	topic       topic
	class, name string
	params      []field
	returns     string
}

// A field is a parameter, or a key of a record. A name that ends in "?" is optional.
type field struct{ name, luaType, doc string }

func (f field) key() string { return strings.TrimSuffix(f.name, "?") }

// A record describes a table of options or results.
type record struct {
	name, doc string
	// extends names a record whose fields this one has too.
	extends string
	fields  []field

	topic topic
}

// A class is a kind of userdata. Its methods are the functions "Name:method(...)".
type class struct {
	name, doc string
	// noun completes "must be ...", as in "a graph".
	noun string
	// operators holds metamethods such as "__add". Argument 1 is the left operand.
	operators map[string]func(call) int
	// operatorTypes annotates them, as in "add(Poly|integer): Poly".
	operatorTypes []string

	topic topic
	index int
}

// The declarations, complete once the package is initialised.
var (
	functions []*function
	records   = map[string]*record{}
	classes   []*class
)

var (
	signatureSyntax = regexp.MustCompile(`^(?:(\w+):)?(\w+)\(`)
	nesting         = map[byte]int{'(': 1, '{': 1, '<': 1, '[': 1, ')': -1, '}': -1, '>': -1, ']': -1}
)

// define declares functions, from an init function.
func define(t topic, list ...function) {
	for _, f := range list {
		head := signatureSyntax.FindStringSubmatch(f.signature)
		if head == nil {
			panic("script: malformed signature " + f.signature)
		}
		f.topic, f.class, f.name = t, head[1], head[2]
		f.params, f.returns = parseParams(f.signature[len(head[0]):])
		functions = append(functions, &f)
	}
}

// parseParams reads what follows the opening parenthesis of a signature.
func parseParams(text string) (params []field, returns string) {
	depth, start := 0, 0
	for i := range len(text) {
		depth += nesting[text[i]]
		if (depth < 0 || depth == 0 && text[i] == ',') && i > start {
			name, luaType, _ := strings.Cut(text[start:i], ":")
			params = append(params, field{name: strings.TrimSpace(name), luaType: strings.TrimSpace(luaType)})
			start = i + 1
		}
		if depth < 0 {
			return params, strings.TrimLeft(text[i+1:], ": ")
		}
	}
	panic("script: unclosed signature " + text)
}

// defineRecords declares records, from an init function.
func defineRecords(t topic, list ...record) {
	for _, r := range list {
		if records[r.name] != nil {
			panic("script: record " + r.name + " is defined twice")
		}
		r.topic = t
		records[r.name] = &r
	}
}

// defineClass declares a class, from an init function, and returns it for [State.newObject].
func defineClass(t topic, c class) *class {
	c.topic, c.index = t, len(classes)
	classes = append(classes, &c)
	return &c
}

func (r *record) has(key string) bool {
	for _, f := range r.fields {
		if f.key() == key {
			return true
		}
	}
	return r.extends != "" && records[r.extends].has(key)
}

func (r *record) allFields() []field {
	if r.extends == "" {
		return r.fields
	}
	return slices.Concat(records[r.extends].allFields(), r.fields)
}

func (r *record) keys() (keys []string) {
	for _, f := range r.allFields() {
		keys = append(keys, f.key())
	}
	return keys
}

// fullName is "netrel.grid" or "Graph:order".
func (f *function) fullName() string {
	if f.class != "" {
		return f.class + ":" + f.name
	}
	return "netrel." + f.name
}

func (f *function) variadic() bool {
	return len(f.params) > 0 && f.params[len(f.params)-1].name == "..."
}

// openModule builds the module and the classes from the declarations.
func (s *State) openModule(sandbox bool) {
	L := s.lua
	module := L.NewTable()
	owners := map[string]*lua.LTable{"": module}
	for _, c := range classes {
		methods, meta := L.NewTable(), L.CreateTable(0, 8)
		meta.RawSetString("__index", methods)
		meta.RawSetString("__name", lua.LString(c.name))
		for event, run := range c.operators {
			meta.RawSetString(event, L.NewFunction(func(L *lua.LState) int { return run(call{State: s, L: L}) }))
		}
		owners[c.name], s.metatables = methods, append(s.metatables, meta)
	}
	for _, f := range functions {
		if sandbox && !f.safe() {
			continue
		}
		bound := s.bind(f)
		if f.borrows {
			interp.Borrow(bound)
		}
		owners[f.class].RawSetString(f.name, bound)
		if f.class == "" && (sandbox || f.name == "help") {
			L.SetGlobal(f.name, bound)
		}
	}
	L.SetGlobal("netrel", module)
	if !sandbox {
		L.SetField(L.GetField(L.GetGlobal("package"), "loaded"), "netrel", module)
	}
}

// safe reports whether command-line expressions may call f.
func (f *function) safe() bool {
	switch f.topic {
	case topicConstructors, topicOperations, topicGraphs, topicInvariants, topicNumbers:
		return true
	}
	return f.pure
}

func (s *State) bind(f *function) *lua.LFunction {
	self, variadic := 0, f.variadic()
	if f.class != "" {
		self = 1
	}
	// The upvalue lets help find the declaration.
	return s.lua.NewClosure(func(L *lua.LState) int {
		c := call{State: s, L: L, fn: f, base: self}
		if L.GetTop() > self+len(f.params) && !variadic {
			c.refuseExtraArguments()
		}
		return f.run(c)
	}, &lua.LUserData{Value: f, Metatable: lua.LNil})
}
