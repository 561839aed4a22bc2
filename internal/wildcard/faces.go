package wildcard

import (
	"context"
	"slices"
)

func (s *system[B]) Faces(ctx context.Context, yield func(Row) bool) error {
	facets := slices.Clone(s.sets)
	slices.Reverse(facets)
	return s.faces(ctx, facets, yield)
}

func (s *system[B]) Avoiders(ctx context.Context, yield func(Row) bool) error {
	facets := make([]B, len(s.sets))
	for i, set := range s.sets {
		facets[i] = minus(s.all, set)
	}
	return s.faces(ctx, facets, yield)
}

// faces gives each face to the first facet F that holds it, starting with the
// last. Those are the subsets of F that meet F − G for every earlier facet G.
func (s *system[B]) faces(ctx context.Context, facets []B, yield func(Row) bool) error {
	sp := s.newSplitter(ctx, "splitting facets", yield)
	sp.progress.Total = float64(len(facets))
	var constraints []B
	for i, facet := range slices.Backward(facets) {
		if !sp.spend(i * len(facet)) {
			break
		}
		var forced B
		forced, constraints = differences(facet, facets[:i], constraints[:0])
		constraints = minimal(&sp.meter, constraints, forced)
		sp.impose(&packedRow[B]{ones: forced, twos: minus(facet, forced), support: facet}, constraints, 0)
		sp.progress.Done++
	}
	return sp.err
}

// differences returns the union of the differences facet − other that have one
// element. Those that do not meet it are appended to rest, and so may be others.
func differences[B bitset](facet B, others, rest []B) (forced B, _ []B) {
	for _, other := range others {
		if d := minus(facet, other); !meets(d, forced) {
			if size(d) == 1 {
				forced = union(forced, d)
			} else {
				rest = append(rest, d)
			}
		}
	}
	return forced, rest
}

// minimal keeps the sets that avoid forced and include no other, smallest first.
func minimal[B bitset](m *meter, sets []B, forced B) []B {
	sets = slices.DeleteFunc(sets, func(set B) bool { return meets(set, forced) })
	for done := 0; done < len(sets) && m.spend(len(sets)*len(forced)); done++ {
		smallest, least := done, size(sets[done])
		for i := done + 1; i < len(sets); i++ {
			if n := size(sets[i]); n < least {
				smallest, least = i, n
			}
		}
		sets[done], sets[smallest] = sets[smallest], sets[done]
		kept, pivot := sets[:done+1], sets[done]
		for _, set := range sets[done+1:] {
			if !within(pivot, set) {
				kept = append(kept, set)
			}
		}
		sets = kept
	}
	return sets
}
