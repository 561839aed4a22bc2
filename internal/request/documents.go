package request

import (
	"math/big"

	"netrel/graph"
	"netrel/solvers"
)

// Solution is the document of solve. Its JSON keys are also the keys in Lua.
type Solution struct {
	Kind          string  `json:"kind"`
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
	Fraction      string  `json:"fraction,omitempty"`

	// The ranges are absent from an exact result.
	ReliabilityLow    *float64 `json:"reliability_low,omitempty"`
	ReliabilityHigh   *float64 `json:"reliability_high,omitempty"`
	UnreliabilityLow  *float64 `json:"unreliability_low,omitempty"`
	UnreliabilityHigh *float64 `json:"unreliability_high,omitempty"`
	// Only an estimate has these.
	Confidence *float64 `json:"confidence,omitempty"`
	StdError   *float64 `json:"std_error,omitempty"`

	// Nines is absent when the unreliability is 0.
	Nines *float64 `json:"nines,omitempty"`
	// DowntimeSeconds is the expected time out of service in a year.
	DowntimeSeconds float64 `json:"downtime_seconds"`

	Solver   string        `json:"solver"`
	Vertices int           `json:"vertices"`
	Edges    int           `json:"edges"`
	Stats    solvers.Stats `json:"stats"`
	Notes    []string      `json:"notes,omitempty"`

	// Result is what the solver returned.
	Result *solvers.Result `json:"-"`
}

// NewSolution describes a result for the goal Value or Fraction.
func NewSolution(g *graph.Graph, result *solvers.Result) *Solution {
	s := &Solution{
		Kind: result.Kind.String(), Reliability: result.Reliability, Unreliability: result.Unreliability,
		DowntimeSeconds: DowntimeSeconds(result.Unreliability),
		Solver:          result.Solver, Vertices: g.Order(), Edges: EdgeCount(g),
		Stats: statsOf(result), Notes: result.Notes, Result: result,
	}
	if result.Fraction != nil {
		s.Fraction = result.Fraction.RatString()
	}
	if result.Unreliability > 0 {
		s.Nines = new(Nines(result.Unreliability))
	}
	if result.Kind != solvers.Exact {
		s.ReliabilityLow, s.ReliabilityHigh = &result.ReliabilityRange.Low, &result.ReliabilityRange.High
		s.UnreliabilityLow, s.UnreliabilityHigh = &result.UnreliabilityRange.Low, &result.UnreliabilityRange.High
	}
	if result.Kind == solvers.Estimate {
		s.Confidence, s.StdError = &result.Confidence, &result.StdError
	}
	return s
}

// Polynomial is the document of poly. Each list has N + 1 decimal strings.
type Polynomial struct {
	Counts   []string      `json:"counts"`
	Power    []string      `json:"power"`
	PowerQ   []string      `json:"power_q"`
	Solver   string        `json:"solver"`
	Vertices int           `json:"vertices"`
	Edges    int           `json:"edges"`
	Stats    solvers.Stats `json:"stats"`
	Notes    []string      `json:"notes,omitempty"`
}

// NewPolynomial describes a result for the goal Polynomial.
func NewPolynomial(g *graph.Graph, result *solvers.Result) *Polynomial {
	f := result.Poly
	return &Polynomial{
		Counts: Decimals(f.Counts()), Power: Decimals(f.Power()), PowerQ: Decimals(f.PowerQ()),
		Solver: result.Solver, Vertices: g.Order(), Edges: EdgeCount(g), Stats: statsOf(result), Notes: result.Notes,
	}
}

// EdgeCount returns the number of edges that documents report, which leaves out loops.
func EdgeCount(g *graph.Graph) int { return g.Size() - g.Loops() }

func statsOf(result *solvers.Result) solvers.Stats {
	if result.Stats == nil {
		return solvers.Stats{}
	}
	return result.Stats
}

// Decimals writes big integers as text, since JSON readers round large numbers.
func Decimals(numbers []*big.Int) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = n.String()
	}
	return texts
}
