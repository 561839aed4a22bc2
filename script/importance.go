package script

import (
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"netrel/internal/chart"
	"netrel/internal/request"
)

func init() {
	defineRecords(topicSolving, record{
		name: "ImportanceOptions", doc: "The options of netrel.importance.", extends: "ModelOptions",
		fields: slices.Concat(optionFields(request.ProbabilityOptions|request.SolverOptions), []field{
			{"by?", `"gain"|"birnbaum"`, "What to rank and colour by. The default is gain."},
			{"top?", "integer", "Keeps only so many links in `ranked` and in the bar chart."},
			{"exact?", "boolean", "Works in exact fractions, at two solves a link, so that even the tiniest importance has all its digits."},
			{"plot?", "string", "The file for a bar chart."},
			{"map?", "string", "The file for a drawing of the network, with its links coloured by importance."},
		}, figureFields),
	}, record{
		name: "Importance", doc: "How much each link matters. The keys are those of `netrel importance --json`, and `ranked`.",
		fields: []field{
			{"reliability", "number", "The chance that the network works."},
			{"unreliability", "number", "The chance that it fails."},
			{"solver", "string", "The solvers that ran."},
			{"edges", "RatedLink[]", "In the order of the graph's edges."},
			{"ranked", "RatedLink[]", "The same tables, with the most important first."},
			{"notes?", "string[]", "Remarks on the result."},
		},
	}, record{
		name: "RatedLink", doc: "How much one edge matters.",
		fields: []field{
			{"edge", "integer", "Its number."},
			{"rank", "integer", "1 for the most important."},
			{"from", "string", "The id of one end."},
			{"to", "string", "The id of the other."},
			{"from_label?", "string", "The label of the first."},
			{"to_label?", "string", "The label of the second."},
			{"p", "number", "The chance that it works."},
			{"q", "number", "The chance that it fails."},
			{"birnbaum", "number", "The reliability with it up, less that with it down."},
			{"gain", "number", "The rise in reliability if it never failed."},
		},
	})
	define(topicSolving, function{
		signature: "importance(g: Graph, options?: ImportanceOptions): Importance",
		doc:       "Rates and ranks every link, from one forward and one backward pass.",
		example: `local weakest = netrel.importance(netrel.path(3), {p = {0.75, 0.5}}).ranked[1]
weakest.edge, weakest.birnbaum, weakest.gain --> 2 0.75 0.375`,
		run: luaImportance,
	})
}

// optionalPicture is savePicture for a key that may be absent, when it gives nil.
func (c call) optionalPicture(options value, key string) func(*chart.Figure, error) {
	if !options.field(key).given() {
		return nil
	}
	return c.savePicture(options, key)
}

func luaImportance(c call) int {
	g, options, top := c.arg(1).graph(), c.options(2), 0
	by, err := request.ParseMeasure(options.field("by").stringOr("gain"))
	c.check(err)
	if options.field("top").given() {
		top = options.field("top").intIn(1, math.MaxInt)
	}
	saveBars, saveMap := c.optionalPicture(options, "plot"), c.optionalPicture(options, "map")
	doc, err := c.request(g, options).Importance(c.ctx, g, by)
	c.check(err)
	if saveBars != nil {
		saveBars(chart.ImportanceBars(doc, top))
	}
	if saveMap != nil {
		saveMap(chart.ImportanceMap(c.ctx, doc))
	}
	result := c.named("the result", c.newDocument(doc))
	edges := result.field("edges").table()
	result.table().RawSetString("ranked", listOf(c, doc.Ranked(top), func(link request.RatedLink) lua.LValue { return edges.RawGetInt(link.Edge) }))
	return c.ret(result.raw)
}
