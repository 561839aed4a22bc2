-- Searches for small graphs whose node reliability curves cross many times
--
-- Usage: netrel run crossing-search [CROSSINGS ORDER [SIZE [SEEDS]]]
--
-- Without arguments it repeats the searches behind netrel.crossing_pair. With
-- them it tries one seed after another. SIZE 0, the default, asks for the end
-- of a chain: two graphs that differ only in their last vertex.

local nr = require "netrel"

local known = {
  { crossings = 1, order = 5, size = 5, seed = 1 },
  { crossings = 2, order = 8, size = 7, seed = 1 },
  { crossings = 3, order = 9, size = 12, seed = 2446 },
  { crossings = 2, order = 7, seed = 4, rounds = 400 },
  { crossings = 3, order = 10, seed = 1, rounds = 400 },
  { crossings = 3, order = 9, seed = 6113, rounds = 400 },
}

---Runs a search and prints what it finds.
---@param search CrossingSearch
---@return boolean found
local function report(search)
  local g, h = nr.crossing_search(search)
  if not g then return false end
  local line = string.format("%-4s  order %2d  seed %4d  %s %s ",
    search.size and "pair" or "end", search.order, search.seed, g:graph6(), h:graph6())
  for _, p in ipairs(nr.cross(g, h, { model = "node" }).crossings) do line = line .. string.format(" %.4f", p) end
  print(line)
  return true
end

if #arg == 0 then
  for _, search in ipairs(known) do assert(report(search)) end
  return
end

local crossings = assert(tonumber(arg[1]), "CROSSINGS must be a number")
local order = assert(tonumber(arg[2] or ""), "ORDER must be a number")
local size = assert(tonumber(arg[3] or 0), "SIZE must be a number")
local seeds = assert(tonumber(arg[4] or 20), "SEEDS must be a number")
for seed = 1, seeds do
  local rounds = size > 0 and 60 or 400
  if report { crossings = crossings, order = order, size = size > 0 and size or nil, seed = seed, rounds = rounds } then return end
end
print(string.format("nothing found with %d seeds", seeds))
