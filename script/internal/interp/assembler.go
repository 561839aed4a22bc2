package interp

import (
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"
)

// The limits of gopher-lua's instruction format.
const (
	maxRegisters = 250
	maxShort     = 1<<8 - 1 // the last constant that can be an operand
	maxBC        = 1<<9 - 1
	maxBx        = 1<<18 - 1
	jumpBias     = maxBx >> 1
	constantBit  = 1 << 8 // marks an operand as a constant
)

// An assembler collects the instructions and constants of one function.
//
// Registers are used as a stack. The machine relies on it: a call erases
// every register above its results.
type assembler struct {
	proto     lua.FunctionProto
	constants map[lua.LValue]int
	names     map[string]int // of globals and fields, which the machine numbers apart
	line      int
	free      int // the first unused register
}

func newAssembler(source string, e *ast.FunctionExpr) assembler {
	a := assembler{
		proto:     lua.FunctionProto{SourceName: source, LineDefined: e.Line(), LastLineDefined: e.LastLine(), NumUsedRegisters: 2},
		constants: map[lua.LValue]int{},
		names:     map[string]int{},
		line:      max(e.Line(), 1),
	}
	a.constant(lua.LNumber(1))
	return a
}

// one is the operand for the number 1, which is the first constant of every function.
const one = constantBit

func (a *assembler) fail(format string, args ...any) {
	panic(&syntaxError{name: a.proto.SourceName, line: a.line, message: fmt.Sprintf(format, args...)})
}

// reserve claims n registers and returns the first.
func (a *assembler) reserve(n int) int {
	if a.free += n; a.free > maxRegisters {
		a.fail("too many local variables, or too complex an expression")
	}
	// A tail call loses the last register, so there is a spare one.
	a.proto.NumUsedRegisters = max(a.proto.NumUsedRegisters, uint8(a.free+2))
	return a.free - n
}

func (a *assembler) here() int { return len(a.proto.Code) }

func (a *assembler) emitWord(word int) {
	a.proto.Code = append(a.proto.Code, uint32(word))
	a.proto.DbgSourcePositions = append(a.proto.DbgSourcePositions, a.line)
}

func (a *assembler) emit(op, ra, b, c int) { a.emitWord(op<<26 | ra<<18 | c<<9 | b) }

func (a *assembler) emitWide(op, ra, bx int) {
	if bx > maxBx {
		a.fail("too many constants in one function")
	}
	a.emitWord(op<<26 | ra<<18 | bx)
}

func (a *assembler) move(to, from int) {
	if to != from {
		a.emit(lua.OP_MOVE, to, from, 0)
	}
}

// jumps holds the positions of jumps that still need a target.
type jumps []int

func (a *assembler) jump(op, ra int) jumps {
	a.emitWide(op, ra, 0)
	return jumps{a.here() - 1}
}

func (a *assembler) aim(list jumps, target int) {
	for _, at := range list {
		distance := target - at - 1
		if distance > jumpBias || distance < -jumpBias {
			a.fail("too much code in one block")
		}
		a.proto.Code[at] |= uint32(distance + jumpBias)
	}
}

func (a *assembler) land(list jumps) { a.aim(list, a.here()) }

func (a *assembler) constant(v lua.LValue) int {
	key := v
	if x, ok := v.(lua.LNumber); ok && x == 0 && math.Signbit(float64(x)) {
		key = nil // as a key, -0 would be 0
	}
	index, known := a.constants[key]
	if !known {
		index = len(a.proto.Constants)
		a.constants[key], a.proto.Constants = index, append(a.proto.Constants, v)
	}
	return index
}

func (a *assembler) pushConstant(v lua.LValue) int {
	a.emitWide(lua.OP_LOADK, a.free, a.constant(v))
	return a.reserve(1)
}

func (a *assembler) name(name string) int {
	if _, known := a.names[name]; !known {
		a.names[name] = len(a.names)
	}
	return a.names[name]
}

// nameOperand returns a field name as an operand, if there is room for it.
func (a *assembler) nameOperand(name string) (int, bool) {
	if index, known := a.names[name]; index > maxShort || !known && len(a.names) > maxShort {
		return 0, false
	}
	return a.name(name) | constantBit, true
}

// finish returns the function. The table of names is private to gopher-lua, so
// it comes from letting its compiler translate a list of just those names.
func (a *assembler) finish() *lua.FunctionProto {
	mentions := make([]ast.Stmt, len(a.names))
	for name, index := range a.names {
		mentions[index] = &ast.ReturnStmt{Exprs: []ast.Expr{&ast.StringExpr{Value: name}}}
	}
	p, err := lua.Compile(mentions, a.proto.SourceName)
	if err != nil {
		a.fail("%v", err)
	}
	own := &a.proto
	p.LineDefined, p.LastLineDefined = own.LineDefined, own.LastLineDefined
	p.NumUpvalues, p.NumParameters, p.IsVarArg, p.NumUsedRegisters = own.NumUpvalues, own.NumParameters, own.IsVarArg, own.NumUsedRegisters
	p.Code, p.Constants, p.FunctionPrototypes = own.Code, own.Constants, own.FunctionPrototypes
	p.DbgSourcePositions, p.DbgCalls, p.DbgUpvalues = own.DbgSourcePositions, own.DbgCalls, own.DbgUpvalues
	return p
}
