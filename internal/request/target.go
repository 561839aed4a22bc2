package request

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"netrel/solvers"
)

// Target says where in a sweep the reliability is high enough. It goes by the values
// of the sweep, so a dip between two neighbours is not seen.
type Target struct {
	Reliability   float64 `json:"reliability"`
	Unreliability float64 `json:"unreliability"`
	// Met is "always", "never" or "partly". Bounds or estimates that all lie across the target give "unknown".
	Met string `json:"met"`
	// Boundaries are ascending.
	Boundaries []Boundary `json:"boundaries"`
	// Undecided counts the values whose interval lies across the target.
	Undecided int `json:"undecided"`
}

// Boundary is a point at which a target is lost.
type Boundary struct {
	// At is the middle of Low and High, which are the nearest values known to lie on its two sides.
	At   float64 `json:"at"`
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// MetBelow says that the target is met below At and lost above, rather than the reverse.
	MetBelow bool `json:"met_below"`
}

// probe is a value of the parameter, and by how much the target is met there.
type probe struct {
	value, margin float64
	decided       bool
}

func (p probe) met() bool { return p.margin >= 0 }

// margin compares on the side of the target that is small, and so accurate. It is
// logarithmic, which makes it nearly linear in most parameters.
func margin(works, fails float64, target solvers.Probability) float64 {
	const rounding = 1e-13 // a reliability that equals the target meets it
	have, need := works, target.P()
	if target.Q() < target.P() {
		have, need = target.Q(), fails
	}
	if have == need {
		return rounding
	}
	return math.Log(have/need) + rounding
}

func newProbe(point SweepPoint, target solvers.Probability) probe {
	r := point.Result
	p := probe{point.Value, margin(r.Reliability, r.Unreliability, target), true}
	if r.Kind != solvers.Exact {
		worst := margin(r.ReliabilityRange.Low, r.UnreliabilityRange.High, target)
		best := margin(r.ReliabilityRange.High, r.UnreliabilityRange.Low, target)
		p.decided = (worst >= 0) == (best >= 0)
	}
	return p
}

func (s *sweeper) findTarget(ctx context.Context, points []SweepPoint, target solvers.Probability) (*Target, error) {
	var probes []probe
	exact := true
	for _, point := range points {
		if p := newProbe(point, target); p.decided {
			probes = append(probes, p)
		}
		exact = exact && point.Result.Kind == solvers.Exact
	}
	slices.SortFunc(probes, func(a, b probe) int { return cmp.Compare(a.value, b.value) })
	t := &Target{target.P(), target.Q(), "partly", []Boundary{}, len(points) - len(probes)}
	for i := 1; i < len(probes); i++ {
		low, high := probes[i-1], probes[i]
		if low.met() == high.met() {
			continue
		}
		if exact {
			var err error
			if low, high, err = s.narrow(ctx, low, high, target); err != nil {
				return nil, err
			}
		}
		t.Boundaries = append(t.Boundaries, Boundary{(low.value + high.value) / 2, low.value, high.value, low.met()})
	}
	switch {
	case len(t.Boundaries) > 0:
	case len(probes) == 0:
		t.Met = "unknown"
	case probes[0].met():
		t.Met = "always"
	default:
		t.Met = "never"
	}
	return t, nil
}

// narrow closes in on the boundary between two probes by the Illinois method. It bisects
// where that is slow, as at a jump.
func (s *sweeper) narrow(ctx context.Context, low, high probe, target solvers.Probability) (probe, probe, error) {
	const secantRounds, maxRounds = 12, 100
	last, other := high, low
	for round := 0; round < maxRounds; round++ {
		from, to := min(last.value, other.value), max(last.value, other.value)
		tolerance := boundaryTolerance(from, to)
		if to-from <= 2*tolerance {
			break
		}
		x := last.value + (other.value-last.value)*last.margin/(last.margin-other.margin)
		if math.IsInf(last.margin-other.margin, 0) || round >= secantRounds && round%2 == 0 {
			x = (from + to) / 2
		}
		points, err := s.solve(ctx, decimalRat(min(max(x, from+tolerance), to-tolerance), -1))
		if err != nil {
			return low, high, err
		}
		next := newProbe(points[0], target)
		if !next.decided {
			break
		}
		if next.met() == last.met() {
			other.margin /= 2
		} else {
			other = last
		}
		last = next
	}
	if last.value < other.value {
		return last, other, nil
	}
	return other, last, nil
}

// boundaryTolerance asks for ten digits of a value, and of its distance from 1 as far as a float has them.
func boundaryTolerance(from, to float64) float64 {
	size := max(math.Abs(from), math.Abs(to))
	return max(1e-10*min(size, max(math.Abs(1-from), math.Abs(1-to))), 0x1p-52*size)
}

// Sharp reports whether the boundary is known to full accuracy, which takes exact results.
func (b Boundary) Sharp() bool { return b.High-b.Low <= 4*boundaryTolerance(b.Low, b.High) }

// Verdict says in words where the target is lost, to at least so many digits.
func (doc *Sweep) Verdict(digits int) string {
	switch t := doc.Target; {
	case t.Met == "unknown":
		return "undecided, because every range lies across it"
	case t.Met == "partly":
		return "lost " + strings.Join(doc.lostStretches(digits), ", and ")
	case t.Undecided > 0:
		return fmt.Sprintf("%s met where that is decided, but undecided at %d of %d values", t.Met, t.Undecided, len(doc.Points))
	case t.Met == "always":
		return "met at every value"
	}
	return "met at no value"
}

func (doc *Sweep) lostStretches(digits int) (stretches []string) {
	boundaries := doc.Target.Boundaries
	for i, b := range boundaries {
		at := b.describe(doc.Parameter, digits)
		switch {
		case b.MetBelow && i+1 < len(boundaries):
			stretches = append(stretches, "from "+at+" to "+boundaries[i+1].describe(doc.Parameter, digits))
		case b.MetBelow:
			stretches = append(stretches, "above "+at)
		case i == 0:
			stretches = append(stretches, "below "+at)
		}
	}
	return stretches
}

func (b Boundary) describe(parameter string, digits int) string {
	// The nines of a value near 1 do not count.
	if rest := math.Abs(1 - b.At); rest < 0.1 {
		digits = int(min(15, float64(digits)-math.Log10(rest)))
	}
	if !b.Sharp() {
		return fmt.Sprintf("some %s between %.*g and %.*g", parameter, digits, b.Low, digits, b.High)
	}
	return fmt.Sprintf("%s = %.*g", parameter, digits, b.At)
}
