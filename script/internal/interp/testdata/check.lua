---Fails unless the values print as the text, with a space between them.
function check(want, ...)
  local parts = {}
  for i = 1, select("#", ...) do parts[i] = tostring((select(i, ...))) end
  local got = table.concat(parts, " ")
  if got ~= want then error("got " .. got .. ", want " .. want, 2) end
end

---Fails unless fn(...) raises an error that matches the pattern.
function raises(pattern, fn, ...)
  local ok, message = pcall(fn, ...)
  if ok or not message:find(pattern) then error("got " .. tostring(message) .. ", want the error " .. pattern, 2) end
end
