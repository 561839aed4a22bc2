package script

import (
	"context"

	lua "github.com/yuin/gopher-lua"

	"netrel/graph"
	"netrel/internal/request"
	"netrel/script/internal/interp"
	"netrel/solvers"
)

// A question is a request as it was read. A search puts the same few to millions of graphs.
type question struct {
	*request.Request
	fn      *function
	options *lua.LTable // nil if there were none
	// fields is a copy of the options, unless they are constant.
	fields []entry
	// problem is reused from graph to graph, if nothing else in it depends on the graph.
	problem *solvers.Problem
}

// ask is request for argument i of a function that borrows its options. It
// remembers the last few questions, so the result must not be changed.
func (c call) ask(g *graph.Graph, i int) *question {
	const mostRemembered = 8
	raw := c.L.Get(i)
	options, isTable := raw.(*lua.LTable)
	if c.depth > 0 || !isTable && raw != lua.LNil {
		return &question{Request: c.request(g, c.options(i))}
	}
	for _, q := range c.questions {
		if q.fn == c.fn && q.matches(options) {
			return q
		}
	}
	q := &question{Request: c.request(g, c.options(i)), fn: c.fn, options: options}
	if isTable && !interp.Constant(options) {
		for key, v := range c.arg(i).named(0) {
			if v.is(lua.LTTable) || v.is(lua.LTFunction) {
				return q // a list can change unseen, and a function is bound to this call
			}
			q.fields = append(q.fields, entry{key, v.raw})
		}
		q.options = nil
	}
	c.questions = append(c.questions[max(len(c.questions)+1-mostRemembered, 0):], q)
	return q
}

func (q *question) matches(options *lua.LTable) bool {
	if q.options != nil || options == nil {
		return q.options == options && q.fields == nil
	}
	key, v := options.Next(lua.LNil)
	for _, f := range q.fields {
		if name, _ := key.(lua.LString); string(name) != f.key || v != f.value {
			return false
		}
		key, v = options.Next(key)
	}
	return key == lua.LNil
}

// poly is Request.Poly, with less work for each graph after the first.
func (q *question) poly(ctx context.Context, g *graph.Graph) (*solvers.Result, error) {
	if q.Terminals != nil || q.Polys != nil || q.PolyAttr != "" || q.Timeout > 0 || g.Order() == 0 {
		return q.Poly(ctx, g)
	}
	var err error
	if q.problem == nil {
		if q.problem, err = q.Problem(g, solvers.Polynomial); err != nil {
			return nil, err
		}
	}
	q.problem.Graph = g
	result, err := solvers.Solve(ctx, q.problem, q.Options)
	if err != nil {
		return nil, q.Explain(err, solvers.Polynomial)
	}
	return result, nil
}
