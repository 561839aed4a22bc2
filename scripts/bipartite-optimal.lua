-- Tests Yu's conjecture that K(n,n) is optimal in the node model, for n up to N
--
-- Usage: netrel run bipartite-optimal [N]
--
-- K(n,n) is compared with every graph of its order and size, connected or not.
-- N is 5 by default; 6 would take billions of graphs.

local nr = require "netrel"

local largest = assert(tonumber(arg[1] or 5), "N must be a number")

---@param census Census
---@param g Graph
---@return string
local function verdict(census, g)
  for _, optimal in ipairs(census.optimal) do
    if nr.isomorphic(optimal, g) then
      return census.optimal_count == 1 and "the only optimal graph" or "optimal"
    end
  end
  return "NOT optimal"
end

for n = 1, largest do
  local census = nr.census(2 * n, { edges = n * n, disconnected = true, model = "node", only = "optimal" })
  print(string.format("K(%d,%d) is %s among %d", n, n, verdict(census, nr.multipartite(n, n)), census.graphs))
end
