package script

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"
)

var graphClass *class

func init() {
	graphClass = defineClass(topicGraphs, class{
		name: "Graph", noun: "a graph",
		doc: "An immutable multigraph. Vertices and edges are numbered from 1.",
		operators: map[string]func(call) int{
			"__tostring": func(c call) int {
				g := c.arg(1).graph()
				return c.ret(lua.LString(fmt.Sprintf("graph with %d vertices and %d edges", g.Order(), g.Size())))
			},
		},
	})
	define(topicGraphs, function{
		signature: "Graph:order(): integer",
		doc:       "The number of vertices.",
		run:       func(c call) int { return c.ret(luaNumber(c.self().graph().Order())) },
	}, function{
		signature: "Graph:size(): integer",
		doc:       "The number of edges, loops included.",
		run:       func(c call) int { return c.ret(luaNumber(c.self().graph().Size())) },
	})
}
