package modular

import (
	"context"
	"math/big"

	"netrel/solvers"
	"netrel/solvers/internal/ring"
)

// chances holds the probabilities that a module has no survivors, connected
// ones, and survivors in several pieces.
type chances struct{ none, connected, split float64 }

func (c chances) some() float64 { return c.connected + c.split }

// alone keeps the outcomes in which at most one of a and b has survivors.
func alone(a, b chances) chances {
	return chances{a.none * b.none, a.connected*b.none + a.none*b.connected, a.split*b.none + a.none*b.split}
}

func unite(a, b chances) chances {
	c := alone(a, b)
	c.split += a.some() * b.some()
	return c
}

func joinUp(a, b chances) chances {
	c := alone(a, b)
	c.connected += a.some() * b.some()
	return c
}

func (j *job) solveInFloats(ctx context.Context) (*solvers.Result, error) {
	root, err := evaluate(ctx, j, func(m *module) chances {
		pr := j.problem.VertexProbability(m.vertex)
		return chances{none: pr.Q(), connected: pr.P()}
	}, func(m *module, children []chances) (chances, error) {
		switch m.kind {
		case union:
			return ring.Fold(children, chances{}, unite), nil
		case join:
			return ring.Fold(children, chances{}, joinUp), nil
		}
		return j.primeChances(ctx, m, children)
	})
	if err != nil {
		return nil, err
	}
	return &solvers.Result{Reliability: min(root.connected, 1), Unreliability: min(root.none+root.split, 1)}, nil
}

// maxCancellation is the factor by which a difference may be smaller than its terms.
const maxCancellation = 16

func (j *job) primeChances(ctx context.Context, m *module, children []chances) (chances, error) {
	part := &solvers.Problem{Graph: m.quotient, Model: solvers.NodeModel, VertexP: make([]solvers.Probability, len(children))}
	for i, child := range m.children {
		if child.kind == single {
			part.VertexP[i] = j.problem.VertexProbability(child.vertex)
		} else {
			part.VertexP[i] = survival(children[i])
		}
	}
	quotient, err := j.handOn(ctx, part)
	if err != nil {
		return chances{}, err
	}
	// The quotient counts a lone module as connected even if it is split. The
	// error in split is small beside none + split, the only sum that it ends in.
	lone := ring.Fold(children, chances{}, alone)
	c := chances{lone.none, quotient.Reliability - lone.split, max(quotient.Unreliability-lone.none, 0) + lone.split}
	if c.connected*maxCancellation < quotient.Reliability {
		part.MinSize = 2
		if quotient, err = j.handOn(ctx, part); err != nil {
			return chances{}, err
		}
		c.connected = quotient.Reliability + lone.connected
	}
	return c, nil
}

// survival returns the probability of a survivor, from its smaller side.
func survival(c chances) solvers.Probability {
	pr, _ := solvers.RatProbability(new(big.Rat).SetFloat64(min(c.none, c.some()))) // at most about 1/2
	if c.none < c.some() {
		return pr.Complement()
	}
	return pr
}
