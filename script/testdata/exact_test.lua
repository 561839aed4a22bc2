local exact = netrel.exact
local big = exact "7203815269619941950"

prints("7203815269619941951 -7203815269619941950 51894954438809436931991597121369802500", big + 1, -big, big * big)
prints("1/3 5/6 2 1/8 2/3", exact(1) / 3, "1/2" + exact "1/3", exact(-7) % 3, exact(2) ^ -3, exact "010/15")
prints("1024 3 4 -4 7/2", 2 ^ exact(10), math.floor(exact "7/2"), math.ceil(exact "7/2"), exact("-7/2"):floor(), math.abs(exact "-7/2"))
prints("1 10", exact(0.1):numerator(), exact(0.1):denominator())
prints("0 0 1", netrel.binomial(3, 4), netrel.binomial(3, -1), netrel.binomial(0, 0))

-- A plain number that may have been rounded makes the result plain.
prints("number 1.5 userdata", type(exact(3) * 0.5), exact(3) * 0.5, type(exact(3) * 2))
near(exact(10) ^ 400 * 1e-300, 1e100)
near(math.log(exact(10) ^ 400), 400 * math.log(10))
near(exact(2) ^ 0.5, math.sqrt(2))

-- Comparisons see through the two kinds of number.
local five, plain = exact(5), 5
prints("true true false true true true", five == 5, plain == five, five ~= plain, five < 6, 4.5 < five, five >= plain)
prints("true true false", big > 1e18, big < math.huge, big == big + 1)
prints("true false false", exact "1/10" == 0.1, five == "5", five == nil)
raises("too close", function() return big == 7203815269619941950 end)
raises("too close", function() return exact "1/3" > 1 / 3 end)
raises("may have been rounded", exact, 2 ^ 60)
prints("7203815269619941950 3", math.max(1, big, 7), math.min(big, 3))
local sorted = { big, 7, five, 1.5 }
table.sort(sorted)
equal(table.concat(sorted, " "), "1.5 5 7 7203815269619941950")

-- Equal exact numbers are one key.
local seen = { [big] = 1, [big ^ 2] = 2, [-(big ^ 2)] = 3, [1 / big] = 4 }
for i = 1, 3000 do local _ = big + i end
collectgarbage()
prints("1 2 3 4", seen[big + 1 - 1], seen[big * big], seen[-big * big], seen[2 / (2 * big)])

equal(("%d %s %.3e %.25f"):format(big, big, big, exact "1/3"), "7203815269619941950 7203815269619941950 7.204e+18 0.3333333333333333333333333")
prints("n=5 5 number", "n=" .. five, tonumber(five), type(tonumber(five)))
local sum = 0
for i = 1, five do sum = sum + i end
equal(sum, 15)

raises("by zero", function() return five / 0 end)
raises("by zero", function() return exact(0) ^ -1 end)
raises("cannot have more than", function() return five ^ 1e12 end)
raises("must be a finite number", exact, "1e999999999")
raises("must be a finite number", exact, 0 / 0)
