-- Finds a smallest pair of connected graphs of equal order and size whose curves cross K times
--
-- Usage: netrel run smallest-crossing K [MODEL [LARGEST_ORDER]]
--
-- MODEL is node (the default) or edge. The search is exhaustive, by order and
-- then by size, up to LARGEST_ORDER vertices (11 by default). In the node
-- model, K = 4 means going through all 11.7 million graphs on 10 vertices.

local nr = require "netrel"

local k = assert(tonumber(arg[1] or ""), "usage: netrel run smallest-crossing K [MODEL [LARGEST_ORDER]]")
local model = arg[2] or "node"
local largest = assert(tonumber(arg[3] or 11), "LARGEST_ORDER must be a number")

for n = 1, largest do
  for m = n - 1, n * (n - 1) / 2 do
    local pair = nr.census(n, { edges = m, model = model, min_crossings = k }).witnesses[k]
    if pair then
      print(string.format("%d vertices, %d edges: %s %s", n, m, pair[1]:graph6(), pair[2]:graph6()))
      local meeting = nr.cross(nr.poly(pair[1], { model = model }), nr.poly(pair[2], { model = model }))
      for _, p in ipairs(meeting.crossings) do print(string.format("crossing at p = %.8f", p)) end
      return
    end
  end
end
print(string.format("no pair on up to %d vertices crosses exactly %d times", largest, k))
