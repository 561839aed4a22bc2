equal(netrel.show({ 1, { 2, 3 }, x = "a" }), '{1, {2, 3}, x = "a"}')

local loop = {}
loop.self = loop
equal(netrel.show(loop), "{self = {...}}")

raises('nothing is called "nonesuch"', help, "nonesuch")
raises("too many arguments", netrel.show, 1, 2)
