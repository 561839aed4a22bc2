-- Builds two graphs whose node reliability curves cross K times, or at given points
--
-- Usage: netrel run multi-intersection [K | P,P,...] [PICTURE]
--
-- PICTURE is a PNG, SVG or PDF file for the difference of the curves.

local nr = require "netrel"

---Reads a number of crossings, or a list of points such as "1/3,0.5".
---@param text string
---@return integer|CrossingPoints
local function read_wish(text)
  if text:match("^%-?%d+$") then return tonumber(text) end
  local points = {}
  for point in text:gmatch("[^,]+") do points[#points + 1] = point end
  return { at = points }
end

local g, h = nr.crossing_pair(read_wish(arg[1] or "3"))
local node = { model = "node" }
local curves = { nr.poly(g, node), nr.poly(h, node) }
local crossings = nr.cross(curves[1], curves[2]).crossings

print(string.format("Two graphs with %d vertices and %d edges, in graph6:", g:order(), g:size()))
print(g:graph6())
print(h:graph6())
print(string.format("Crossings: %d", #crossings))
for _, p in ipairs(crossings) do print(string.format("  p = %.12f", p)) end

if arg[2] then nr.plot(curves, { kind = "difference", names = { "G", "H" }, output = arg[2] }) end
