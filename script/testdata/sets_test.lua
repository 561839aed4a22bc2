local nr = require "netrel"

local function collect(...)
  local items = {}
  for item in nr.sets(...) do table.insert(items, item) end
  return items
end

-- Zainabu's running example G0, between vertices 1 and 7.
local g0 = nr.graph { { 1, 2 }, { 1, 3 }, { 1, 4 }, { 2, 5 }, { 2, 6 }, { 3, 5 }, { 4, 5 }, { 5, 7 }, { 3, 6 }, { 4, 7 }, { 6, 7 } }
local ends = { terminals = { 1, 7 } }
local minpaths, mincuts = collect(g0, "minpaths", ends), collect(g0, "mincuts", ends)
equal({ #minpaths, #mincuts }, { 16, 23 })

local pathsets, cutsets, f = nr.supersets(minpaths), nr.transversals(minpaths), nr.poly(g0, ends)
for k, count in ipairs { 0, 0, 2, 22, 102, 239, 253, 151, 54, 11, 1 } do
  assert(cutsets:count(k) == count and nr.supersets(mincuts):count(k) == count)
  assert(pathsets:count(k) == f:count(k) and nr.transversals(mincuts):count(k) == f:count(k))
end
prints("835 1213", nr.count_sets(g0, "cutsets", ends), nr.count_sets(g0, "pathsets", ends))
equal(collect(nr.cycle(3), "pathsets", { terminals = { 1, 2 } }), { "1 2 2", "0 1 1" })

-- Examples 5.6.3 and 5.6.4.
local faces = nr.faces { { 1, 3, 4, 7 }, { 3, 5, 7 }, { 2, 3, 4, 6, 8 }, { 1, 6, 8 } }
prints("1 0 e e 0 0 e 0\n0 0 2 1 0 0 1 0\n0 0 2 0 e 0 e 0\n0 e e e 0 2 0 2\n2 0 0 0 0 2 0 2", faces)
prints("7 2 6 28 8", unpack((select(2, faces:rows()))))
prints("51 16", faces:count(), faces:count(3))
prints("16", nr.supersets { { 2, 5, 6, 8 }, { 1, 2, 4, 6, 8 }, { 1, 5, 7 }, { 2, 3, 4, 5, 7 } }:count(5))
prints("n n 1\n1 1 2", nr.supersets { { 1, 2 }, { 3 } })
prints("0 0 8", nr.faces({}):count(), nr.transversals({ {} }, 3):count(), nr.transversals({}, 3):count())

raises("sets[2][1] must be from 1 to 3, not 4", nr.faces, { { 1 }, { 4 } }, 3)
raises("must be a table", nr.transversals, { 1, 2 })
raises("minpaths", nr.sets, g0, "minpath")
raises("two terminals, not 3", collect, g0, "source-sink", { terminals = { 1, 2, 3 } })

-- An endless listing can be left.
for tree in nr.sets(nr.complete(30), "trees") do
  equal(#tree, 29)
  break
end

local wheel = nr.wheel(6)
assert(wheel:alpha() == nr.count_sets(wheel, "orientations") and wheel:domination() == wheel:alpha())
assert(wheel:beta() == nr.count_sets(wheel, "source-sink"))
assert(g0:domination { 1, 7 } == 11) -- the last coefficient of its polynomial

-- Class A2 has α leaves whatever a function chooses.
local asked = 0
local result = nr.solve(nr.complete(6), { p = 0.5, solver = "factoring-a2", rule = function(g, terminals)
  asked = asked + 1
  equal(#terminals, g:order())
  return g:size()
end })
equal({ result.stats.leaves, asked }, { 120, 119 })

-- Figure 3.3, whose edges carry powers of p.
local edges, polys = {}, {}
for i, e in ipairs {
  { 1, 2, 2 }, { 1, 3, 2 }, { 1, 4, 1 }, { 1, 11, 1 }, { 2, 5, 3 }, { 2, 6, 2 }, { 2, 8, 1 }, { 3, 7, 4 }, { 4, 7, 1 },
  { 5, 8, 1 }, { 6, 8, 4 }, { 7, 9, 1 }, { 7, 10, 1 }, { 8, 12, 4 }, { 9, 11, 1 }, { 10, 11, 1 }, { 11, 12, 4 },
} do
  edges[i], polys[i] = { e[1], e[2] }, "p^" .. e[3]
end
for _, solver in ipairs { "series-parallel", "contraction-deletion", "factoring-a1", "factoring-a5", "minpath-ie", "minpath-a", "mincut-b" } do
  prints("p^5 + p^7 + 2p^8 - 2p^9 + 2p^12 - 3p^13 - 3p^14 + 3p^16 - 2p^18 + 2p^19 - p^20 + 6p^21 - 6p^22 + p^23 + 3p^24"
    .. " - 6p^25 + 4p^26 - 2p^27 + 2p^28 - 2p^29 - 2p^30 + 6p^31 - 2p^32 - 2p^33 + p^34",
    nr.poly(nr.graph(edges), { terminals = { 1, 12 }, polys = polys, solver = solver }))
end
