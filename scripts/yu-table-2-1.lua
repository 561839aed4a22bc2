-- Redoes Yu's Table 2.1: the connected sets of a union and of a join
--
-- Usage: netrel run yu-table-2-1

local nr = require "netrel"

local path, star = nr.path(5), nr.star(4)
local rows = {
  { "P5", path },
  { "S4", star },
  { "K5,4", nr.multipartite(5, 4) },
  { "union", nr.union(path, star) },
  { "join", nr.join(path, star) },
}

---@param name string
---@param cell fun(k: integer): integer|Exact
local function print_row(name, cell)
  local line = string.format("%-6s", name)
  for k = 1, 9 do line = line .. string.format("%5d", cell(k)) end
  print(line)
end

print_row("k", function(k) return k end)
for _, row in ipairs(rows) do
  local f = nr.poly(row[2], { model = "node" })
  print_row(row[1], function(k) return f:count(k) end)
end
