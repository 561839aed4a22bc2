package rareevent

import "math"

const (
	// evenShare of the places is spread evenly over the sizes of set. The sets that
	// count in the end are often denser, early on, than the likeliest ones.
	evenShare = 0.3
	// maxCurves of a sweep have a say in which sets are kept.
	maxCurves = 12
)

// thinner decides how likely each set of a stage is to be kept. Any choice leaves
// the estimate unbiased, since the weight of a kept set is divided by its chance.
type thinner struct {
	sizes   []sizeClass
	present []int
	result  []float64
}

// sizeClass describes the sets of one size.
type sizeClass struct {
	logSum
	seen bool
	// logWeight is the log of their weight, and share is their part of the places.
	logWeight, share float64
}

// chances returns a chance for each set. They sum to about keep.
func (t *thinner) chances(sets []*connectedSet, curves []curve, keep int) []float64 {
	t.present, t.result = t.present[:0], t.result[:0]
	for _, s := range sets {
		if class := &t.sizes[s.size]; !class.seen {
			*class, t.present = sizeClass{logSum: logSum{scale: s.logWeight}, seen: true}, append(t.present, s.size)
		} else {
			class.scale = max(class.scale, s.logWeight)
		}
	}
	for _, s := range sets {
		class := &t.sizes[s.size]
		weight := roughExp(s.logWeight - class.scale)
		class.sum, t.result = class.sum+weight, append(t.result, weight)
	}
	t.shareOut(curves)
	for i, s := range sets {
		class := &t.sizes[s.size]
		t.result[i], class.seen = t.result[i]/class.sum*class.share, false
	}
	scaleUp(t.result, keep)
	return t.result
}

// shareOut gives each size its share of the places.
func (t *thinner) shareOut(curves []curve) {
	for _, size := range t.present {
		class := &t.sizes[size]
		class.logWeight, class.share = class.log(), evenShare/float64(len(t.present))
	}
	voters := min(len(curves), maxCurves)
	for i := range voters {
		tilt, top, sum := curves[i*(len(curves)-1)/max(voters-1, 1)].tilt, math.Inf(-1), 0.0
		logWeight := func(size int) float64 { return t.sizes[size].logWeight + tilt*float64(size) }
		for _, size := range t.present {
			top = max(top, logWeight(size))
		}
		for _, size := range t.present {
			sum += roughExp(logWeight(size) - top)
		}
		for _, size := range t.present {
			t.sizes[size].share += (1 - evenShare) / float64(voters) * roughExp(logWeight(size)-top) / sum
		}
	}
}

// scaleUp multiplies shares that sum to 1 by a common factor, and caps them at 1,
// so that they sum to nearly total (Fearnhead and Clifford).
func scaleUp(shares []float64, total int) {
	factor := float64(total)
	for range 4 {
		capped, rest := 0, 0.0
		for _, share := range shares {
			if share*factor >= 1 {
				capped++
			} else {
				rest += share
			}
		}
		if capped < total && rest > 0 {
			factor = float64(total-capped) / rest
		}
	}
	for i, share := range shares {
		shares[i] = min(1, share*factor)
	}
}
