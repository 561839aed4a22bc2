package script

import (
	"math"
	"math/big"

	lua "github.com/yuin/gopher-lua"

	"netrel/script/internal/interp"
)

var exactClass *class

// maxExactBits bounds products and powers, which cannot be interrupted.
const maxExactBits = 1 << 26

func init() {
	exactClass = defineClass(topicNumbers, class{
		name: "Exact", noun: "an exact number",
		doc: "An integer or a fraction of any size, such as a count. It takes the arithmetic operators and the comparisons, " +
			"also with plain numbers. A result is exact unless an operand is a plain number that is not an integer below 2^53. " +
			"`tonumber` rounds it to a plain number.",
		operators: map[string]func(call) int{
			"__add": exactOperator("__add", (*big.Rat).Add, func(x, y float64) float64 { return x + y }),
			"__sub": exactOperator("__sub", (*big.Rat).Sub, func(x, y float64) float64 { return x - y }),
			"__mul": exactOperator("__mul", (*big.Rat).Mul, func(x, y float64) float64 { return x * y }),
			"__div": exactOperator("__div", exactQuotient, func(x, y float64) float64 { return x / y }),
			"__mod": exactOperator("__mod", exactRemainder, func(x, y float64) float64 { return x - math.Floor(x/y)*y }),
			"__pow": exactPower,
			"__unm": func(c call) int { return c.ret(c.newFraction(new(big.Rat).Neg(c.arg(1).fraction()))) },
		},
		operatorTypes: []string{
			"add(Exact|integer): Exact", "sub(Exact|integer): Exact", "mul(Exact|integer): Exact",
			"div(Exact|integer): Exact", "mod(Exact|integer): Exact", "pow(integer): Exact", "unm: Exact",
		},
	})
	define(topicNumbers, function{
		signature: "exact(x: number|string|Exact): Exact",
		doc:       "An exact number. A plain number is read as the decimal that it is written as.",
		example: `netrel.exact(2) ^ 100 --> 1267650600228229401496703205376
netrel.exact("1/3") + netrel.exact(0.5) --> 5/6`,
		run: func(c call) int { return c.ret(c.newFraction(c.arg(1).fraction())) },
	}, function{
		signature: "binomial(n: integer, k: integer): Exact",
		doc:       "The number of ways to choose k of n things.",
		example:   `netrel.binomial(100, 50) --> 100891344545564193334812497256`,
		run: func(c call) int {
			const largest = 200_000
			n, k := c.arg(1).intIn(0, largest), c.arg(2).int()
			if k < 0 {
				return c.ret(c.newInt64(0))
			}
			return c.ret(c.newInteger(new(big.Int).Binomial(int64(n), int64(k))))
		},
	},
		exactMethod("numerator", "The numerator in lowest terms, with the sign.", (*big.Rat).Num),
		exactMethod("denominator", "The denominator in lowest terms, which is 1 for an integer.", (*big.Rat).Denom),
		exactMethod("floor", "The greatest integer that is not larger. `math.floor` gives the same.", floor),
		exactMethod("ceil", "The least integer that is not smaller. `math.ceil` gives the same.", func(x *big.Rat) *big.Int {
			return new(big.Int).Neg(floor(new(big.Rat).Neg(x)))
		}),
		function{
			signature: "Exact:abs(): Exact",
			doc:       "The absolute value. `math.abs` gives the same.",
			run:       func(c call) int { return c.ret(c.newFraction(new(big.Rat).Abs(c.self().fraction()))) },
		})
}

func exactMethod(name, doc string, part func(*big.Rat) *big.Int) function {
	return function{
		signature: "Exact:" + name + "(): Exact", doc: doc,
		run: func(c call) int { return c.ret(c.newInteger(part(c.self().fraction()))) },
	}
}

func floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

func bitLength(x *big.Rat) int { return max(x.Num().BitLen(), x.Denom().BitLen()) }

// exactQuotient and exactRemainder return nil for a division by zero.
func exactQuotient(z, x, y *big.Rat) *big.Rat {
	if y.Sign() == 0 {
		return nil
	}
	return z.Quo(x, y)
}

func exactRemainder(z, x, y *big.Rat) *big.Rat {
	if exactQuotient(z, x, y) == nil {
		return nil
	}
	return z.Sub(x, z.Mul(y, z.SetInt(floor(z))))
}

// operand returns the value of an operand, or nil if it is not finite, and
// whether it is a plain number that may have been rounded.
func (v value) operand() (x *big.Rat, rounded bool) {
	plain, ok := v.raw.(lua.LNumber)
	if !ok {
		return v.fraction(), false
	}
	f := float64(plain)
	return new(big.Rat).SetFloat64(f), f != math.Trunc(f) || math.Abs(f) >= interp.MaxInteger
}

func exactOperator(event string, exact func(z, x, y *big.Rat) *big.Rat, plain func(x, y float64) float64) func(call) int {
	return func(c call) int {
		left, right := c.arg(1), c.arg(2)
		if handler := c.L.GetMetaField(right.raw, event); handler != lua.LNil && !right.is(lua.LTString) && interp.Exact(right.raw) == nil {
			return c.ret(c.result("the result", handler, left.raw, right.raw).raw) // such as a polynomial
		}
		x, roundedX := left.operand()
		y, roundedY := right.operand()
		if x == nil || y == nil {
			return c.ret(lua.LNumber(plain(left.number(), right.number())))
		}
		if bitLength(x)+bitLength(y) > maxExactBits {
			c.fail("an exact number cannot have more than %d bits", maxExactBits)
		}
		z := exact(new(big.Rat), x, y)
		if z == nil {
			c.fail("division of an exact number by zero")
		}
		if roundedX || roundedY {
			nearest, _ := z.Float64()
			return c.ret(lua.LNumber(nearest))
		}
		return c.ret(c.newFraction(z))
	}
}

func exactPower(c call) int {
	x, roundedX := c.arg(1).operand()
	y, roundedY := c.arg(2).operand()
	if roundedX || roundedY || !y.IsInt() {
		base := c.arg(1).number()
		if x != nil && (math.IsInf(base, 0) || base == 0 && x.Sign() != 0) {
			c.fail("the base of this power is beyond the range of plain numbers: use math.log")
		}
		return c.ret(lua.LNumber(interp.Pow(base, c.arg(2).number())))
	}
	n := c.arg(2).int()
	if float64(bitLength(x)-1)*math.Abs(float64(n)) > maxExactBits {
		c.fail("an exact number cannot have more than %d bits", maxExactBits)
	}
	exponent := big.NewInt(int64(max(n, -n)))
	top, bottom := new(big.Int).Exp(x.Num(), exponent, nil), new(big.Int).Exp(x.Denom(), exponent, nil)
	if n < 0 {
		if top, bottom = bottom, top; bottom.Sign() == 0 {
			c.fail("division of an exact number by zero")
		}
	}
	return c.ret(c.newFraction(new(big.Rat).SetFrac(top, bottom)))
}
