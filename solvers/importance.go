package solvers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
)

// importanceResolution, times the smaller of reliability and unreliability, is
// the least importance that keeps about five digits.
const importanceResolution = 1e-10

// LinkImportance says how much one edge matters.
type LinkImportance struct {
	// Birnbaum is the reliability with the edge up less that with it down.
	Birnbaum float64
	// Gain is the rise in reliability if the edge never failed.
	Gain float64
}

// Importance solves an edge-model problem exactly, and rates every edge.
//
// For the goal Value it takes one forward and one backward pass, with a solver
// that has them. The goal Fraction takes two exact solves for each edge, and
// gives correctly rounded importances however small.
func Importance(ctx context.Context, p *Problem, o Options) (*Result, []LinkImportance, error) {
	if err := p.Validate(); err != nil {
		return nil, nil, err
	}
	if p.Model != EdgeModel || p.Goal == Polynomial {
		return nil, nil, errors.New("the importance of links needs the edge model and probabilities")
	}
	rate := rateByName
	if o.isAuto() && p.Goal == Value {
		rate = rateInParts
	}
	result, birnbaum, err := rate(ctx, p, o.withDefaults())
	if err != nil {
		return nil, nil, err
	}
	settle(p, result)
	links := make([]LinkImportance, len(birnbaum))
	for e, b := range birnbaum {
		links[e] = LinkImportance{b, b * p.EdgeProbability(e).q}
	}
	return result, links, nil
}

func rateByName(ctx context.Context, p *Problem, o Options) (*Result, []float64, error) {
	named, err := namedOffer(ctx, p, o)
	if err != nil {
		return nil, nil, err
	}
	if info := named.solver.Info(); info.Kind != Exact {
		return nil, nil, &UnsupportedError{info.Name, "importance needs an exact solver"}
	}
	result, birnbaum, err := named.birnbaum(ctx, p, o)
	if err == nil && p.Goal == Value {
		noteResolution(result, resolution(result, birnbaum))
	}
	return result, birnbaum, err
}

func rateInParts(ctx context.Context, p *Problem, o Options) (*Result, []float64, error) {
	d, form := newDispatcher(o, exactPatience), floatForm{}
	w := form.read(p)
	reduced := reduce.Apply(reduce.New(p.Graph, p.Terminals, w.vertices != nil), form, w.edges, w.vertices)
	outcomes := make([]ring.Outcome[float64], len(reduced.Parts))
	slopes := make([]reduce.PartSlopes, len(reduced.Parts))
	unresolved := 0.0
	for _, i := range largestFirst(reduced.Parts) {
		part := &Problem{Graph: reduced.Parts[i].Graph, Terminals: reduced.Parts[i].Terminals}
		edges, vertices := reduced.PartWeights(i)
		read := form.write(part, weights[float64]{edges, vertices})
		offers, err := exactOffers(ctx, part, o)
		if err != nil {
			return nil, nil, err
		}
		best, err := d.choose(ctx, preferring(offers, float64(2*len(edges)), func(f *offer) bool { return f.Birnbaum != nil }), part)
		if err != nil {
			return nil, nil, err
		}
		result, birnbaum, err := best.birnbaum(ctx, part, o)
		if err != nil {
			return nil, nil, err
		}
		d.account(result)
		outcomes[i], slopes[i] = read(result), reduce.PartSlopes{Reliability: result.Reliability, Birnbaum: birnbaum}
		unresolved = max(unresolved, resolution(result, birnbaum))
	}
	result := form.result(w, reduced.Combine(outcomes))
	d.sign(result)
	noteResolution(result, unresolved)
	return result, reduce.Birnbaum(reduced, slopes), nil
}

// birnbaum falls back on solving with each edge down and up.
func (f *offer) birnbaum(ctx context.Context, p *Problem, o Options) (*Result, []float64, error) {
	if f.Birnbaum != nil && p.Goal == Value {
		result, birnbaum, err := f.Birnbaum(ctx)
		if err != nil {
			return nil, nil, blame(f.solver, err)
		}
		result.Solver = cmp.Or(result.Solver, f.solver.Info().Name)
		return result, birnbaum, nil
	}
	var whole *Result
	birnbaum := make([]float64, p.Graph.Size())
	never := exactProbability(new(big.Rat))
	// Batches bound the memory, since each problem has its own list of probabilities.
	const batchEdges = 32
	for first := 0; first < max(len(birnbaum), 1); first += batchEdges {
		problems := []*Problem{p}
		for e := first; e < min(first+batchEdges, len(birnbaum)); e++ {
			problems = append(problems, p.withEdge(e, never), p.withEdge(e, never.Complement()))
		}
		results, err := f.run(ctx, problems, o)
		if err != nil {
			return nil, nil, err
		}
		whole = results[0]
		for i := range len(results) / 2 {
			birnbaum[first+i] = difference(results[2*i+1], results[2*i+2])
		}
	}
	return whole, birnbaum, nil
}

func (p *Problem) withEdge(e int, pr Probability) *Problem {
	changed := *p
	changed.EdgeP = slices.Repeat(p.EdgeP, p.Graph.Size()/len(p.EdgeP))
	changed.EdgeP[e] = pr
	return &changed
}

func difference(down, up *Result) float64 {
	if down.Fraction != nil {
		gain, _ := new(big.Rat).Sub(up.Fraction, down.Fraction).Float64()
		return gain
	}
	return floatForm{}.gain(
		ring.Outcome[float64]{Works: down.Reliability, Fails: down.Unreliability},
		ring.Outcome[float64]{Works: up.Reliability, Fails: up.Unreliability})
}

// resolution returns the level below which importances are in doubt, or 0 if none is.
func resolution(r *Result, birnbaum []float64) float64 {
	level := importanceResolution * min(r.Reliability, r.Unreliability)
	if slices.ContainsFunc(birnbaum, func(b float64) bool { return b < level }) {
		return level
	}
	return 0
}

func noteResolution(r *Result, level float64) {
	if level > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("importances below %.0e may have few correct digits; exact arithmetic gives them all", level))
	}
}
