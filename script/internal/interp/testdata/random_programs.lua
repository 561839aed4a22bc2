-- What the random programs call. Each prints one line: its trace, then its source.
local trace, kept, steps, replaying

function n(x) return type(x) == "number" and x % 1000 or x and 1 or 0 end
function many(...) return ... end
function fuel() steps = steps + 1 return steps < 12 end
function counter() local i = 0 return function() i = i + 1 if i < 3 then return i end end end
O = { second = function(_, _, x) return x end }

function show(...)
  local parts = {}
  for i = 1, select("#", ...) do
    local x = select(i, ...)
    parts[i] = type(x) == "function" and "function" or tostring(x)
  end
  return table.concat(parts, ","):sub(1, 40)
end

function log(...) trace[#trace + 1] = show(...) end
function keep(f) if #kept < 10 then kept[#kept + 1] = f end end

function again()
  if replaying then return end
  replaying = true
  for i = 1, #kept do log(kept[i](i, 2)) end
  replaying = false
end

function try(source)
  trace, kept, steps, T, G, d = {}, {}, 0, {}, nil, nil
  log(assert(loadstring(source))(4, nil, 6))
  again()
  log(G, d, T.x, T[0], T[1], T[2])
  print(table.concat(trace, " "), source)
end
