package solvers

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Solver is one algorithm.
type Solver interface {
	Info() Info
	// Plan prepares to solve a valid problem, with Threads and MaxMemory set.
	// It returns an UnsupportedError if the solver cannot take the problem. It
	// must be quick, because auto asks every solver about every part.
	Plan(ctx context.Context, p *Problem, o Options) (*Plan, error)
}

// Info describes a solver to people.
type Info struct {
	Name, Summary, Reference string
	// Kind is the kind of result that it gives.
	Kind Kind
}

// Plan is a solver's offer to solve one problem.
type Plan struct {
	// Seconds predicts the time on one core, and Bytes the memory. A solver
	// that auto should not pick gives +Inf seconds.
	Seconds, Bytes float64
	// Run solves the problem. When ctx ends it soon returns the cause of ctx,
	// except that bounds and estimates return what they have, with a note.
	Run func(ctx context.Context) (*Result, error)

	// The rest is optional.

	// Refine spends about the given time on one core looking for a cheaper plan.
	Refine func(ctx context.Context, seconds float64) *Plan
	// Sweep shares work among problems that differ from the planned one only in their probabilities.
	Sweep func(ctx context.Context, problems []*Problem) ([]*Result, error)
	// Birnbaum solves a problem whose goal is Value, and gives for each edge
	// the reliability with it up less that with it down.
	Birnbaum func(ctx context.Context) (*Result, []float64, error)
}

var registry struct {
	sync.RWMutex
	solvers []Solver // sorted by name; replaced, never changed
}

// Register adds a solver for the whole program, usually from an init function.
// It panics if the name is taken.
func Register(s Solver) {
	registry.Lock()
	defer registry.Unlock()
	name := s.Info().Name
	at, taken := slices.BinarySearchFunc(registry.solvers, name, func(s Solver, name string) int {
		return strings.Compare(s.Info().Name, name)
	})
	if taken {
		panic("solvers: Register called twice for " + name)
	}
	registry.solvers = slices.Insert(slices.Clone(registry.solvers), at, s)
}

// List returns the registered solvers and the extra ones, sorted by name.
func List(extra ...Solver) []Solver {
	registry.RLock()
	defer registry.RUnlock()
	all := slices.Concat(registry.solvers, extra)
	if len(extra) > 0 {
		slices.SortStableFunc(all, func(a, b Solver) int { return strings.Compare(a.Info().Name, b.Info().Name) })
	}
	return all
}

// UnknownSolverError says that no solver has a name.
type UnknownSolverError struct {
	Name  string
	Known []string
}

func (e *UnknownSolverError) Error() string {
	return fmt.Sprintf("unknown solver %q: the solvers are %s", e.Name, strings.Join(e.Known, ", "))
}

// Lookup returns the registered or extra solver of that name, or an UnknownSolverError.
func Lookup(name string, extra ...Solver) (Solver, error) {
	var known []string
	for _, s := range List(extra...) {
		if s.Info().Name == name {
			return s, nil
		}
		known = append(known, s.Info().Name)
	}
	return nil, &UnknownSolverError{name, known}
}
