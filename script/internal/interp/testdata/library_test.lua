check("0.001 100000 nil nil 255 1e+20", tonumber("1e-3"), tonumber("1E5"), tonumber("1_0"), tonumber("0b1"), tonumber("0xff"), tonumber("100000000000000000000"))
check("0.3 0.33333333333333 123456789.5 1e+15 x0.3", 0.1 + 0.2, 1 / 3, 123456789.5, 1e15, "x" .. 0.1 + 0.2)
check("  3.1 0.333333 7 ff 50% 5", ("%5.1f %g %d %x %d%% %i"):format(3.14, 1 / 3, "7", 255, 50, 5))
check('"a\\\n\\000é"', ("%q"):format("a\n\0é"))
raises("bad argument", string.format, "%d")
check("97", ("abc"):byte())
check("3 2", ("abc"):find("", 3))
check("nil", ("abc"):match("x"))
check("[a] [b] 2", ("a b"):gsub("%f[%w]%w+", "[%0]"))
check("\200A", ("\200a"):upper())
check("a", ("a b"):gmatch("%a")())

local long = {}
for i = 1, 200000 do long[i] = "x" end
check("200000 5000", #table.concat(long), select("#", unpack(long, 1, 5000)))
raises("invalid value", table.concat, { 1 }, ",", 1, 2)
check("0 1", unpack({ [0] = 0, 1 }, 0, 1))
check("2.5", table.maxn { 1, [2.5] = true })

do -- a list whose end was cleared
  local t = { 3, 1, 2, 9, 8 }
  t[5], t[4] = nil, nil
  table.sort(t)
  check("3 2", table.remove(t), #t)
end

do -- a traversal that shortens the list
  local t, seen = { 1, 2, a = 1, b = 2 }, 0
  for key in pairs(t) do
    seen = seen + 1
    if key == 2 then table.remove(t) end
  end
  check("4", seen)
end

math.randomseed(7)
local first = { math.random(), math.random(1e6) }
math.randomseed(7)
check("true true", math.random() == first[1], math.random(1e6) == first[2])
check("3 15 -1", math.log10(1000), math.floor(math.log10(1e15)), math.fmod(-7, 3))
check("true", 1e308 * 10 == math.huge)
check("1970-01-02 Fri 01/02/70 2", os.date("!%Y-%m-%d %a %x", 86400), os.date("!*t", 86400).yday)

do -- files
  local path = os.tmpname()
  local function write(...) io.output(path) io.write(...) io.close() io.output(io.stdout) end
  write(("x"):rep(10000), "\nlast")
  local lengths = {}
  for line in io.lines(path) do lengths[#lengths + 1] = #line end
  check("10000 4", unpack(lengths))

  write(0.1 + 0.2, "\n 2e1 rest\n")
  local file = assert(io.open(path, "r+"))
  check("0.3 20  re", file:read("*n", "*n", 3))
  check("11", file:seek())
  file:write("S")
  check("0", file:seek("set"))
  check("0.3\n 2e1 reSt\n nil", file:read("*a", "*l"))
  file:close()
  check("closed file", io.type(file))
  os.remove(path)
  raises("o such file", io.lines, path)
end
