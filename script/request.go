package script

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"netrel/graph"
	"netrel/internal/request"
	"netrel/poly"
	"netrel/solvers"
)

const probabilitiesType = "number|string|Exact|(number|string|Exact)[]"

// luaOptions describes the shared options in Lua's terms. What it leaves out is as on the command line.
var luaOptions = map[string]field{
	"model":          {luaType: `"edge"|"node"|"component"`, doc: "What fails and what must survive. The default is edge."},
	"min-size":       {luaType: "integer", doc: "The connected survivors that the node and component models need. The default is 1."},
	"terminals":      {luaType: "(integer|string)[]", doc: "The vertices to connect, by id or label. The default is all."},
	"p":              {luaType: probabilitiesType, doc: `The chance that an element works, such as 0.9, "1/3" or "99.9%", or a list with one for each.`},
	"q":              {luaType: probabilitiesType, doc: "The chance that an element fails, likewise."},
	"vertex-p":       {luaType: probabilitiesType, doc: "In the edge model, lets vertices fail too: the chance that one works."},
	"vertex-q":       {luaType: probabilitiesType, doc: "The chance that a vertex fails, likewise."},
	"availability":   {luaType: "string|fun(attrs: table, e: integer): number|string|Exact", doc: "Each edge's chance of working: an expression or a function of its attributes and `km`."},
	"unavailability": {luaType: "string|fun(attrs: table, e: integer): number|string|Exact", doc: "Each edge's chance of failing, likewise."},
	"p-attr":         {doc: "The attribute that holds each element's chance of working. By default it is p, probability, reliability or availability."},
	"q-attr":         {doc: "The attribute that holds its chance of failing."},
	"vertex-p-attr":  {doc: "In the edge model, the attribute that holds each vertex's chance of working."},
	"poly-attr":      {doc: "The attribute that holds each element's own polynomial, such as p^4."},
	"solver":         {doc: "A solver to run on the graph as given. The default is auto."},
	"exact":          {luaType: "boolean"},
	"rule":           {luaType: "string|fun(g: Graph, terminals: integer[]): integer", doc: "How a factoring solver picks its edge: the name of a rule, or a function that returns an edge of each subproblem."},
	"seed":           {luaType: "integer", doc: "Fixes every random choice."},
	"gap":            {luaType: "number", doc: "Bounds stop when they are this far apart."},
	"samples":        {luaType: "integer", doc: "An estimate stops after so many samples."},
	"rel-error":      {luaType: "number", doc: "An estimate stops at this relative standard error."},
	"threads":        {luaType: "integer", doc: "The default is all cores, or 1 within a search."},
	"timeout":        {luaType: "number|string", doc: `Stops after so many seconds, or a time such as "5m".`},
	"max-memory":     {luaType: "number|string", doc: `Stops before using so many bytes, or a size such as "8GiB".`},
}

// optionFields returns the shared options of some groups, as fields of a record.
func optionFields(groups request.Group) []field {
	var fields []field
	for _, option := range request.Options {
		if option.Group&groups == 0 || option.Name == "terminal" {
			continue
		}
		f := luaOptions[option.Name]
		if f.name = request.Lua.Option(option.Name) + "?"; f.luaType == "" {
			f.luaType = "string"
		}
		if f.doc == "" {
			f.doc = strings.ToUpper(option.Usage[:1]) + option.Usage[1:] + "."
		}
		fields = append(fields, f)
	}
	return fields
}

// request reads the shared options from a checked table, and skips its other
// keys. The graph is for the terminals, and may be nil if there are none.
func (c call) request(g *graph.Graph, options value) *request.Request {
	r := &request.Request{Dialect: request.Lua, Options: c.config.Options, Note: c.config.Note}
	if c.depth == 0 { // else auto might hand a solver's own question back to it
		r.Options.Extra = c.allSolvers()
	}
	if !options.given() {
		return r
	}
	for key, v := range options.named(0) {
		c.setOption(r, g, key, v)
	}
	if r.Options.Solver != "" && r.Options.Solver != "auto" {
		r.Options.Extra = c.allSolvers()
	}
	return r
}

func (s *State) allSolvers() []solvers.Solver {
	return slices.Concat(s.config.Options.Extra, s.solvers)
}

func (c call) setOption(r *request.Request, g *graph.Graph, key string, v value) {
	switch {
	case key == "terminals" && !v.is(lua.LTString):
		r.Terminals = c.terminalNames(g, v)
	case key == "p" && v.is(lua.LTTable):
		r.P = each(v, value.probability)
	case key == "q" && v.is(lua.LTTable):
		r.Q = each(v, value.probability)
	case key == "vertex_p" && v.is(lua.LTTable):
		r.VertexP = each(v, value.probability)
	case key == "vertex_q" && v.is(lua.LTTable):
		r.VertexQ = each(v, value.probability)
	case key == "availability":
		r.Availability = c.edgeFormula(v)
	case key == "unavailability":
		r.Unavailability = c.edgeFormula(v)
	case key == "polys" && v.is(lua.LTTable):
		r.Polys = each(v, value.polyLike)
	case key == "polys":
		r.Polys = []*poly.Poly{v.polyLike()}
	case key == "rule" && v.is(lua.LTFunction):
		r.Options.ChooseEdge = c.edgeRule(v.function())
	case request.LookupOption(key) != nil:
		c.check(r.Set(key, v.attribute()))
	}
}

// terminalNames reads numbers as ids, as the command line does. Where the ids
// are words, numbers can only be the numbers of vertices.
func (c call) terminalNames(g *graph.Graph, list value) []string {
	numericIDs := sync.OnceValue(func() map[string]bool { return findNumericIDs(g) })
	return each(list, func(v value) string {
		if v.is(lua.LTString) {
			return v.string()
		}
		number := v.int()
		id := strconv.Itoa(number)
		switch {
		case g == nil, number >= 1 && number <= g.Order() && g.ID(number-1) == id:
		case len(numericIDs()) == 0:
			return g.ID(v.vertex(g))
		case numericIDs()[id] && !c.notedIDs:
			c.notedIDs = true
			c.note("numbers in terminals are ids, which in this graph differ from the vertex numbers; for vertex number v, write g:id(v)")
		}
		return id
	})
}

func findNumericIDs(g *graph.Graph) map[string]bool {
	ids := map[string]bool{}
	for v := range g.Order() {
		if _, err := strconv.Atoi(g.ID(v)); err == nil {
			ids[g.ID(v)] = true
		}
	}
	return ids
}

// edgeFormula reads an expression or a function.
func (c call) edgeFormula(v value) request.Formula {
	s := c.State
	if v.is(lua.LTString) {
		formula, err := NewFormula(v.string())
		v.check(err)
		return request.Expression(func(variables request.Variables) (solvers.Probability, error) {
			return formula.Probability(s.ctx, variables)
		})
	}
	fn := v.function()
	return func(link request.Link) (p solvers.Probability, err error) {
		err = s.callBack(s.ctx, func(c call) {
			p = c.result("the result", fn, c.newLinkAttributes(link), luaIndex(link.Edge)).probability()
		})
		return p, err
	}
}

// newLinkAttributes measures km only on demand, since an edge need not have a length.
func (c call) newLinkAttributes(link request.Link) *lua.LTable {
	attrs := c.newAttributes(link.Graph.EdgeAttrs(link.Edge))
	attrs.Metatable = c.newTable(entry{"__index", c.newFunction(func(c call) int {
		if c.L.Get(2) != lua.LString("km") {
			return 0
		}
		km, err := link.Km()
		c.check(err)
		return c.ret(lua.LNumber(km))
	})})
	return attrs
}

func (c call) edgeRule(fn *lua.LFunction) func(*graph.Graph, []int) (int, error) {
	s, ctx := c.State, c.ctx
	return func(g *graph.Graph, terminals []int) (edge int, err error) {
		err = s.callBack(ctx, func(c call) {
			edge = c.result("the edge that the rule returns", fn, c.newGraph(g), listOf(c, terminals, luaIndex)).edge(g)
		})
		return edge, err
	}
}
