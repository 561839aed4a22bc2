local nr = require "netrel"

for _, name in ipairs { "g.txt", "g.csv", "g.tsv", "g.g6", "g.s6", "g.gml", "g.graphml", "g.dot", "g.json", "g.gml.gz" } do
  local path = tempdir .. "/" .. name
  nr.write(nr.petersen(), path)
  local g = nr.read(path)
  equal({ g:order(), g:size() }, { 10, 15 })
end

local path = tempdir .. "/many"
nr.write({ nr.path(2), nr.cycle(3) }, path, { format = "graph6" })
raises("several graphs", nr.write, { nr.path(2), nr.cycle(3) }, path, { format = "csv" })
local file = assert(io.open(path))
equal(file:read("*a"), "A_\nBw\n")
file:close()

equal(nr.path(2):encode("dot"), "graph {\n  1;\n  2;\n  1 -- 2;\n}\n")
raises("does not tell the format", nr.write, nr.path(2), tempdir .. "/g.xyz")
raises("read but not written", nr.path(2).encode, nr.path(2), "pajek")
