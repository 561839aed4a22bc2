package script

import (
	"math/big"
	"strconv"

	lua "github.com/yuin/gopher-lua"
)

var exactClass *class

func init() {
	exactClass = defineClass(topicNumbers, class{
		name: "Exact", noun: "an exact number",
		doc: "An integer or a fraction of any size.",
		operators: map[string]func(call) int{
			"__tostring": func(c call) int { return c.ret(lua.LString(c.arg(1).fraction().RatString())) },
		},
	})
}

type numberCache struct{}

// newInteger returns an exact number. Nothing may change x afterwards.
func (s *State) newInteger(x *big.Int) lua.LValue { return s.newFraction(new(big.Rat).SetInt(x)) }

// newFraction returns an exact number. Nothing may change x afterwards.
func (s *State) newFraction(x *big.Rat) lua.LValue { return s.newObject(exactClass, x) }

// fraction reads an exact number, text such as "1/3", or a float as the decimal that it prints as.
// The caller must not change the result.
func (v value) fraction() *big.Rat {
	x, ok := payload[*big.Rat](v.raw)
	switch raw := v.raw.(type) {
	case lua.LNumber:
		x, ok = new(big.Rat).SetString(strconv.FormatFloat(float64(raw), 'g', -1, 64))
	case lua.LString:
		x, ok = new(big.Rat).SetString(string(raw))
	}
	if !ok {
		v.expected("a number")
	}
	return x
}

// bigInt is fraction for an integer.
func (v value) bigInt() *big.Int {
	x := v.fraction()
	if !x.IsInt() {
		v.expected("an integer")
	}
	return x.Num()
}
