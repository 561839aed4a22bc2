-- Redoes Zainabu's Tables 6.1 and 6.2: seven methods timed on random two-terminal networks
--
-- Usage: netrel run zainabu-tables [SECONDS [PICTURE [SEED]]]
--
-- Each method has SECONDS (default 2) for the polynomial between the first and the last
-- vertex. One that is not feasible (NF) twice running is dropped. With a PICTURE such as
-- times.png, the tables are drawn to times-6.1.png and times-6.2.png; "-" draws none.
-- The networks have the sizes of hers, which the thesis only pictures.

local nr = require "netrel"

local seconds = assert(tonumber(arg[1] or 2), "SECONDS must be a number")
local picture = arg[2] ~= "-" and arg[2]
local seed = assert(tonumber(arg[3] or 1), "SEED must be a number")

local methods = {
  "enumeration", "minpath-ie", "minpath-a", "minpath-b", "mincut-a", "mincut-b", "contraction-deletion",
}

-- A size is {edges, vertices}.
local tables = {
  {
    number = "6.1", title = "2-connected networks", random = nr.random_biconnected,
    sizes = {
      { 8, 5 }, { 9, 6 }, { 11, 7 }, { 13, 7 }, { 14, 8 }, { 15, 8 }, { 16, 9 }, { 18, 9 }, { 20, 10 }, { 22, 11 },
      { 23, 11 }, { 25, 11 }, { 27, 12 }, { 28, 12 }, { 30, 13 }, { 32, 14 }, { 35, 16 }, { 37, 17 }, { 45, 22 },
    },
  },
  {
    number = "6.2", title = "tree-like networks", random = nr.random_connected,
    sizes = {
      { 12, 9 }, { 16, 10 }, { 18, 13 }, { 20, 14 }, { 22, 15 }, { 28, 20 }, { 31, 22 },
      { 35, 26 }, { 38, 30 }, { 43, 32 }, { 46, 35 }, { 49, 38 }, { 54, 42 }, { 60, 47 },
    },
  },
}

---Times one method, and checks its answer. Returns nil if it meets a limit.
---@param g Graph
---@param method string
---@param expected Poly
---@return number?
local function time(g, method, expected)
  local start = os.clock()
  local ok, answer = pcall(nr.poly, g, { terminals = { 1, g:order() }, solver = method, timeout = seconds, seed = seed })
  local elapsed = os.clock() - start
  if ok then
    assert(answer == expected, method .. " gives a wrong polynomial for " .. g:graph6())
    return elapsed
  end
  local message = tostring(answer)
  if not (message:find("time limit") or message:find("memory") or message:find("cannot take")) then error(answer, 0) end
end

---@param cells (string|number|Exact)[]
local function print_row(cells)
  local columns = { string.format("%5s %8s %8s %8s", cells[1], cells[2], cells[3], cells[4]) }
  for i, method in ipairs(methods) do
    columns[i + 1] = string.format("%" .. #method .. "s", cells[4 + i])
  end
  print(table.concat(columns, "  "))
end

for _, t in ipairs(tables) do
  print(string.format("Table %s: seconds on %s", t.number, t.title))
  print_row { "edges", "vertices", "minpaths", "mincuts", unpack(methods) }
  local series, plotted, misses = {}, {}, {}
  for _, size in ipairs(t.sizes) do
    local edges, order = unpack(size)
    local g, ends = t.random(order, edges, seed), { terminals = { 1, order } }
    local expected = nr.poly(g, ends)
    local row = { edges, order, nr.count_sets(g, "minpaths", ends), nr.count_sets(g, "mincuts", ends) }
    for i, method in ipairs(methods) do
      local elapsed = (misses[i] or 0) < 2 and time(g, method, expected)
      misses[i] = elapsed and 0 or (misses[i] or 0) + 1
      row[4 + i] = elapsed and string.format("%.5f", elapsed) or "NF"
      if elapsed then
        if not series[i] then
          series[i] = { name = method, x = {}, y = {} }
          table.insert(plotted, series[i])
        end
        table.insert(series[i].x, edges)
        table.insert(series[i].y, math.max(elapsed, 1e-5))
      end
    end
    print_row(row)
  end
  if picture and #plotted > 0 then
    local output = picture:gsub("%.%w+$", "-" .. t.number .. "%0")
    nr.plot_series(plotted, { output = output, title = t.title, x_label = "edges", y_label = "seconds", log_y = true })
  end
  print()
end
