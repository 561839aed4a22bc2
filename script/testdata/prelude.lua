-- The assertions that every *_test.lua may use, beside `tempdir`, the path of an empty folder.

local function same(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key, item in pairs(a) do
    if not same(item, b[key]) then return false end
  end
  for key in pairs(b) do
    if a[key] == nil then return false end
  end
  return true
end

---Fails unless the values are equal. Tables are compared by content.
function equal(got, want)
  if not same(got, want) then
    error("got " .. netrel.show(got) .. ", want " .. netrel.show(want), 2)
  end
end

---Fails unless the numbers agree to a relative tolerance, by default 1e-12.
function near(got, want, tolerance)
  if not (math.abs(got - want) <= (tolerance or 1e-12) * math.abs(want)) then
    error("got " .. got .. ", want about " .. want, 2)
  end
end

---Fails unless fn(...) raises an error that contains the text.
function raises(text, fn, ...)
  local ok, message = pcall(fn, ...)
  if ok then error("no error, want " .. text, 2) end
  if not tostring(message):find(text, 1, true) then
    error("got the error " .. tostring(message) .. ", want " .. text, 2)
  end
end

---Fails unless the values print as the text, with a space between them.
function prints(text, ...)
  local parts = {}
  for i = 1, select("#", ...) do parts[i] = tostring((select(i, ...))) end
  if table.concat(parts, " ") ~= text then
    error("got " .. table.concat(parts, " ") .. ", want " .. text, 2)
  end
end
