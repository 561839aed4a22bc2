-- Prints random calls of the library with their results. The test sets `seed`.
local function random(n)
  seed = (seed * 16807) % 2147483647
  return seed % n + 1
end
local function pick(list) return list[random(#list)] end
local function some(list, most)
  local parts = {}
  for i = 1, random(most + 1) - 1 do parts[i] = pick(list) end
  return table.concat(parts)
end
local function index() return random(15) - 8 end
local function maybe(x) if random(3) > 1 then return x end end

local function show(...)
  local parts = {}
  for i = 1, select("#", ...) do
    local x = select(i, ...)
    if type(x) == "table" then x = "{" .. show(unpack(x, -1, 8)) .. "}" end
    if type(x) == "number" then x = x ~= x and "nan" or ("%.13g"):format(x == 0 and 0 or x) end
    parts[i] = type(x) == "function" and "function" or ("%q"):format(tostring(x)):gsub("\n", "n")
  end
  return table.concat(parts, " ")
end

local function outcome(ok, ...) return ok and show(...) or "error" end
local function try(name, f, ...)
  local arguments = show(...)
  local result = outcome(pcall(f, ...))
  print(name, arguments, result, show(...))
end

local letters = { "a", "a", "b", "B", "1", "2", " ", "(", ")", "-", "]", "%", "\200", "\n", "." }
local pieces = { "a", "b", ".", "%a", "%d", "%s", "%W", "%p", "%u", "%x", "[ab]", "[^a]", "[a-c1]", "[]]", "[%d-]", "*", "+", "-", "?",
  "(", ")", "(a*)", "(.)", "()", "^", "$", "%1", "%b()", "%f[%w]", "%f[^a]", "%", "[", "%." }
local numerals = { "0", "1", "7", "10", ".", "e", "E", "-", "+", " ", "0x", "f", "_", "\t" }
local numbers = { 0, 1, -1, 2, 3, -7, 10, 0.5, -2.5, 1 / 3, 255, 1e-5, 123456.789, 1e10, 1e100, 2 ^ 31, 0.1, 1e15, 1e-300, 1 / 0 }

local function all_matches(s, p)
  local found = {}
  for a, b in s:gmatch(p) do found[#found + 1] = show(a, b) end
  return table.concat(found, ";")
end

local function list()
  local t = {}
  for i = 1, random(6) - 1 do t[i] = random(9) end
  return t
end

for _ = 1, 300 do
  local s, p = some(letters, 8), some(pieces, 4)
  try("find", string.find, s, p, maybe(index()), random(5) == 1)
  try("match", string.match, s, p, maybe(index()))
  try("gmatch", all_matches, s, p)
  try("gsub", string.gsub, s, p, pick { "x", "%0%1", "%2", "%%", "%y", 5, { a = "A", b = false, [1] = 2 }, show }, maybe(index()))
  try("sub", string.sub, s, index(), maybe(index()))
  try("byte", string.byte, s, maybe(index()), maybe(index()))
  try("case", function() return s:upper(), s:lower(), s:reverse(), s:rep(index()), s:len(), s < p, s >= p end)

  local numeral = some(numerals, 4)
  try("tonumber", tonumber, numeral)
  try("coerce", function(x) return x + 1, -x, 2 * x, x ^ 1 end, numeral)
  try("base", tonumber, some({ "1", "0", "7", "f", "Z" }, 4), pick { 2, 8, 16, 36 })

  local x, y = pick(numbers), pick(numbers)
  local spec = "%" .. some({ "-", "+", " ", "0", "#" }, 2) .. pick { "", "", "3", "12" } .. pick { "", "", ".", ".0", ".3", ".17" }
  try("float", string.format, spec .. pick { "e", "E", "f", "g", "G" }, x)
  try("integer", string.format, spec .. pick { "d", "i", "x", "X", "o", "u" }, pick { 0, 1, 42, 255.9, 2 ^ 40, "12" })
  try("text", string.format, "%%" .. spec .. "s%c", pick { s, x }, 64 + random(150))
  try("tostring", function() return tostring(x), x .. "", table.concat { x, y } end)
  try("arithmetic", function(a, b) return a + b, a - b, a * b, a / b, a ^ b, a < b, a <= b, a == b end, x, y)
  try("modulo", function(a, b) return a % b, math.fmod(a, b) end, index() / 2, pick { 1, 2, -3, 0.25, 0 })
  local name = pick { "abs", "ceil", "floor", "sqrt", "exp", "log", "log10", "modf", "frexp", "atan", "tanh", "deg" }
  try(name, math[name], x)
  try("extremes", function(...) return math.max(...), math.min(...) end, x, y, "5")

  try("insert", table.insert, list(), random(7), 0)
  try("remove", table.remove, list(), maybe(index()))
  try("concat", table.concat, list(), maybe(","), maybe(random(4)), maybe(index()))
  try("unpack", unpack, list(), maybe(index()), maybe(index()))
  try("sort", table.sort, list(), maybe(function(a, b) return a > b end))
  try("select", select, index(), unpack(list()))
end
