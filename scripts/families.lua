-- Prints the reliability polynomials of some families of graphs on N vertices
--
-- Usage: netrel run families [N [MODEL]]

local nr = require "netrel"

local n = assert(tonumber(arg[1] or 5), "N must be a number")
local model = arg[2] or "edge"

for _, family in ipairs { "path", "star", "cycle", "wheel", "complete" } do
  local f = nr.poly(nr[family](n), { model = model })
  print(string.format("%-9s %s", family, f))
end
