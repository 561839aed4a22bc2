// Package modular registers the solver that takes a graph apart into unions,
// joins and substitutions, for the node and component models.
//
// A module is a vertex set whose members have the same neighbours outside it.
// Survivors in two or more disjoint modules are connected exactly when those
// modules are connected in the quotient graph, whatever happens within each.
// Only survivors that all lie in one module need to be connected there.
package modular

import (
	"context"
	"math"

	"netrel/solvers"
)

func init() { solvers.Register(solver{}) }

const name = "modular"

type solver struct{}

func (solver) Info() solvers.Info {
	return solvers.Info{
		Name:      name,
		Summary:   "Finds unions, joins and substitutions, and hands the prime parts on; for the node and component models",
		Reference: "Ehrenfeucht, Gabow, McConnell and Sullivan, An O(n²) divide-and-conquer algorithm for the prime tree decomposition of two-structures and modular decomposition of graphs (1994)",
	}
}

func (solver) Plan(ctx context.Context, p *solvers.Problem, o solvers.Options) (*solvers.Plan, error) {
	if p.Model == solvers.EdgeModel {
		return nil, solvers.Unsupported("it is for the node and component models, not the edge model")
	}
	modules, err := decompose(ctx, p.Graph)
	if err != nil {
		return nil, err
	}
	j := &job{problem: p, options: o, modules: modules, minSize: min(max(p.MinSize, 1), p.Graph.Order()+1)}
	root := modules[0]
	if root.kind == prime && root.flat() {
		// Auto must not come back here with the same problem.
		return &solvers.Plan{Seconds: math.Inf(1), Run: j.named(func(ctx context.Context) (*solvers.Result, error) {
			return j.handOn(ctx, p)
		})}, nil
	}
	if p.Model == solvers.ComponentModel {
		if j.solvedWhole(root) && root.order >= j.minSize {
			return nil, solvers.Unsupported("the component model needs the sizes of the modules, which it tracks in prime quotients of up to %d vertices, not %d",
				maxSizedQuotient, len(root.children))
		}
		j.modules = j.componentModules(root)
	}
	own := solvers.Plan{Run: j.named(j.solveExactly)}
	if j.inFloats() {
		own.Run = j.named(j.solveInFloats)
	} else {
		j.perVertex = j.vertexExtent()
	}
	if own.Seconds, own.Bytes = j.arithmeticCost(); own.Bytes > float64(o.MaxMemory) {
		return &own, nil
	}
	return j.plan(own, j.planParts(ctx)), context.Cause(ctx)
}

// job is one problem with its decomposition.
type job struct {
	problem   *solvers.Problem
	options   solvers.Options
	minSize   int
	modules   []*module // those to evaluate, each before its children
	perVertex extent    // unless the job is in floats
}

// sizesMatter reports that the number of survivors must be tracked.
func (j *job) sizesMatter() bool { return j.minSize > 1 || j.problem.Model == solvers.ComponentModel }

func (j *job) inFloats() bool { return j.problem.Goal == solvers.Value && !j.sizesMatter() }

// named makes the result of run this solver's own.
func (j *job) named(run func(context.Context) (*solvers.Result, error)) func(context.Context) (*solvers.Result, error) {
	return func(ctx context.Context) (*solvers.Result, error) {
		result, err := run(ctx)
		if err != nil {
			return nil, err
		}
		stats := solvers.Stats{"modules": int64(len(j.modules)), "prime_modules": 0, "peak_quotient_order": 0}
		for _, m := range j.modules {
			if m.kind == prime {
				stats["prime_modules"]++
				stats["peak_quotient_order"] = max(stats["peak_quotient_order"], int64(len(m.children)))
			}
		}
		result.Solver, result.Stats = name, stats
		return result, nil
	}
}

// handOn solves a prime part with the best other solver.
func (j *job) handOn(ctx context.Context, part *solvers.Problem) (*solvers.Result, error) {
	o := j.options
	o.Solver = ""
	result, err := solvers.Solve(ctx, part, o)
	if err == nil && result.Kind != solvers.Exact {
		return nil, solvers.Unsupported("no exact solver can finish its prime part of %d vertices within the limits", part.Graph.Order())
	}
	return result, err
}

// evaluate computes a value for each module from those of its children, and
// returns that of the root. A child that is not among j.modules gets leaf's.
func evaluate[T any](ctx context.Context, j *job, leaf func(*module) T, combine func(m *module, children []T) (T, error)) (value T, err error) {
	known := map[*module]T{}
	for i := len(j.modules) - 1; i >= 0; i-- {
		if ctx.Err() != nil {
			return value, context.Cause(ctx)
		}
		m := j.modules[i]
		children := make([]T, len(m.children))
		for c, child := range m.children {
			var found bool
			if children[c], found = known[child]; !found {
				children[c] = leaf(child)
			}
			delete(known, child)
		}
		if m.kind == single {
			value = leaf(m)
		} else if value, err = combine(m, children); err != nil {
			return value, err
		}
		known[m] = value
		j.options.Report("combining modules", float64(len(j.modules)-i), float64(len(j.modules)))
	}
	return value, nil
}
