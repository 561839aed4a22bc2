-- Finds the smallest pairs of graphs whose node reliability curves cross 1, 2 and 3 times (Yu, Table 4.1)
--
-- Usage: netrel run yu-table-4-1

local nr = require "netrel"

local printed = { "5, 5", "8, 7", "9, 12" }

---Returns the first pair with k crossings, by order and then by size.
---@param k integer
---@return Graph[]
local function smallest_pair(k)
  for n = 1, math.huge do
    for m = n - 1, n * (n - 1) / 2 do
      local pair = nr.census(n, { edges = m, model = "node", min_crossings = k }).witnesses[k]
      if pair then return pair end
    end
  end
end

local layout = "%-9s  %-15s  %-7s  %s"
print(layout:format("crossings", "vertices, edges", "printed", "pair"))
for k, claim in ipairs(printed) do
  local g, h = unpack(smallest_pair(k))
  print(layout:format(k, g:order() .. ", " .. g:size(), claim, g:graph6() .. " " .. h:graph6()))
end
