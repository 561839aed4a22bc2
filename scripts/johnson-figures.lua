-- Redoes Johnson's Figures 4.5 and 4.9: factoring on K8 and on a cubic graph, with its statistics
--
-- Usage: netrel run johnson-figures
--
-- A row is a class of algorithm, a number k of terminals (vertices 1 to k) and an edge selection
-- rule. The reliabilities are the printed ones, and so are many counts. The others differ because
-- netrel removes irrelevant edges and splits blocks at every call, and because a rule that takes
-- the first edge of a list depends on how the lists are kept.

local nr = require "netrel"

---Returns K8 with its edges in lexicographic order.
---@return Graph
local function complete()
  local edges = {}
  for u = 1, 8 do
    for v = u + 1, 8 do table.insert(edges, { u, v }) end
  end
  return nr.graph(edges)
end

local prism = nr.graph {
  { 1, 2 }, { 2, 3 }, { 3, 4 }, { 4, 5 }, { 5, 6 }, { 6, 7 }, { 7, 8 }, { 1, 8 },
  { 9, 10 }, { 9, 16 }, { 10, 11 }, { 11, 12 }, { 12, 13 }, { 13, 14 }, { 14, 15 }, { 15, 16 },
  { 1, 9 }, { 2, 10 }, { 3, 11 }, { 4, 12 }, { 5, 13 }, { 6, 14 }, { 7, 15 }, { 8, 16 },
}

-- A run is {class, k, rule}.
local prism_runs = { { 3, 2, 8 }, { 3, 2, 12 }, { 4, 2, 12 }, { 4, 2, 11 }, { 3, 16, 1 }, { 4, 8, 8 }, { 4, 16, 8 }, { 4, 16, 12 } }
for k = 2, 16 do table.insert(prism_runs, { 3, k, 2 }) end

local figures = {
  {
    title = "Figure 4.5: the complete graph on 8 vertices", graph = complete(),
    p = { .5, .4, .4, .3, .3, .3, .2, .2, .2, .2, .1, .1, .2, .2, .3, .3, .3, .4, .4, .4, .4, .5, .5, .6, .6, .6, .7, .8 },
    runs = { { 3, 2, 8 }, { 3, 2, 9 }, { 4, 2, 8 }, { 4, 2, 9 }, { 3, 8, 9 }, { 4, 8, 9 }, { 4, 8, 11 }, { 4, 8, 12 }, { 4, 8, 2 } },
  },
  {
    title = "Figure 4.9: a cubic graph on 16 vertices", graph = prism,
    p = { .3, .5, .6, .6, .3, .2, .1, .6, .2, .3, .3, .8, .5, .3, .4, .7, .3, .4, .3, .2, .4, .8, .3, .4 },
    runs = prism_runs,
  },
}

local layout = "%5s %3s %4s %12s %6s %6s %8s %9s %11s %11s"

for _, figure in ipairs(figures) do
  print(figure.title)
  print(layout:format("class", "k", "rule", "reliability", "calls", "leaves", "pendant", "parallel", "degree two", "Wheatstone"))
  for _, run in ipairs(figure.runs) do
    local class, k, rule = unpack(run)
    local terminals = {}
    for v = 1, k do terminals[v] = v end
    local result = nr.solve(figure.graph, {
      p = figure.p, terminals = terminals, solver = "factoring-a" .. class, rule = "esr" .. rule,
    })
    local stats = result.stats
    print(layout:format(class, k, rule, string.format("%.6f", result.reliability), stats.calls, stats.leaves,
      stats.pendant_reductions, stats.parallel_reductions, stats.degree_two_reductions, stats.wheatstone_reductions or 0))
  end
  print()
end
