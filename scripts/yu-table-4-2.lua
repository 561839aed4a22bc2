-- Recounts exactly the statistics of two classes in the node model (Yu, Table 4.2)
--
-- Usage: netrel run yu-table-4-2
--
-- The thesis found roots in floating point, and sampled the pairs of the larger class.

local nr = require "netrel"

local classes = {
  {
    order = 7, size = 10,
    inflections = "1: 54, 2: 78", extrema = "0: 30, 2: 102",
    fixed_points = "0: 88, 1: 44", crossings = "0: 6652, 1: 1994",
  },
  {
    order = 10, size = 12,
    inflections = "1: 6115, 2: 2433", extrema = "2: 8548",
    fixed_points = "0: 2, 1: 8424, 2: 122", crossings = "0: 42581, 1: 16919, 2: 200 in a sample",
  },
}

---@param histogram table<integer, integer>
---@return string
local function text(histogram)
  local items = {}
  for k = 0, table.maxn(histogram) do
    if histogram[k] then items[#items + 1] = string.format("%d: %d", k, histogram[k]) end
  end
  return table.concat(items, ", ")
end

for _, printed in ipairs(classes) do
  local census = nr.census(printed.order, { edges = printed.size, model = "node" })
  print(string.format("%d vertices, %d edges: %d graphs, %d identical pairs",
    census.vertices, census.edges, census.graphs, census.identical_pairs))
  for _, key in ipairs { "inflections", "extrema", "fixed_points", "crossings" } do
    local exact = text(census[key])
    local remark = exact == printed[key] and "as printed" or "printed " .. printed[key]
    print(string.format("  %-12s  %s  (%s)", (key:gsub("_", " ")), exact, remark))
  end
end
