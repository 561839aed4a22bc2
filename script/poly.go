package script

import (
	"math"
	"math/big"

	lua "github.com/yuin/gopher-lua"

	"netrel/poly"
	"netrel/script/internal/interp"
)

var polyClass *class

// maxPolyElements bounds products and powers, which cannot be interrupted.
const maxPolyElements = 20_000

func init() {
	polyClass = defineClass(topicPolynomials, class{
		name: "Poly", noun: "a polynomial",
		doc: "An exact integer polynomial in p over N elements. `f(x)` is a plain number for a plain x, exact for an exact x or " +
			"text such as `\"1/3\"`, and a composition for a polynomial. `+`, `-`, `*` and `^` take polynomials and integers, " +
			"and `==` says whether two of those are the same function.",
		operators: map[string]func(call) int{
			"__call":     evaluatePoly,
			"__add":      polyOperator((*poly.Poly).Add),
			"__sub":      polyOperator((*poly.Poly).Sub),
			"__mul":      polyOperator((*poly.Poly).Mul),
			"__pow":      polyPower,
			"__unm":      func(c call) int { return c.ret(c.newPoly(c.arg(1).poly().Neg())) },
			"__eq":       func(c call) int { return c.ret(lua.LBool(c.arg(1).poly().Equal(c.arg(2).poly()))) },
			"__tostring": func(c call) int { return c.ret(lua.LString(c.arg(1).poly().String())) },
			"__concat":   concatAsText,

			interp.EqualsNumber: equalsConstant,
		},
		operatorTypes: []string{
			"call(number): number", "add(Poly|Exact|integer): Poly", "sub(Poly|Exact|integer): Poly",
			"mul(Poly|Exact|integer): Poly", "pow(integer): Poly", "unm: Poly",
		},
	})
	defineRecords(topicPolynomials, record{
		name: "Coefficients", doc: "A polynomial by one list of integers, whose first item is for k = 0.",
		fields: []field{
			{"counts?", "(Exact|integer|string)[]", "The coefficients of p^k q^(N-k)."},
			{"power?", "(Exact|integer|string)[]", "The coefficients of p^k."},
		},
	})
	define(topicPolynomials, function{
		signature: "polynomial(source: string|Coefficients): Poly",
		doc:       "A polynomial from text in p and q = 1 - p, or from its coefficients.",
		example: `local f = netrel.polynomial("1 - q^2")
f, f(0.5), f("1/3") --> 2p - p^2 0.75 5/9`,
		run: func(c call) int { return c.ret(c.newPoly(readPolynomial(c.arg(1)))) },
	}, function{
		signature: "Poly:count(k: integer): Exact",
		doc:       "The coefficient of p^k q^(N-k): the number of working states with k elements up.",
		example:   `netrel.poly(netrel.petersen()):count(9) --> 2000`,
		run: func(c call) int {
			f, k := c.self().poly(), c.arg(1).int()
			if count, ok := f.CountInt64(k); ok {
				return c.ret(c.newInt64(count))
			}
			return c.ret(c.newInteger(f.Count(k)))
		},
	},
		coefficientList("counts", "The counts", (*poly.Poly).Counts),
		coefficientList("power", "The coefficients of p^k", (*poly.Poly).Power),
		coefficientList("power_q", "The coefficients of q^k", (*poly.Poly).PowerQ),
		function{
			signature: "Poly:elements(): integer",
			doc:       "N, the number of elements that the counts range over.",
			run:       func(c call) int { return c.ret(luaNumber(c.self().poly().Elements())) },
		}, function{
			signature: "Poly:degree(): integer",
			doc:       "The highest power of p, or -1 for zero.",
			run:       func(c call) int { return c.ret(luaNumber(c.self().poly().Degree())) },
		},
		polyText("text", "The polynomial as text", (*poly.Poly).Text),
		polyText("latex", "The polynomial for LaTeX's math mode", (*poly.Poly).LaTeX),
	)
}

func coefficientList(name, what string, list func(*poly.Poly) []*big.Int) function {
	return function{
		signature: "Poly:" + name + "(): Exact[]",
		doc:       what + " for k from 0 to N, as a list: item k + 1 is for k.",
		run:       func(c call) int { return c.ret(listOf(c, list(c.self().poly()), c.newInteger)) },
	}
}

func polyText(name, what string, write func(*poly.Poly, poly.Basis) string) function {
	return function{
		signature: "Poly:" + name + `(basis?: "p"|"q"|"counts"): string`,
		doc:       what + ", by default in powers of p.",
		run: func(c call) int {
			basis, err := poly.ParseBasis(c.arg(1).stringOr("p"))
			c.arg(1).check(err)
			return c.ret(lua.LString(write(c.self().poly(), basis)))
		},
	}
}

func readPolynomial(source value) *poly.Poly {
	if !source.is(lua.LTTable) {
		return source.polyLike()
	}
	counts, power := source.record("Coefficients").field("counts"), source.field("power")
	if counts.given() == power.given() {
		source.call.fail("give one of counts and power")
	}
	if counts.given() {
		return poly.FromCounts(each(counts, value.bigInt))
	}
	return poly.FromPower(each(power, value.bigInt))
}

// polyLike reads a polynomial, its text, or an integer.
func (v value) polyLike() *poly.Poly {
	switch {
	case v.is(lua.LTString):
		f, err := poly.Parse(v.string())
		v.check(err)
		return f
	case v.is(lua.LTNumber), interp.Exact(v.raw) != nil:
		return poly.FromCounts([]*big.Int{v.bigInt()})
	}
	return v.poly()
}

func (c call) checkElements(count float64) {
	if count > maxPolyElements {
		c.fail("a polynomial computed in Lua cannot range over more than %d elements", maxPolyElements)
	}
}

func polyOperator(apply func(f, g *poly.Poly) *poly.Poly) func(call) int {
	return func(c call) int {
		f, g := c.arg(1).polyLike(), c.arg(2).polyLike()
		c.checkElements(float64(min(f.Elements(), g.Elements())))
		return c.ret(c.newPoly(apply(f, g)))
	}
}

func equalsConstant(c call) int {
	constant, _ := c.arg(2).operand()
	return c.ret(lua.LBool(constant != nil && constant.IsInt() && c.arg(1).poly().Equal(c.arg(2).polyLike())))
}

func polyPower(c call) int {
	f, n := c.arg(1).poly(), c.arg(2).intIn(0, math.MaxInt)
	c.checkElements(float64(max(f.Elements(), 1)) * float64(n))
	return c.ret(c.newPoly(f.Pow(n)))
}

func evaluatePoly(c call) int {
	f, at := c.arg(1).poly(), c.named("the point", c.L.Get(2))
	if inner, ok := payload[*poly.Poly](at.raw); ok {
		c.checkElements(float64(f.Elements()) * float64(inner.Elements()))
		return c.ret(c.newPoly(f.Compose(inner)))
	}
	if !at.is(lua.LTNumber) {
		return c.ret(c.newFraction(f.Eval(at.fraction())))
	}
	// Near 1, the binary rounding of a decimal p would show in the digits of 1 - p.
	if math.Abs(1-at.number()) < 0.01 {
		y, _ := f.BigFloat(at.fraction()).Float64()
		return c.ret(lua.LNumber(y))
	}
	return c.ret(lua.LNumber(f.Float(at.number())))
}

// concatAsText lets an object stand beside "..".
func concatAsText(c call) int {
	for _, operand := range c.args(1) {
		if !operand.is(lua.LTUserData) && !lua.LVCanConvToString(operand.raw) {
			operand.expected("a string")
		}
	}
	return c.ret(lua.LString(interp.ToString(c.L, c.L.Get(1)) + interp.ToString(c.L, c.L.Get(2))))
}
