package frontier

import (
	"context"
	"math"
	"slices"

	"netrel/solvers/internal/residue"
	"netrel/solvers/internal/ring"
)

func (t *tape) startFloats() []float64 {
	registers := make([]float64, t.registers)
	registers[startRegister] = 1
	return registers
}

// playFloats returns the outcome under one set of probabilities.
func (t *tape) playFloats(ctx context.Context, weights []ring.Weight[float64]) (ring.Outcome[float64], error) {
	registers := t.startFloats()
	for i := 0; i < len(t.frames) && ctx.Err() == nil; i++ {
		t.frames[i].forward(registers, weights, nil)
	}
	return ring.Outcome[float64]{Works: registers[worksRegister], Fails: registers[failsRegister]}, context.Cause(ctx)
}

// forward makes the moves. Unless before is nil, it appends what each source held.
func (f *frame) forward(registers []float64, weights []ring.Weight[float64], before []float64) []float64 {
	acts, rests := f.chances(weights)
	for _, run := range f.runs {
		// A run starts its sums for the outcomes afresh, which keeps their rounding small.
		works, fails := registers[worksRegister], registers[failsRegister]
		registers[worksRegister], registers[failsRegister] = 0, 0
		for _, m := range run {
			held := registers[m.from]
			registers[m.from] = rests * held
			registers[m.to] += acts * held
			if before != nil {
				before = append(before, held)
			}
		}
		registers[worksRegister] += works
		registers[failsRegister] += fails
	}
	return before
}

// backward undoes forward on the prospects: the probability, from each state,
// of ending in the chosen outcome. It returns how much that probability rises
// if the step acts, and what is left of before.
func (f *frame) backward(prospects []float64, weights []ring.Weight[float64], before []float64) (rise float64, rest []float64) {
	acts, rests := f.chances(weights)
	for _, run := range slices.Backward(f.runs) {
		held, runRise := before[len(before)-len(run):], 0.0
		for i, m := range run {
			from, to := prospects[m.from], prospects[m.to]
			runRise += held[i] * (to - from)
			prospects[m.from] = acts*to + rests*from
		}
		rise, before = rise+runRise, before[:len(before)-len(run)]
	}
	return rise, before
}

// segmentMoves is the number of moves between checkpoints of birnbaum. It
// balances the memory for checkpoints against that for the weights of a segment.
func (t *tape) segmentMoves() int {
	return max(1<<20, int(math.Sqrt(float64(t.moves)*float64(t.registers))))
}

func (t *tape) birnbaumBytes() int64 {
	return 8 * (2*min(t.moves, int64(t.segmentMoves())) + 3*int64(t.registers))
}

// birnbaum returns the outcome and the importance of each element. The
// backward pass needs the forward weights, which it recomputes a segment at a
// time from checkpoints.
func (t *tape) birnbaum(ctx context.Context, weights []ring.Weight[float64]) (ring.Outcome[float64], []float64, error) {
	type checkpoint struct {
		frame     int
		registers []float64
	}
	var checkpoints []checkpoint
	registers, before := t.startFloats(), make([]float64, 0, min(int(t.moves), t.segmentMoves()+t.registers))
	for i := 0; i < len(t.frames) && ctx.Err() == nil; i++ {
		if i == 0 || len(before) > t.segmentMoves() {
			checkpoints, before = append(checkpoints, checkpoint{i, slices.Clone(registers)}), before[:0]
		}
		before = t.frames[i].forward(registers, weights, before)
	}
	outcome := ring.Outcome[float64]{Works: registers[worksRegister], Fails: registers[failsRegister]}

	// Following the rarer outcome keeps the most digits in the differences.
	prospects, sign := registers, 1.0
	clear(prospects)
	if outcome.Works < outcome.Fails {
		prospects[worksRegister] = 1
	} else {
		prospects[failsRegister], sign = 1, -1
	}
	birnbaum, end := make([]float64, len(weights)), len(t.frames)
	for _, c := range slices.Backward(checkpoints) {
		for i := c.frame; end < len(t.frames) && i < end && ctx.Err() == nil; i++ {
			before = t.frames[i].forward(c.registers, weights, before)
		}
		for ; end > c.frame && ctx.Err() == nil; end-- {
			f, rise := &t.frames[end-1], 0.0
			if rise, before = f.backward(prospects, weights, before); f.trigger == whenUp {
				birnbaum[f.element] = max(0, sign*rise)
			} else if f.trigger == whenDown {
				birnbaum[f.element] = max(0, -sign*rise)
			}
		}
	}
	return outcome, birnbaum, context.Cause(ctx)
}

// playResidues returns the reliability at several points modulo primes.
func (t *tape) playResidues(ctx context.Context, b *residue.Batch, registers []residue.Lanes) residue.Lanes {
	registers[startRegister] = b.One
	for i := 0; i < len(t.frames) && ctx.Err() == nil; i++ {
		f := &t.frames[i]
		share := b.Up[f.element]
		if f.trigger == whenDown {
			share = b.Complement(&share)
		}
		for _, run := range f.runs {
			for moves := range slices.Chunk(run, fetchMoves) {
				if fetch(registers, moves); f.trigger == always {
					moveAll(&b.Fields, registers, moves)
				} else {
					moveShare(&b.Fields, registers, moves, &share)
				}
			}
		}
	}
	return registers[worksRegister]
}

// fetchMoves is as many moves as have their registers in the first-level cache together.
const fetchMoves = 96

// fetch reads the registers of some moves, only to bring them into the cache.
// Here the misses overlap; amid the arithmetic each would be waited for alone.
//
//go:noinline
func fetch(registers []residue.Lanes, moves []move) (bits uint64) {
	for _, m := range moves {
		bits |= registers[m.from][0] | registers[m.to][0]
	}
	return bits
}

func moveAll(fields *[residue.Width]residue.Field, registers []residue.Lanes, run []move) {
	for _, m := range run {
		from, to := &registers[m.from], &registers[m.to]
		for i := range fields {
			from[i], to[i] = 0, fields[i].Add(to[i], from[i])
		}
	}
}

func moveShare(fields *[residue.Width]residue.Field, registers []residue.Lanes, run []move, share *residue.Lanes) {
	for _, m := range run {
		from, to := &registers[m.from], &registers[m.to]
		for i := range fields {
			f := fields[i]
			moved := f.Mul(from[i], share[i])
			from[i], to[i] = f.Sub(from[i], moved), f.Add(to[i], moved)
		}
	}
}
