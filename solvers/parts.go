package solvers

import (
	"cmp"
	"context"
	"slices"

	"netrel/graph"
	"netrel/solvers/internal/reduce"
	"netrel/solvers/internal/ring"
)

// network is an edge-model problem with one set of weights for each point of a sweep.
type network[T any] struct {
	graph     *graph.Graph
	terminals []int
	points    []weights[T]
}

// splitter reduces networks and solves the parts.
type splitter[T any] struct {
	*dispatcher
	form form[T]
}

func solveInParts[T any](ctx context.Context, d *dispatcher, f form[T], problems []*Problem) ([]*Result, error) {
	whole := network[T]{graph: problems[0].Graph, terminals: problems[0].Terminals}
	for _, p := range problems {
		whole.points = append(whole.points, f.read(p))
	}
	outcomes, err := splitter[T]{d, f}.solveNetwork(ctx, whole)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(problems))
	for i, outcome := range outcomes {
		results[i] = f.result(whole.points[i], outcome)
	}
	return results, nil
}

func (s splitter[T]) solveNetwork(ctx context.Context, n network[T]) ([]ring.Outcome[T], error) {
	reduction := reduce.New(n.graph, n.terminals, n.points[0].vertices != nil)
	reduced := make([]*reduce.Weighted[T], len(n.points))
	partOutcomes := make([][]ring.Outcome[T], len(n.points))
	for k, w := range n.points {
		reduced[k] = reduce.Apply(reduction, s.form, w.edges, w.vertices)
		partOutcomes[k] = make([]ring.Outcome[T], len(reduction.Parts))
	}
	for _, i := range largestFirst(reduction.Parts) {
		part := network[T]{graph: reduction.Parts[i].Graph, terminals: reduction.Parts[i].Terminals}
		for _, r := range reduced {
			edges, vertices := r.PartWeights(i)
			part.points = append(part.points, weights[T]{edges, vertices})
		}
		outcomes, err := s.solvePart(ctx, part)
		if err != nil {
			return nil, err
		}
		for k, outcome := range outcomes {
			partOutcomes[k][i] = outcome
		}
	}
	outcomes := make([]ring.Outcome[T], len(n.points))
	for k, r := range reduced {
		outcomes[k] = r.Combine(partOutcomes[k])
	}
	return outcomes, nil
}

// largestFirst finds a part that is too hard before time goes into the others.
func largestFirst(parts []reduce.Part) []int {
	order := make([]int, len(parts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(parts[b].Graph.Size(), parts[a].Graph.Size()) })
	return order
}

func (s splitter[T]) solvePart(ctx context.Context, n network[T]) ([]ring.Outcome[T], error) {
	problems := make([]*Problem, len(n.points))
	readers := make([]func(*Result) ring.Outcome[T], len(n.points))
	for k, w := range n.points {
		problems[k] = &Problem{Graph: n.graph, Terminals: n.terminals}
		readers[k] = s.form.write(problems[k], w)
	}
	offers, err := exactOffers(ctx, problems[0], s.options)
	if err != nil {
		return nil, err
	}
	if sidesMayPay(n, offers) {
		if sides := reduce.Sides(ctx, n.graph, problems[0].IsTerminal()); len(sides) > 0 {
			return s.solveBySides(ctx, n, sides, problems[0].IsTerminal())
		}
	}
	results, err := s.run(ctx, offers, problems)
	if err != nil {
		return nil, err
	}
	outcomes := make([]ring.Outcome[T], len(results))
	for k, result := range results {
		outcomes[k] = readers[k](result)
	}
	return outcomes, nil
}
