package interp

import (
	"strings"

	lua "github.com/yuin/gopher-lua"
)

func (in *Interpreter) openString() {
	methods := in.open(lua.OpenString, lua.StringLibName, library{
		"byte":   stringByte,
		"char":   stringChar,
		"find":   func(L *lua.LState) int { return search(L, true) },
		"match":  func(L *lua.LState) int { return search(L, false) },
		"format": stringFormat,
		"gmatch": stringGmatch,
		"gfind":  stringGmatch,
		"gsub":   stringGsub,
		"len":    func(L *lua.LState) int { return push(L, lua.LNumber(len(checkString(L, 1)))) },
		"lower":  shiftCase('A', 'a'),
		"upper":  shiftCase('a', 'A'),
		"rep":    stringRep,
		"sub": func(L *lua.LState) int {
			return push(L, lua.LString(substring(checkString(L, 1), checkInt(L, 2), optInt(L, 3, -1))))
		},
	})
	methods.RawSetString("__index", lua.LNil)
	meta := in.SetFuncs(in.CreateTable(0, 8), stringOperators)
	meta.RawSetString("__index", methods)
	in.SetMetatable(lua.LString(""), meta)
}

// position turns an index that may count from the end into one from 1.
func position(s string, i int) int {
	if i < 0 {
		return max(i+len(s)+1, 0)
	}
	return i
}

func substring(s string, first, last int) string {
	first, last = max(position(s, first), 1), min(position(s, last), len(s))
	if first > last {
		return ""
	}
	return s[first-1 : last]
}

func stringByte(L *lua.LState) int {
	first := optInt(L, 2, 1)
	part := substring(checkString(L, 1), first, optInt(L, 3, first))
	for i := range len(part) {
		L.Push(lua.LNumber(part[i]))
	}
	return len(part)
}

func stringChar(L *lua.LState) int {
	bytes := make([]byte, L.GetTop())
	for i := range bytes {
		code := checkInt(L, i+1)
		if bytes[i] = byte(code); int(bytes[i]) != code {
			L.ArgError(i+1, "invalid value")
		}
	}
	return push(L, lua.LString(bytes))
}

// shiftCase changes ASCII letters only, and leaves other bytes as they are.
func shiftCase(from, to byte) lua.LGFunction {
	return func(L *lua.LState) int {
		bytes := []byte(checkString(L, 1))
		for i, b := range bytes {
			if b-from < 26 {
				bytes[i] = b - from + to
			}
		}
		return push(L, lua.LString(bytes))
	}
}

func stringRep(L *lua.LState) int {
	s, count := checkString(L, 1), max(checkInt(L, 2), 0)
	checkLength(L, float64(len(s))*float64(count))
	return push(L, lua.LString(strings.Repeat(s, count)))
}

// search is string.find, or else string.match.
func search(L *lua.LState, find bool) int {
	subject, pattern := checkString(L, 1), checkString(L, 2)
	start := min(max(position(subject, optInt(L, 3, 1))-1, 0), len(subject))
	if find && (lua.LVAsBool(L.Get(4)) || !strings.ContainsAny(pattern, "^$*+?.([%-")) {
		if at := strings.Index(subject[start:], pattern); at >= 0 {
			return push(L, lua.LNumber(start+at+1), lua.LNumber(start+at+len(pattern)))
		}
		return push(L, lua.LNil)
	}
	pattern, anchored := strings.CutPrefix(pattern, "^")
	m := matcher{L: L, subject: subject, pattern: pattern}
	for ; start <= len(subject); start++ {
		switch {
		case m.matchAt(start) && find:
			return push(L, lua.LNumber(start+1), lua.LNumber(m.end)) + push(L, m.values(len(m.captures))...)
		case m.end >= 0:
			return push(L, m.results()...)
		case anchored:
			return push(L, lua.LNil)
		}
	}
	return push(L, lua.LNil)
}

func stringGmatch(L *lua.LState) int {
	m, start := matcher{subject: checkString(L, 1), pattern: checkString(L, 2)}, 0
	return push(L, L.NewFunction(func(L *lua.LState) int {
		for m.L = L; start <= len(m.subject); start++ {
			if m.matchAt(start) {
				start = max(m.end, start+1)
				return push(L, m.results()...)
			}
		}
		return 0
	}))
}

func stringGsub(L *lua.LState) int {
	subject := checkString(L, 1)
	pattern, anchored := strings.CutPrefix(checkString(L, 2), "^")
	if !isText(L.Get(3)) {
		L.CheckTypes(3, lua.LTString, lua.LTTable, lua.LTFunction)
	}
	limit := optInt(L, 4, len(subject)+1)
	m := matcher{L: L, subject: subject, pattern: pattern}
	var out strings.Builder
	count, at := 0, 0
	for count < limit {
		if m.matchAt(at) {
			count++
			out.WriteString(m.replacement(L.Get(3)))
			checkLength(L, float64(out.Len()))
		}
		if m.end > at {
			at = m.end
		} else if at < len(subject) {
			out.WriteByte(subject[at])
			at++
		} else {
			break
		}
		if anchored {
			break
		}
	}
	return push(L, lua.LString(out.String()+subject[at:]), lua.LNumber(count))
}

func (m *matcher) replacement(with lua.LValue) string {
	var v lua.LValue
	switch with := with.(type) {
	case *lua.LFunction:
		v = callOne(m.L, with, m.results()...)
	case *lua.LTable:
		v = m.L.GetTable(with, m.value(0))
	default:
		return m.expand(text(with))
	}
	if !lua.LVAsBool(v) {
		return m.subject[m.start:m.end]
	}
	if !isText(v) {
		m.L.RaiseError("invalid replacement value (a %v)", v.Type())
	}
	return text(v)
}

// expand fills %0 to %9 in a replacement string.
func (m *matcher) expand(template string) string {
	var out []byte
	for i := 0; i < len(template); i++ {
		if template[i] != '%' || i+1 == len(template) {
			out = append(out, template[i])
			continue
		}
		switch i++; {
		case template[i] == '0':
			out = append(out, m.subject[m.start:m.end]...)
		case isDigit(template[i]):
			out = append(out, text(m.value(int(template[i]-'1')))...)
		default:
			out = append(out, template[i])
		}
	}
	return string(out)
}
