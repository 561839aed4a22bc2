package script

import (
	"math/big"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"netrel/internal/chart"
	"netrel/internal/request"
	"netrel/solvers"
)

const numberOrText = "number|string|Exact"

func init() {
	defineRecords(topicSolving, record{
		name: "SweepOptions", doc: "The options of netrel.sweep. A function for availability or unavailability gets the parameter as a third argument.",
		extends: "SolveOptions",
		fields: slices.Concat([]field{
			{"vary", "string", "The parameter: p, q, vertex_p, vertex_q, or a variable of availability or unavailability."},
			{"from?", numberOrText, "The start of its range."},
			{"to?", numberOrText, "The end of its range."},
			{"steps?", "integer", "The number of values in the range, its ends included. The default is 11."},
			{"values?", "(" + numberOrText + ")[]", "Its values, instead of a range."},
			{"log?", "boolean", "Spaces the values by equal ratios, and plots them on a logarithmic axis."},
			{"target?", numberOrText, "Finds where the reliability falls below this."},
			{"plot?", "string", "The file for a picture of the curve."},
		}, figureFields),
	}, record{
		name: "Sweep", doc: "Reliability over a parameter. The keys are those of `netrel sweep --json`.",
		fields: []field{
			{"parameter", "string", "What varied."},
			{"points", "SweepPoint[]", "In the order of the values."},
			{"target?", "Target", "With the option target."},
			{"notes?", "string[]", "Remarks on the results."},
		},
	}, record{
		name: "SweepPoint", doc: "The solution at one value.", extends: "Solution",
		fields: []field{{"value", "number", "The value of the parameter."}},
	}, record{
		name: "Target", doc: "Where the reliability is high enough. A dip between two neighbouring values is not seen.",
		fields: []field{
			{"reliability", "number", "The target."},
			{"unreliability", "number", "One less the target."},
			{"met", `"always"|"never"|"partly"|"unknown"`, "At which of the values that decide it the target is met."},
			{"boundaries", "Boundary[]", "Where it is lost, ascending."},
			{"undecided", "integer", "The values whose bounds or confidence interval lie across the target."},
		},
	}, record{
		name: "Boundary", doc: "A point at which a target is lost.",
		fields: []field{
			{"at", "number", "The middle of low and high."},
			{"low", "number", "The nearest value known to lie below it."},
			{"high", "number", "The nearest above."},
			{"met_below", "boolean", "The target is met below and lost above, rather than the reverse."},
		},
	})
	define(topicSolving, function{
		signature: "sweep(g: Graph, options: SweepOptions): Sweep",
		doc:       "The reliability at each value of a parameter, with the work shared between them.",
		example: `local sweep = netrel.sweep(netrel.path(3), {vary = "p", from = 0, to = 1, steps = 5, target = 0.49})
sweep.points[3].reliability, string.format("%.6f", sweep.target.boundaries[1].at) --> 0.25 0.700000`,
		run: luaSweep,
	})
}

func luaSweep(c call) int {
	g, options := c.arg(1).graph(), c.options(2)
	if !options.field("vary").given() {
		c.fail(`say what varies, as in {vary = "p", from = 0.9, to = 0.99}`)
	}
	variation := request.Variation{Parameter: &request.Parameter{Name: options.field("vary").string()}, Values: c.sweepValues(options)}
	if target := options.field("target"); target.given() {
		variation.Target = new(target.probability())
	}
	save := c.optionalPicture(options, "plot")
	r := c.request(g, options)
	r.Availability = c.varyingFormula(options.field("availability"), variation.Parameter)
	r.Unavailability = c.varyingFormula(options.field("unavailability"), variation.Parameter)
	doc, err := r.Sweep(c.ctx, g, variation)
	c.check(err)
	if save != nil {
		save(chart.Sweep(doc, options.field("log").bool()))
	}
	result := c.named("the result", c.newDocument(doc)).table()
	result.RawSetString("points", listOf(c, doc.Points, func(point request.SweepPoint) lua.LValue {
		solution := c.newSolution(point.Solution)
		solution.RawSetString("value", luaNumber(point.Value))
		return solution
	}))
	return c.ret(result)
}

func (c call) sweepValues(options value) []*big.Rat {
	list, from, to, steps := options.field("values"), options.field("from"), options.field("to"), options.field("steps")
	if list.given() == (from.given() || to.given() || steps.given()) {
		c.fail("give either values, or from and to")
	}
	if list.given() {
		return each(list, value.sweepValue)
	}
	values, err := request.Steps(from.sweepValue(), to.sweepValue(), steps.intOr(request.DefaultSteps), options.field("log").bool())
	c.check(err)
	return values
}

func (v value) sweepValue() *big.Rat {
	if !v.is(lua.LTString) {
		return v.fraction()
	}
	x, err := request.ParseNumber(v.string())
	v.check(err)
	return x
}

// varyingFormula is edgeFormula with a parameter, and nil for nil.
func (c call) varyingFormula(v value, parameter *request.Parameter) request.Formula {
	switch {
	case !v.given():
		return nil
	case v.is(lua.LTString):
		formula, err := NewFormula(v.string())
		v.check(err)
		return request.Expression(func(variables request.Variables) (solvers.Probability, error) {
			return formula.Probability(c.ctx, parameter.Shadow(variables))
		})
	}
	fn := v.function()
	return c.edgeFormula(c.named(v.name(), c.newFunction(func(c call) int {
		return c.ret(c.invoke(fn, c.L.Get(1), c.L.Get(2), luaNumber(parameter.Value()))...)
	})))
}
