local path = tempdir .. "/search.lua"

local function search(body, graphs, options)
  local file = assert(io.open(path, "w"))
  file:write("return {graphs = ", graphs or "{order = 5}", ",\nvisit = function(g, out) ", body, " end}")
  file:close()
  return netrel.search(path, options)
end

local r = search [[
  out:count(g:size())
  out:count("edges", g:size())
  out:max(g:size(), g:spanning_trees(), g, {trees = g:spanning_trees(), list = {1, true, "a"}})
  out:min("size", g:size())
  if g:size() == 9 then out:keep() end]]
equal(r.counts, { ["4"] = 3, ["5"] = 5, ["6"] = 5, ["7"] = 4, ["8"] = 2, ["9"] = 1, ["10"] = 1, edges = 130 })
prints("21 1 9 nil", r.visited, r.kept, r.witnesses[1].graph:size(), r.counterexample)
prints("125 1 4 3", r.max["10"].score, r.max["10"].ties, r.min.size.score, r.min.size.ties)
equal(r.max["10"].data, { trees = "125", list = { 1, true, "a" } })

local before, first = 0, nil
for g in netrel.graphs(6) do
  before = before + 1
  if g:size() == 12 then first = g break end
end
r = search("if g:size() == 12 then out:stop(g, arg[1]) end", "{order = 6}", { args = { "why" } })
prints(before .. " " .. first:graph6() .. " why", r.visited, r.counterexample.graph:graph6(), r.counterexample.data)

raises("search.lua:2: boom\nThe graph was", search, "error('boom')")
raises("must be a string, a number or a boolean, not nil", search, "out:count()")
raises("must be text in UTF-8", search, [[out:count("\255")]])
raises("argument 2 (score) must be a number, not nan", search, "out:max(1, 0 / 0)")
raises("contains itself", search, "local t = {} t[1] = t out:keep(g, t)")
raises("must be data, not a function", search, "out:keep(g, {print})")
raises("use out:stop", search, "os.exit(0)")
raises('unknown key "edge"', search, "", "{order = 5, edge = 4}")
raises("search.graphs.order must be an integer, not nil", search, "", "{}")
