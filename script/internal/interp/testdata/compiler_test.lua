local function id(...) return ... end

do -- multiple assignment
  local a, b = 1071, 462
  while b ~= 0 do a, b = b, a % b end
  check("21", a)
  local t, i = {}, 1
  i, t[i] = i + 1, 20
  check("20 nil", t[1], t[2])
  local x, y = 1, 2
  t.u, x, t.v = x, y, x
  check("1 2 1", t.u, x, t.v)
end

do -- every way of loading code is repaired
  local swap = "local a, b = 1, 2 a, b = b, a return a .. b"
  local path = os.tmpname()
  local file = assert(io.open(path, "w"))
  file:write("#!/usr/bin/env lua\n", swap)
  file:close()
  package.path = path .. ";"
  local pieces = { swap:sub(1, 9), swap:sub(10) }
  local function reader() return table.remove(pieces, 1) end
  check("21 21 21 21 21", loadstring(swap)(), load(reader)(), loadfile(path)(), dofile(path), require "anything")
  os.remove(path)
end

do -- logical operators into a local that they read
  local a, b = 1, false
  a = id(b) and a
  check("false", a)
  local c = 5
  c = id(7) or c
  c = (id(nil) or id(8)) and c
  check("7", c)
end

do -- a call assigned to the last parameter
  local function f(a, b) local c = 3 b = id(a, b) return a, b, c end
  check("1 1 3", f(1, 2))
end

do -- only "local function" sees itself
  local f = 1
  local f = function() return f end
  check("1", f())
end

do -- each pass of a loop has its own variables, however it ends
  local fs = {}
  for i = 1, 3 do
    do
      local x = i
      fs[i] = function() x = x + 10 return x end
      if i == 2 then break end
    end
  end
  local a, b, c, d, e, f = 0, 0, 0, 0, 0, 0
  check("11 12 22", fs[1](), fs[2](), fs[2]())
end

do -- a generic for pads its expressions with nil
  do local a, b, c = 1, 2, 3 end
  for k in next, { 7 } do check("1", k) end
end

do -- constructors
  local function items(n, tail) return assert(loadstring("return {" .. ("1,"):rep(n) .. tail .. "}")) end
  check("30000", #items(30000, "")())
  check("52", #items(50, "...")(2, 3))
  check("50", #items(50, "x = 1, y = 2")())
  local t = { 1, x = id(2, 3) }
  check("1 2", #t, t.x)
  local function options(_, o) o.n = o.n + 1 return o.n end
  for _ = 1, 2 do check("2", options(nil, { n = 1 })) end
end

do -- more constants and names than an operand holds
  local lines = { "local t, sum = {}, 0" }
  for i = 1, 600 do
    lines[#lines + 1] = ("t.f%d = %d.5 function t:m%d() return self.f%d end sum = sum + t:m%d() - 0.5"):format(i, i, i, i, i)
  end
  check("180300", assert(loadstring(table.concat(lines, "\n") .. " return sum"))())
end

check("10 16 inf", 010, 0x10, math.huge)
check("11 -10 1024", "010" + 1, -"010", "2" ^ "10")
check("true true", 10 ^ 22 == 1e22, 10 ^ -5 == 1e-5)
check("0.367879441000", ("%.12f"):format((1 - 2 ^ -30) ^ 2 ^ 30))
for i = "1", "1" do check("number", type(i)) end

do -- recursion
  local function depth(n) if n == 0 then return 0 end return 1 + depth(n - 1) end
  check("15000", depth(15000))
  raises("stack overflow", depth, 1e6)
  local function loop(n) if n == 0 then error("done") end return loop(n - 1) end
  raises("done", loop, 1e5)
end

do -- comparison metamethods
  local meta = { __lt = function(a, b) return a.v < b.v end, __eq = function(a, b) return a.v == b.v end }
  local a, b = setmetatable({ v = 1 }, meta), setmetatable({ v = 1 }, meta)
  check("true true false false", a == b, a <= b, a > b, a == 1)
  meta.__concat = function(x, y) return type(x) .. type(y) end
  check("1numbertable", 1 .. 2 .. a)
end

raises("attempt to call.*'missing'", function() missing() end)
