package frontier

import (
	"sync"
)

// A tape records which state goes where, so that it can be played with many
// sets of weights. States are reduced to numbered registers.
type tape struct {
	frames    []frame
	registers int
	moves     int64
}

func (t *tape) bytes() int64 { return 8*t.moves + 100*int64(len(t.frames)) }

// frame is one step, with its moves in the order in which they can be made in place.
type frame struct {
	step
	runs [][]move
}

// move passes a share of one register to another.
type move struct{ from, to register }

type register = uint32

const (
	worksRegister register = iota
	failsRegister
	startRegister
)

// recorder is the cargo that makes a tape. A register whose state is gone holds
// zero, and is used again. Which state gets it depends on scheduling, but no sum does.
type recorder struct {
	tape
	current      step
	ended, moved [][]move // by shard

	mutex  sync.Mutex
	unused []register
}

func newRecorder() *recorder { return &recorder{tape: tape{registers: int(startRegister) + 1}} }

func (*recorder) start() register { return startRegister }

func (r *recorder) bytes() int64 { return r.tape.bytes() + 4*int64(cap(r.unused)) }

func (r *recorder) begin(s step, shards int) {
	r.current, r.ended, r.moved = s, resize(r.ended, shards), resize(r.moved, shards)
	clear(r.moved)
}

func (*recorder) remain([]register, []uint32) {}

func (r *recorder) settle(shard int, working, failing []register) {
	moves := make([]move, 0, len(working)+len(failing))
	for _, from := range working {
		moves = append(moves, move{from, worksRegister})
	}
	for _, from := range failing {
		moves = append(moves, move{from, failsRegister})
	}
	r.ended[shard] = moves
}

func (r *recorder) arrive(shard int, held []register, firstNew int, places []uint32, values []register) {
	r.allocate(held[firstNew:])
	moves := make([]move, len(places))
	for i, place := range places {
		moves[i] = move{values[i], held[place]}
	}
	r.moved[shard] = moves
}

func (r *recorder) allocate(registers []register) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	left := max(0, len(r.unused)-len(registers))
	reused := copy(registers, r.unused[left:])
	r.unused = r.unused[:left]
	for i := reused; i < len(registers); i++ {
		registers[i] = register(r.registers)
		r.registers++
	}
}

func (r *recorder) finish() {
	f := frame{step: r.current}
	for _, runs := range [][][]move{r.ended, r.moved} {
		for _, run := range runs {
			if len(run) > 0 {
				f.runs = append(f.runs, run)
				r.moves += int64(len(run))
			}
		}
	}
	for _, run := range f.runs {
		for i := 0; f.trigger == always && i < len(run); i++ {
			r.unused = append(r.unused, run[i].from)
		}
	}
	r.frames = append(r.frames, f)
}
