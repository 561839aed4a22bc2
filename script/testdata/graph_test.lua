local nr = require "netrel"
assert(nr == netrel)

local function shape(g) return g:order() .. " " .. g:size() end
local p3, c4 = nr.path(3), nr.cycle(4)
for want, g in pairs {
  ["3 0"] = nr.empty(3), ["5 4"] = nr.star(5), ["5 8"] = nr.wheel(5), ["5 10"] = nr.complete(5), ["6 11"] = nr.multipartite(1, 2, 3),
  ["6 7"] = nr.grid(2, 3), ["12 24"] = nr.torus(3, 4), ["8 10"] = nr.ladder(4), ["6 9"] = nr.prism(3), ["8 12"] = nr.hypercube(3),
  ["10 15"] = nr.petersen(), ["7 14"] = nr.circulant(7, { 1, 2 }), ["5 6"] = nr.theta(1, 2, 3), ["5 5"] = nr.cycle_pendant(4),
  ["7 6"] = nr.union(p3, c4), ["7 18"] = nr.join { p3, c4 }, ["12 44"] = nr.lex(p3, c4), ["12 20"] = nr.cartesian(p3, c4),
  ["4 2"] = nr.complement(c4), ["8 8"] = nr.subdivide(c4), ["4 6"] = nr.bundle(c4, 3, 1), ["4 4"] = nr.subdivide(c4, 2, {}),
  ["4 5"] = nr.add_edges(c4, { { 1, 3 } }), ["3 3"] = nr.contract(c4, 1), ["4 3"] = nr.delete_edges(c4, 2), ["3 2"] = nr.delete_vertices(c4, 1),
  ["2 1"] = nr.induced(c4, { 1, 2 }), ["10 32"] = nr.substitute(p3, p3, c4, p3), ["9 13"] = nr.random_connected(9, 13), ["10 20"] = nr.random_regular(10, 4),
} do
  equal(shape(g), want)
end
equal(nr.cycle("5"):order(), 5)
equal(nr.pendant(p3, 2):edges(), { { 1, 2 }, { 2, 3 }, { 2, 4 } })
equal(nr.relabel(p3, { 2, 1, 3 }):neighbors(1), { 2, 3 })
equal(nr.random_gnm(9, 12, 5):graph6(), nr.random_gnm(9, 12, 5):graph6())
assert(nr.random_gnm(20, 40):graph6() ~= nr.random_gnm(20, 40):graph6())
equal(nr.graph6("Bg"):edges(), p3:edges())

local g = nr.graph { { 1, 2 }, { 2, 3 }, { 3, 1 }, { 3, 4 }, { 4, 4 }, order = 5 }
equal(g:components(), { { 1, 2, 3, 4 }, { 5 } })
equal(g:bridges(), { 4 })
equal(g:blocks(), { { vertices = { 3, 4 }, edges = { 4 } }, { vertices = { 1, 2, 3 }, edges = { 1, 2, 3 } } })
equal({ g:degree(4), g:neighbors(4), g:incident(4), g:adjacent(1, 3), g:adjacent(1, 4) }, { 3, { 3 }, { 4, 5 }, true, false })
equal(nr.graph6(g:sparse6()):size(), 5)
raises("sparse6", g.graph6, g)

local named = nr.graph { name = "net", vertices = { { id = "b", label = "Bonn", x = 1.5 } }, { "a", "b", km = 80, kind = "fibre" } }
prints("net 1 2 Bonn a nil", named:name(), named:vertex "Bonn", named:vertex "a", named:label(1), named:id(2), named:label(2))
equal(named:edge_attrs(1), { km = 80, kind = "fibre" })
equal(named:vertex_attrs "b", { x = 1.5 })

raises('netrel.lex: argument 2 (h) must be a graph, not the string "x"', nr.lex, p3, "x")
raises("argument 1 (n) must be an integer, not 2.5", nr.cycle, 2.5)
raises("argument 1 (v) must be from 1 to 3, not 0", p3.degree, p3, 0)
raises("the value before the colon must be a graph, not nil", p3.order)
raises("too many arguments", nr.cycle, 3, 4)
raises("limit", nr.complete, 1e9)
raises("edges[2][1] must be from 1", nr.graph, { { 1, 2 }, { 0, 1 } })
raises("edges[2] must be a table, not nil", nr.graph, { { 1, 2 }, nil, { 2, 3 } })
raises("two ends", nr.graph, { { 1 } })
raises("not between 0 and 1", nr.graph, { { 1, 2, 3 } })
raises("all numbers or all strings", nr.graph, { { 1, "a" } })
raises("same id", nr.graph, { vertices = { "a", "a" } })
raises("ordre is neither", nr.graph, { ordre = 3 })
raises("order must be from 2", nr.graph, { { 1, 2 }, order = 1 })
raises('no vertex has the id or label "Bon"', named.vertex, named, "Bon")

local path = tempdir .. "/graphs.g6"
local file = assert(io.open(path, "w"))
file:write("Bg\nBw\n")
file:close()
local sizes = {}
for h in nr.read_all(path) do sizes[#sizes + 1] = h:size() end
equal(sizes, { 2, 3 })
raises("graphs.g6", nr.read, path)
raises("missing.gml", nr.read, "missing.gml")
