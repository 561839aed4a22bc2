do -- a caught error leaves the caller's upvalues attached
  local x = 1
  local function increase() x = x + 1 end
  pcall(error, "e")
  pcall(function() return nil + 1 end)
  increase()
  check("2", x)
end

do -- closures that escape a failed call keep their values
  local get
  xpcall(function() local y = 42 get = function() return y end error("e") end, tostring)
  local a, b, c, d, e, f = 1, 2, 3, 4, 5, 6
  check("42", get())
end

local function blame() error("here", 2) end
raises(":18: here$", function() blame() end)
raises(":19: 100%%$", function() error("100%") end)
check("false bare", pcall(error, "bare", 0))
check("false nil", pcall(error))
check("7", select(2, pcall(error, { code = 7 })).code)
check("false E", xpcall(function() pcall(error) error("e", 0) end, string.upper))
check("true 1 2", xpcall(function() return 1, 2 end, print))
check("false", (xpcall(error, error)))

local function endless() return 1 + endless() end
check("false handled", xpcall(endless, function() return "handled" end))
local function inner() error("e") end
check("true", select(2, xpcall(function() inner() end, debug.traceback)):find("inner") ~= nil)

do -- coroutines
  local co = coroutine.wrap(function(...)
    local a, b, c = coroutine.yield(...)
    check("1 nil nil", a, b, c)
    return coroutine.yield()
  end)
  check("1 nil 3", co(1, nil, 3))
  check("", co(1))
  check("4 5", co(4, 5))
  raises("dead", co)

  local failing = coroutine.wrap(function() error("inside") end)
  raises("inside", failing)
  raises("dead", failing)
  check("nil", coroutine.running())

  local outer
  outer = coroutine.create(function()
    return coroutine.wrap(function() return coroutine.status(outer), (coroutine.resume(outer)) end)()
  end)
  check("true normal false", coroutine.resume(outer))
  check("dead thread", coroutine.status(outer), type(outer))
  raises("yield", coroutine.yield)
  local function nest() return coroutine.wrap(nest)() end
  raises("overflow", nest)
end
