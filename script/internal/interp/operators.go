package interp

import (
	"math"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// newIntrinsic returns a function that compiled code holds as a constant, so no script can replace it.
func newIntrinsic(run lua.LGFunction) *lua.LFunction {
	return &lua.LFunction{IsG: true, GFunction: run}
}

func bothPlain(a, b lua.LValue) (x, y lua.LNumber, ok bool) {
	x, okA := a.(lua.LNumber)
	y, okB := b.(lua.LNumber)
	return x, y, okA && okB
}

var equalOperator = newIntrinsic(func(L *lua.LState) int {
	a, b := L.Get(1), L.Get(2)
	if x, y, ok := bothPlain(a, b); ok {
		return push(L, lua.LBool(x == y))
	}
	if order, ok := compareExact(L, a, b); ok {
		return push(L, lua.LBool(order == 0))
	}
	if isNumber(a) {
		a, b = b, a
	}
	if _, isObject := a.(*lua.LUserData); isObject && isNumber(b) {
		if handler := L.GetMetaField(a, EqualsNumber); handler != lua.LNil {
			return push(L, lua.LBool(lua.LVAsBool(callOne(L, handler, a, b))))
		}
	}
	return push(L, lua.LBool(L.Equal(a, b)))
})

// EqualsNumber names a metamethod that compares a userdata with a number, which __eq cannot.
const EqualsNumber = "__eq_number"

func isNumber(v lua.LValue) bool { return v.Type() == lua.LTNumber || Exact(v) != nil }

func orderOperator(holds func(L *lua.LState, a, b lua.LValue) bool, left, right int) *lua.LFunction {
	return newIntrinsic(func(L *lua.LState) int { return push(L, lua.LBool(holds(L, L.Get(left), L.Get(right)))) })
}

// Less is Lua's a < b, extended to exact numbers.
func Less(L *lua.LState, a, b lua.LValue) bool {
	if x, y, ok := bothPlain(a, b); ok {
		return x < y
	}
	if order, ok := compareExact(L, a, b); ok {
		return order < 0
	}
	return L.LessThan(a, b)
}

func lessOrEqual(L *lua.LState, a, b lua.LValue) bool {
	if x, y, ok := bothPlain(a, b); ok {
		return x <= y
	}
	if order, ok := compareExact(L, a, b); ok {
		return order <= 0
	}
	if a.Type() != b.Type() {
		L.RaiseError("attempt to compare %v with %v", a.Type(), b.Type())
	}
	if le := L.GetMetaField(a, "__le"); le != lua.LNil && le == L.GetMetaField(b, "__le") {
		return lua.LVAsBool(callOne(L, le, a, b))
	}
	return !L.LessThan(b, a)
}

// metamethod applies the handler of a binary operator, if either operand has one.
// A string's handlers only convert it to a number, so they do not count.
func metamethod(L *lua.LState, event string, a, b lua.LValue) (lua.LValue, bool) {
	for _, operand := range [...]lua.LValue{a, b} {
		if handler := L.GetMetaField(operand, event); handler != lua.LNil && operand.Type() != lua.LTString {
			return callOne(L, handler, a, b), true
		}
	}
	return nil, false
}

// arithmetic returns an operator that converts strings by Lua's rules. The
// machine's own conversion reads "010" as 8.
func arithmetic(event string, apply func(x, y float64) float64) lua.LGFunction {
	return func(L *lua.LState) int {
		a, b := L.Get(1), L.Get(min(2, L.GetTop()))
		x, okA := PlainNumber(a)
		y, okB := PlainNumber(b)
		if okA && okB {
			return push(L, lua.LNumber(apply(x, y)))
		}
		result, ok := metamethod(L, event, a, b)
		if !ok {
			if okA {
				a = b
			}
			L.RaiseError("attempt to perform arithmetic on a %v value", a.Type())
		}
		return push(L, result)
	}
}

var powerOperator = newIntrinsic(arithmetic("__pow", Pow))

var stringOperators = map[string]lua.LGFunction{
	"__add": arithmetic("__add", func(x, y float64) float64 { return x + y }),
	"__sub": arithmetic("__sub", func(x, y float64) float64 { return x - y }),
	"__mul": arithmetic("__mul", func(x, y float64) float64 { return x * y }),
	"__div": arithmetic("__div", func(x, y float64) float64 { return x / y }),
	"__unm": arithmetic("__unm", func(x, _ float64) float64 { return -x }),
	"__mod": arithmetic("__mod", func(x, y float64) float64 {
		r := math.Mod(x, y)
		if r != 0 && (r < 0) != (y < 0) {
			r += y
		}
		return r
	}),
}

// concatOperator joins its arguments from the right, with Lua's notation for numbers.
var concatOperator = newIntrinsic(func(L *lua.LState) int {
	right := L.Get(-1)
	for i := L.GetTop() - 1; i > 0; {
		first := i + 1
		for first > 1 && isText(right) && isText(L.Get(first-1)) {
			first--
		}
		if first <= i {
			right, i = joinArguments(L, first, i, right), first-1
			continue
		}
		left := L.Get(i)
		joined, ok := metamethod(L, "__concat", left, right)
		if !ok {
			if isText(left) {
				left = right
			}
			L.RaiseError("attempt to concatenate a %v value", left.Type())
		}
		right, i = joined, i-1
	}
	return push(L, right)
})

func joinArguments(L *lua.LState, first, last int, tail lua.LValue) lua.LValue {
	parts := make([]string, 0, 8)
	for i := first; i <= last; i++ {
		parts = append(parts, text(L.Get(i)))
	}
	return lua.LString(join(L, append(parts, text(tail)), ""))
}

// maxString bounds the length of a string, because Go cannot recover from a failed allocation.
const maxString = 1 << 30

func checkLength(L *lua.LState, length float64) {
	if length > maxString {
		L.RaiseError("a string cannot be longer than %d bytes", maxString)
	}
}

func join(L *lua.LState, parts []string, separator string) string {
	length := 0.0
	for _, part := range parts {
		length += float64(len(part) + len(separator))
	}
	checkLength(L, length)
	return strings.Join(parts, separator)
}

// loopBound converts a bound of a numeric for.
var loopBound = newIntrinsic(func(L *lua.LState) int {
	x, ok := toNumber(L.Get(1))
	if !ok {
		L.RaiseError("the bounds of a for loop must be numbers, not %v", L.Get(1).Type())
	}
	return push(L, lua.LNumber(x))
})

// callNil stands in for a missing function, so that the error can name it.
func callNil(L *lua.LState) int {
	frame, _ := L.GetStack(0)
	if _, err := L.GetInfo("n", frame, lua.LNil); err == nil && !strings.ContainsAny(frame.Name, "?( ") {
		L.RaiseError("attempt to call '%s' (a nil value)", frame.Name)
	}
	L.RaiseError("attempt to call a nil value")
	return 0
}
