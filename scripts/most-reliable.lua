-- Finds the uniformly most reliable graphs on N vertices, and crossing pairs, in the all-terminal model
--
-- Usage: netrel run most-reliable [N]
--
-- Each line is one number of edges. It shows a graph that is best at every p, or
-- two that prove there is none, and then a pair with the most crossings.

local nr = require "netrel"

local n = assert(tonumber(arg[1] or 6), "N must be a number")

---@param census Census
---@return string
local function best(census)
  local proof = census.no_optimal
  if proof then
    return string.format("none: %s near 0, %s at %s", proof.best:graph6(), proof.rival:graph6(), proof.p)
  end
  local ties = census.optimal_count - 1
  return census.optimal[1]:graph6() .. (ties > 0 and " and " .. ties .. " more" or "")
end

---@param census Census
---@return string
local function most_crossings(census)
  local k = table.maxn(census.witnesses)
  if k == 0 then return "0" end
  local g, h = unpack(census.witnesses[k])
  return string.format("%d: %s %s", k, g:graph6(), h:graph6())
end

local layout = "%5s  %7s  %-42s  %s"
print(layout:format("edges", "graphs", "most reliable", "most crossings"))
for m = n - 1, n * (n - 1) / 2 do
  local census = nr.census(n, { edges = m, only = "optimal,crossings", min_crossings = 1 })
  print(layout:format(m, census.graphs, best(census), most_crossings(census)))
end
