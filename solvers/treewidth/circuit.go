package treewidth

import (
	"context"
	"slices"

	"netrel/solvers/internal/residue"
	"netrel/solvers/internal/ring"
)

// circuit is the arithmetic of the dynamic programme without its states. The
// first two registers hold 1, and then each element has two.
type circuit struct {
	gates        []gate
	registers    int
	works, fails []int // the registers that sum to each outcome
	pairs        int64
	width        int
}

const (
	onesRegister = 0
	// up and down are the offsets of an element's two probabilities.
	up, down = 0, 1
	noResult = -1
)

func elementRegister(element int) int { return 2 + 2*element }

// gate adds the product of registers left+i and right+j to register
// base+results[i*rightCount+j], unless that is noResult.
type gate struct {
	left, right, rightCount, base int
	results                       []int32
}

func (c *circuit) bytes() int64 { return 4*c.pairs + 64*int64(len(c.gates)) }

// each calls visit with the three registers of every product, in order.
func (g *gate) each(visit func(left, right, result int)) {
	left := g.left
	for row := range slices.Chunk(g.results, g.rightCount) {
		for j, result := range row {
			if result != noResult {
				visit(left, g.right+j, g.base+int(result))
			}
		}
		left++
	}
}

// forward returns the outcome and all registers.
func (c *circuit) forward(ctx context.Context, weights []ring.Weight[float64]) (outcome ring.Outcome[float64], values []float64) {
	values = make([]float64, c.registers)
	values[onesRegister], values[onesRegister+1] = 1, 1
	for e, w := range weights {
		values[elementRegister(e)+up], values[elementRegister(e)+down] = w.Up, w.Down
	}
	for i := 0; i < len(c.gates) && ctx.Err() == nil; i++ {
		c.gates[i].each(func(left, right, result int) { values[result] += values[left] * values[right] })
	}
	for _, r := range c.works {
		outcome.Works += values[r]
	}
	for _, r := range c.fails {
		outcome.Fails += values[r]
	}
	return outcome, values
}

// birnbaum differentiates the rarer outcome, which keeps the most digits, by each edge.
func (c *circuit) birnbaum(ctx context.Context, outcome ring.Outcome[float64], values []float64, edges int) []float64 {
	slopes, rarer, sign := make([]float64, c.registers), c.works, 1.0
	if outcome.Fails < outcome.Works {
		rarer, sign = c.fails, -1
	}
	for _, r := range rarer {
		slopes[r] = 1
	}
	for i := len(c.gates) - 1; i >= 0 && ctx.Err() == nil; i-- {
		c.gates[i].each(func(left, right, result int) {
			slopes[left] += slopes[result] * values[right]
			slopes[right] += slopes[result] * values[left]
		})
	}
	birnbaum := make([]float64, edges)
	for e := range birnbaum {
		birnbaum[e] = max(0, sign*(slopes[elementRegister(e)+up]-slopes[elementRegister(e)+down]))
	}
	return birnbaum
}

// residues returns the reliability at several points modulo primes.
func (c *circuit) residues(ctx context.Context, b *residue.Batch, values []residue.Lanes) (works residue.Lanes) {
	values[onesRegister], values[onesRegister+1] = b.One, b.One
	for e := range b.Up {
		values[elementRegister(e)+up], values[elementRegister(e)+down] = b.Up[e], b.Complement(&b.Up[e])
	}
	for i := 0; i < len(c.gates) && ctx.Err() == nil; i++ {
		c.gates[i].each(func(left, right, result int) {
			x, y, sum := &values[left], &values[right], &values[result]
			for lane := range b.Fields {
				f := b.Fields[lane]
				sum[lane] = f.Add(sum[lane], f.Mul(x[lane], y[lane]))
			}
		})
	}
	for _, r := range c.works {
		for lane, f := range b.Fields {
			works[lane] = f.Add(works[lane], values[r][lane])
		}
	}
	return works
}
