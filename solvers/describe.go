package solvers

import (
	"context"
	"slices"

	"netrel/graph"
	"netrel/solvers/internal/order"
	"netrel/solvers/internal/reduce"
)

// Description says how hard a problem is.
type Description struct {
	// ReducedOrder and ReducedSize count what the reductions leave of the
	// graph. They apply to the edge model only, and leave nothing of a
	// series-parallel network with all or two adjacent terminals.
	ReducedOrder, ReducedSize int
	// Width is that of the best path decomposition found for what is left, and
	// WidthLowerBound is the minor-min-width bound, which none can beat.
	Width, WidthLowerBound int
}

// describeSeconds is the most time that goes into narrowing the decomposition of one part.
const describeSeconds = 0.25

// Describe reduces a problem and measures what is left. It needs no probabilities.
func Describe(ctx context.Context, p *Problem, o Options) (*Description, error) {
	shape := Problem{Graph: p.Graph, Model: p.Model, Terminals: p.Terminals, MinSize: p.MinSize, Goal: Polynomial}
	if err := shape.Validate(); err != nil {
		return nil, err
	}
	d := &Description{ReducedOrder: p.Graph.Order(), ReducedSize: p.Graph.Size() - p.Graph.Loops()}
	parts := []*graph.Graph{p.Graph}
	if p.Model == EdgeModel {
		reduced := reduce.New(p.Graph, p.Terminals, false).Parts
		var vertices []int
		parts, d.ReducedSize = nil, 0
		for _, i := range largestFirst(reduced) {
			parts, vertices = append(parts, reduced[i].Graph), append(vertices, reduced[i].Vertices...)
			d.ReducedSize += reduced[i].Graph.Size()
		}
		slices.Sort(vertices)
		d.ReducedOrder = len(slices.Compact(vertices))
	}
	for _, part := range parts {
		if ctx.Err() != nil {
			break
		}
		d.WidthLowerBound = max(d.WidthLowerBound, order.MinorMinWidth(part))
		d.Width = max(d.Width, narrowest(ctx, part, max(d.Width, d.WidthLowerBound), o.withDefaults().Threads))
	}
	return d, context.Cause(ctx)
}

// narrowest searches for a narrow path, and stops at one of width enough.
func narrowest(ctx context.Context, g *graph.Graph, enough, threads int) int {
	search := order.NewPaths(g)
	byWidth := func(a, b []int32) int { return search.Width(a) - search.Width(b) }
	best := slices.MinFunc(search.Greedy(), byWidth)
	seconds := min(describeSeconds, 1e-5*float64(g.Order()*g.Order()))
	// Annealing gets nowhere without many moves for each vertex.
	for round := 0; round < 4 && search.Width(best) > enough && g.Order() < 5000; round++ {
		best = slices.MinFunc(append(search.Improve(ctx, threads, best, seconds/4), best), byWidth)
	}
	return search.Width(best)
}
