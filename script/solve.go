package script

import (
	lua "github.com/yuin/gopher-lua"

	"netrel/internal/request"
	"netrel/solvers"
)

func init() {
	defineRecords(topicSolving, record{
		name: "ModelOptions", doc: "The question and the limits. Options have the names of the command line's flags, with underscores.",
		fields: optionFields(request.ModelOptions | request.TerminalOptions | request.LimitOptions),
	}, record{
		name: "SolveOptions", doc: "The options of a probability.", extends: "ModelOptions",
		fields: optionFields(request.ProbabilityOptions | request.FractionOptions | request.SolverOptions | request.AccuracyOptions),
	}, record{
		name: "PolyOptions", doc: "The options of a polynomial.", extends: "ModelOptions",
		fields: append(optionFields(request.PolynomialOptions|request.SolverOptions),
			field{"polys?", "Poly|string|(Poly|string)[]", `What stands for p: one polynomial for all elements, such as "p^4", or one for each.`}),
	}, record{
		name: "InfoOptions", doc: "The options of netrel.info.", extends: "ModelOptions",
		fields: []field{{"invariants?", "boolean", "Also compute the invariants, which can take as long as solving."}},
	})
	defineRecords(topicSolving, solutionRecord, polyResultRecord, infoRecord)
	define(topicSolving, function{
		signature: "solve(g: Graph, options?: SolveOptions): Solution",
		doc:       "The probability that the network works.",
		example: `netrel.solve(netrel.cycle(4), {p = 0.5, terminals = {1, 3}}).reliability --> 0.4375
netrel.solve(netrel.path(3), {p = {"1/2", "2/3"}, exact = true}).fraction --> 1/3`,
		borrows: true,
		run: func(c call) int {
			g := c.arg(1).graph()
			solution, err := c.ask(g, 2).Solve(c.ctx, g)
			c.check(err)
			return c.ret(c.newSolution(solution))
		},
	}, function{
		signature: "poly(g: Graph, options?: PolyOptions): Poly",
		doc:       "The exact reliability polynomial.",
		example: `netrel.poly(netrel.cycle(3)) --> 3p^2 - 2p^3
netrel.poly(netrel.path(3), {model = "node"}):text("counts") --> 3p q^2 + 2p^2 q + p^3`,
		borrows: true,
		run:     func(c call) int { return c.ret(c.newPoly(c.solvePoly().Poly)) },
	}, function{
		signature: "poly_result(g: Graph, options?: PolyOptions): PolyResult",
		doc:       "The polynomial, with the solver that found it and its statistics.",
		example:   `netrel.poly_result(netrel.cycle(3), {solver = "enumeration"}).stats.states --> 8`,
		run: func(c call) int {
			result := c.solvePoly()
			return c.ret(c.newTable(entry{"poly", c.newPoly(result.Poly)}, entry{"solver", lua.LString(result.Solver)}, entry{"stats", c.newDocument(result.Stats)}))
		},
	}, function{
		signature: "info(g: Graph, options?: InfoOptions): Info",
		doc:       "What the graph is, and how hard.",
		example:   `netrel.info(netrel.complete(4), {invariants = true}).spanning_trees --> 16`,
		run:       luaInfo,
	})
}

var solutionRecord = record{
	name: "Solution", doc: "A probability. The keys are those of `netrel solve --json`.",
	fields: []field{
		{"kind", `"exact"|"bounds"|"estimate"`, "How far the numbers can be trusted."},
		{"reliability", "number", "The chance that the network works."},
		{"unreliability", "number", "The chance that it fails, accurate in its own right."},
		{"fraction?", "Exact", "The reliability, with the option exact."},
		{"reliability_low?", "number", "The lower end of the interval of a result that is not exact."},
		{"reliability_high?", "number", "Its upper end."},
		{"unreliability_low?", "number", "The lower end for the unreliability."},
		{"unreliability_high?", "number", "Its upper end."},
		{"confidence?", "number", "The level of an estimate's interval."},
		{"std_error?", "number", "The standard error of an estimate."},
		{"nines?", "number", "Minus the decimal logarithm of the unreliability."},
		{"downtime_seconds", "number", "The expected time out of service in a year."},
		{"solver", "string", "The solvers that ran."},
		{"vertices", "integer", "The number of vertices."},
		{"edges", "integer", "The number of edges, without loops."},
		{"stats", "table<string, integer>", "What the solvers counted."},
		{"notes?", "string[]", "Remarks on the result."},
	},
}

var polyResultRecord = record{
	name: "PolyResult", doc: "A polynomial and how it was found.",
	fields: []field{
		{"poly", "Poly", "The polynomial."},
		{"solver", "string", "The solvers that ran."},
		{"stats", "table<string, integer>", "What the solvers counted."},
	},
}

var infoRecord = record{
	name: "Info", doc: "Facts about a graph. The keys are those of `netrel info --json`.",
	fields: []field{
		{"name?", "string", "The name of the graph."},
		{"vertices", "integer", "The number of vertices."},
		{"edges", "integer", "The number of edges, without loops."},
		{"loops", "integer", "The number of loops."},
		{"parallel_edges", "integer", "The edges that repeat an earlier pair of ends."},
		{"components", "integer", "The number of components."},
		{"bridges", "integer", "The number of bridges."},
		{"vertex_attributes?", "string[]", "The names of the attributes of vertices."},
		{"edge_attributes?", "string[]", "The names of the attributes of edges."},
		{"reduced_vertices", "integer", "The vertices that the reductions leave."},
		{"reduced_edges", "integer", "The edges that they leave."},
		{"width", "integer", "The frontier width of the best order found."},
		{"width_lower_bound", "integer", "No order is narrower."},
		{"spanning_trees?", "Exact", "The number of spanning trees, with the option invariants."},
		{"alpha?", "Exact", "The all-terminal domination, likewise."},
		{"beta?", "Exact", "Crapo's beta invariant, likewise."},
		{"domination?", "Exact", "The domination for the terminals, likewise."},
	},
}

func (c call) solvePoly() *solvers.Result {
	g := c.arg(1).graph()
	result, err := c.ask(g, 2).poly(c.ctx, g)
	c.check(err)
	c.note(result.Notes...)
	return result
}

func (c call) newSolution(solution *request.Solution) *lua.LTable {
	table := c.newDocument(solution).(*lua.LTable)
	if fraction := solution.Result.Fraction; fraction != nil {
		table.RawSetString("fraction", c.newFraction(fraction))
	}
	return table
}

func luaInfo(c call) int {
	g, options := c.arg(1).graph(), c.options(2)
	info, err := c.request(g, options).Info(c.ctx, g, options.field("invariants").bool())
	c.check(err)
	table := c.named("the result", c.newDocument(info))
	for _, f := range infoRecord.fields {
		if number := table.field(f.key()); f.luaType == "Exact" && number.given() {
			table.table().RawSetString(f.key(), c.newFraction(number.fraction()))
		}
	}
	return c.ret(table.raw)
}
