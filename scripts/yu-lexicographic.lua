-- Redoes Yu's Examples 3.1 and 3.2, with the claimed crossings beside the true ones
--
-- Usage: netrel run yu-lexicographic [STEPS]
--
-- Each of up to three steps replaces every vertex of one graph by a cycle, and
-- of the other by a cycle with a pendant vertex.

local nr = require "netrel"

local steps = assert(tonumber(arg[1] or 3), "STEPS must be a number")
local node = { model = "node" }

---Example 3.2 gives its first graphs as polynomials.
---@param text string
---@return Graph
local function graph_with(text)
  for g in nr.graphs(5, { edges = 5 }) do
    if tostring(nr.poly(g, node)) == text then return g end
  end
  error("no graph has the polynomial " .. text)
end

local examples = {
  {
    name = "3.1", g = nr.cycle(5), h = nr.cycle_pendant(4), cycles = { 6, 8, 7 },
    claimed = {
      "0.168 0.291 0.613",
      "0.0249 0.0494 0.340 0.650 0.804",
      "0.003 0.007 0.069 0.400 0.566 0.776 0.843",
    },
  },
  {
    name = "3.2", cycles = { 8, 7, 7 },
    g = graph_with "5p - 15p^2 + 20p^3 - 12p^4 + 3p^5",
    h = graph_with "5p - 15p^2 + 19p^3 - 10p^4 + 2p^5",
    claimed = {
      "0.4050 0.5919",
      "0.0937 0.3172 0.6369 0.7467",
      "0.0153 0.0124 0.4525 0.5192 0.7683 0.8213",
    },
  },
}

---@param points number[]
---@return string
local function list(points)
  local texts = {}
  for i, p in ipairs(points) do texts[i] = string.format("%.8f", p) end
  return #texts > 0 and table.concat(texts, " ") or "none"
end

local row = "%-7s  %8s  %-41s  %s"
print(row:format("example", "vertices", "claimed crossings", "true crossings"))
for _, example in ipairs(examples) do
  local g, h = example.g, example.h
  for step = 1, math.min(steps, #example.cycles) do
    local n = example.cycles[step]
    g, h = nr.lex(g, nr.cycle(n)), nr.lex(h, nr.cycle_pendant(n - 1))
    print(row:format(example.name, g:order(), example.claimed[step], list(nr.cross(g, h, node).crossings)))
  end
end
