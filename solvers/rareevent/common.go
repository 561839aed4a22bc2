package rareevent

import (
	"context"

	"netrel/solvers"
	"netrel/solvers/internal/crude"
	"netrel/solvers/internal/sampling"
)

const (
	// A pilot takes up to pilotWords of crude samples, and at most about pilotWork.
	pilotWords, pilotWork = 64, 2e8
	// An outcome that the pilot sees commonHits times is not rare.
	commonHits = 16
)

// pilot is a short crude run, which shows what is rare. Its samples are not used again.
type pilot struct {
	network             *crude.Network
	failures, survivals int64
}

func newPilot(p *solvers.Problem, seed uint64) pilot {
	network := crude.New(withTerminalsUp(p))
	samples := crude.Lanes * int(min(pilotWords, 1+pilotWork/network.WordWork()))
	failures, _ := network.NewSampler().Failures(sampling.NewSource(seed, -1), samples)
	return pilot{network, failures, int64(samples) - failures}
}

// withTerminalsUp leaves out the failure of terminals, which a target accounts for exactly.
func withTerminalsUp(p *solvers.Problem) *solvers.Problem {
	if p.Model != solvers.EdgeModel || len(p.VertexP) == 0 {
		return p
	}
	changed := *p
	changed.VertexP = make([]solvers.Probability, p.Graph.Order())
	always, _ := solvers.FloatProbability(1)
	for v, isTerminal := range p.IsTerminal() {
		if changed.VertexP[v] = p.VertexProbability(v); isTerminal {
			changed.VertexP[v] = always
		}
	}
	return &changed
}

// common estimates an event that is not rare. A word of crude samples then tells
// more than a member of a population, and costs no more.
type common struct {
	*target
	network *crude.Network
}

func (c common) draw(ctx context.Context, w *workspace, rng *sampling.Source, size int, out []reading) error {
	sampler, hits := c.network.NewSampler(), int64(0)
	for range size {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		failures, work := sampler.Failures(sampling.Source(rng.Uint64()), crude.Lanes)
		if w.work += work; c.survival {
			hits += crude.Lanes - failures
		} else {
			hits += failures
		}
	}
	out[c.index].event = float64(hits) / float64(crude.Lanes*size)
	return nil
}

// crudeRun returns a run of crude sampling if that suits t best.
func crudeRun(t *target, pi pilot) (r run, ok bool) {
	survival := pi.survivals < pi.failures
	// Nothing better is at hand for rare survival in the edge model.
	if min(pi.failures, pi.survivals) < commonHits && !(survival && t.Model == solvers.EdgeModel) {
		return nil, false
	}
	if t.survival = survival; t.Model == solvers.NodeModel {
		t.fails, t.works = 0, 1 // the samples include those with too few survivors
	}
	return common{t, pi.network}, true
}
