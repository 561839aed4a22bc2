local nr = netrel

local function listed(n, options)
  local names = {}
  for g in nr.graphs(n, options) do names[#names + 1] = g:graph6() end
  return names
end

equal(#listed(6), 112)
equal(#listed(6, { disconnected = true }), 156)
equal(#listed(7, { biconnected = true }), 468)
equal(#listed(8, { bipartite = true }), 182)
equal(#listed(8, { triangle_free = true }), 267)
equal(#listed(10, { min_degree = 3, max_degree = 3 }), 19)
equal(#listed(7, { edges = { 6, 7 } }), 11 + 33)
equal(listed(7, { edges = ":7" }), listed(7, { edges = { 6, 7 } }))
equal(#listed(5, { edges = 11 }), 0)
equal(#listed(6, { shard = "1/2" }) + #listed(6, { shard = "2/2" }), 112)

-- A loop may leave an endless class, nest, or ask again after the end.
for g in nr.graphs(30) do
  equal(g:order(), 30)
  equal(#listed(4), 6)
  break
end
local next_graph = nr.graphs(1)
equal(next_graph():order(), 1)
equal(next_graph(), nil)
equal(next_graph(), nil)

raises("from 1 to 64", nr.graphs, 65)
raises('unknown key "edge"', nr.graphs, 5, { edge = 4 })
raises("two ends of a range", nr.graphs, 5, { edges = { 4 } })
raises("the least degree, 3, is above the greatest, 2", nr.graphs, 5, { min_degree = 3, max_degree = 2 })
raises("no shard 3 of 2", nr.graphs, 5, { shard = "3/2" })

local g = nr.petersen()
prints("3 3 3 3 5 2 0", g:min_degree(), g:max_degree(), g:vertex_connectivity(), g:edge_connectivity(), g:girth(), g:diameter(), g:triangles())
prints("2000 120 false true", g:spanning_trees(), g:automorphisms(), g:bipartite(), g:biconnected())
equal(nr.path(4):girth(), math.huge)
equal(nr.union(g, g):diameter(), math.huge)
equal(nr.path(3):biconnected(), false)
equal(nr.isomorphic(g, nr.prism(5)), false)

local form, old = nr.star(5):canonical()
for v = 1, 5 do equal(form:degree(v), old[v] == 1 and 4 or 1) end
