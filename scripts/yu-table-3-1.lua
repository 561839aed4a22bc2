-- Redoes Yu's Table 3.1: where a cycle crosses a shorter cycle with a pendant vertex
--
-- Usage: netrel run yu-table-3-1 [LARGEST_ORDER]

local nr = require "netrel"

local largest = assert(tonumber(arg[1] or 20), "LARGEST_ORDER must be a number")

print(" N  crossings")
for n = 5, largest do
  local line = string.format("%2d", n)
  for _, p in ipairs(nr.cross(nr.cycle(n), nr.cycle_pendant(n - 1), { model = "node" }).crossings) do
    line = line .. string.format("  %.4f", p)
  end
  print(line)
end
