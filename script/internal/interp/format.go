package interp

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// A directive is one conversion of string.format, with the meaning that it has in C.
type directive struct {
	flags            string
	width, precision int // precision is -1 if absent
	verb             byte
}

var directiveSyntax = regexp.MustCompile(`^([-+ #0]*)(\d{0,3})(\.\d{0,3})?([cdiouxXeEfgGqs])`)

func stringFormat(L *lua.LState) int {
	var out strings.Builder
	format := checkString(L, 1)
	for arg := 2; ; {
		literal, rest, found := strings.Cut(format, "%")
		if out.WriteString(literal); !found {
			return push(L, lua.LString(out.String()))
		}
		if format, found = strings.CutPrefix(rest, "%"); found {
			out.WriteByte('%')
			continue
		}
		parts := directiveSyntax.FindStringSubmatch(rest)
		if parts == nil {
			L.RaiseError("invalid option '%%%.3s' to 'format'", rest)
		}
		d := directive{flags: parts[1], precision: -1, verb: parts[4][0]}
		d.width, _ = strconv.Atoi(parts[2])
		if parts[3] != "" {
			d.precision, _ = strconv.Atoi(parts[3][1:])
		}
		out.WriteString(d.apply(L, arg))
		format, arg = rest[len(parts[0]):], arg+1
	}
}

func (d directive) has(flag string) bool { return strings.Contains(d.flags, flag) }

var quoter = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\n", "\\\n", "\r", `\r`, "\x00", `\000`)

func (d directive) apply(L *lua.LState, arg int) string {
	switch d.verb {
	case 'c':
		return d.pad("", string([]byte{byte(checkInt(L, arg))}), false)
	case 'q':
		return `"` + quoter.Replace(checkString(L, arg)) + `"`
	case 's':
		s := ToString(L, L.CheckAny(arg))
		if d.precision >= 0 {
			s = s[:min(d.precision, len(s))]
		}
		return d.pad("", s, false)
	case 'e', 'E', 'f', 'g', 'G':
		return d.float(L, arg)
	}
	return d.integer(L, arg)
}

func (d directive) pad(prefix, digits string, numeric bool) string {
	gap := max(d.width-len(prefix)-len(digits), 0)
	switch {
	case d.has("-"):
		return prefix + digits + strings.Repeat(" ", gap)
	case numeric && d.has("0"):
		return prefix + strings.Repeat("0", gap) + digits
	}
	return strings.Repeat(" ", gap) + prefix + digits
}

func (d directive) sign(negative bool) string {
	switch {
	case negative:
		return "-"
	case d.has("+"):
		return "+"
	case d.has(" "):
		return " "
	}
	return ""
}

// integer truncates a number of any size, and never wraps a positive one.
func (d directive) integer(L *lua.LState, arg int) string {
	x := Exact(L.Get(arg))
	if x == nil {
		if x = new(big.Rat).SetFloat64(checkNumber(L, arg)); x == nil {
			L.ArgError(arg, "number has no integer representation")
		}
	}
	n := new(big.Int).Quo(x.Num(), x.Denom())
	prefix, base := d.sign(n.Sign() < 0), 10
	if d.verb != 'd' && d.verb != 'i' {
		if prefix = ""; n.IsInt64() {
			n.SetUint64(uint64(n.Int64()))
		} else if n.Sign() < 0 {
			prefix = "-"
		}
		base = map[byte]int{'o': 8, 'u': 10, 'x': 16, 'X': 16}[d.verb]
	}
	digits := strings.TrimLeft(n.Text(base), "-0")
	least := d.precision
	if least < 0 {
		least = 1
	}
	if d.has("#") && base == 8 {
		least = max(least, len(digits)+1)
	} else if d.has("#") && base == 16 && digits != "" {
		prefix += "0x"
	}
	digits = strings.Repeat("0", max(least-len(digits), 0)) + digits
	return d.inCase(d.pad(prefix, digits, d.precision < 0))
}

func (d directive) inCase(s string) string {
	if d.verb < 'a' {
		return strings.ToUpper(s)
	}
	return s
}

// float prints an exact number to as many right digits as are asked for.
func (d directive) float(L *lua.LState, arg int) string {
	verb, precision := d.verb|0x20, d.precision
	if precision < 0 {
		precision = 6
	}
	var digits string
	if exact := Exact(L.Get(arg)); exact != nil {
		bits := exact.Num().BitLen() + exact.Denom().BitLen() + 4*precision + 64
		digits = new(big.Float).SetPrec(uint(bits)).SetRat(exact).Text(verb, precision)
	} else if x := checkNumber(L, arg); math.IsInf(x, 0) || math.IsNaN(x) {
		return d.inCase(d.pad(d.sign(x < 0), formatNumber(math.Abs(x)), false))
	} else if d.has("#") {
		digits = fmt.Sprintf("%#.*"+string(verb), precision, x)
	} else {
		digits = strconv.FormatFloat(x, verb, precision, 64)
	}
	digits, negative := strings.CutPrefix(digits, "-")
	return d.inCase(d.pad(d.sign(negative), digits, true))
}
