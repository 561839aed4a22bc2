package poly

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
)

// Complex roots follow Bini and Robol, "Solving secular and polynomial equations: a
// multiprecision algorithm". With nodes z_i and their Weierstrass corrections w_i,
//
//	v(x) = lead · Π(x − z_i) · (1 + Σ w_i/(x − z_i)).
//
// Only the values v(z_i) need many digits. Aberth's iteration on the last factor runs
// in float64 and gives better nodes, on which the next round is better conditioned.

var (
	errRootRange     = errors.New("a complex root is too large or too small for a float64")
	errNoConvergence = errors.New("the complex roots did not converge")
)

// node is an approximate root.
type node struct {
	z             complex128
	value, weight wide
	fractionBits  int // how many the last value took
}

// startingPoints spreads points on the circles that the Newton polygon of v gives.
func (v vector) startingPoints() ([]complex128, error) {
	const maxLogRadius = 900
	type corner struct{ k, height float64 }
	slope := func(a, b corner) float64 { return (b.height - a.height) / (b.k - a.k) }
	var hull []corner
	for k, t := range v.rounded().terms {
		if t.value == 0 {
			continue
		}
		next := corner{float64(k), float64(t.exponent) + math.Log2(t.magnitude)}
		for n := len(hull); n > 1 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], next); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, next)
	}
	var points []complex128
	for i, from := range hull[:len(hull)-1] {
		logRadius, count := -slope(from, hull[i+1]), hull[i+1].k-from.k
		if math.Abs(logRadius) > maxLogRadius {
			return nil, errRootRange
		}
		// Turning each circle by the golden angle avoids symmetry, which would never break.
		for j := range int(count) {
			points = append(points, cmplx.Rect(math.Exp2(logRadius), 2*math.Pi*float64(j)/count+0.7+math.Pi*(3-math.Sqrt(5))*float64(i)))
		}
	}
	return points, nil
}

// approximate moves the points to the roots of v, which must be simple.
func (v vector) approximate(ctx context.Context, points []complex128) ([]node, error) {
	// Nodes in a cluster that float64 cannot resolve come close but never settle.
	const settled, near, patience = -52, -44, 3
	nodes := make([]node, len(points))
	_, bits := v.size()
	for round, nearRounds := 0, 0; round < 100+len(v)+bits; round++ {
		if err := v.placeNodes(ctx, nodes, points); err != nil {
			return nil, err
		}
		worst := math.Inf(-1)
		for _, n := range nodes {
			worst = max(worst, n.weight.log2()-math.Log2(cmplx.Abs(n.z)))
		}
		if worst <= near {
			nearRounds++
		}
		if worst <= settled || worst <= near && nearRounds >= patience {
			return nodes, nil
		}
		if err := newSecular(nodes, worst).solve(ctx, points); err != nil {
			return nil, err
		}
	}
	return nil, errNoConvergence
}

// placeNodes makes distinct nodes of the points, and computes their weights.
func (v vector) placeNodes(ctx context.Context, nodes []node, points []complex128) error {
	taken := make(map[complex128]bool, len(points))
	for i, z := range points {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		for z = snap(z); taken[z]; {
			z = snap(z + z*cmplx.Rect(0x1p-50, float64(i)))
		}
		taken[z], points[i] = true, z
		if nodes[i].z != z {
			nodes[i].z = z
			nodes[i].value, nodes[i].fractionBits = v.evalComplex(z, nodes[i].fractionBits)
		}
	}
	lead := wideOf(v[len(v)-1], nil)
	for i := range nodes {
		product := lead
		for j, z := range points {
			if j != i {
				product = product.mul(points[i] - z)
			}
		}
		nodes[i].weight = nodes[i].value.quo(product)
	}
	return nil
}

// secular is the function constant + Σ weights[i]/(x − poles[i]).
type secular struct {
	constant       complex128
	poles, weights []complex128
}

// newSecular scales the function so that weights of 2^worst times their nodes fit a float64.
func newSecular(nodes []node, worst float64) secular {
	scale := -int(max(0, worst-50))
	s := secular{constant: complex(math.Ldexp(1, scale), 0)}
	for _, n := range nodes {
		s.poles, s.weights = append(s.poles, n.z), append(s.weights, n.weight.times2(scale))
	}
	return s
}

// solve improves each point for as long as float64 can tell that it is not a root.
func (s secular) solve(ctx context.Context, points []complex128) error {
	const maxSweeps = 100
	done := make([]bool, len(points))
	for sweep, moving := 0, true; moving && sweep < maxSweeps; sweep++ {
		moving = false
		for i := range points {
			if done[i] {
				continue
			}
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			step := s.aberthStep(points, i)
			if next := points[i] - step; norm1(next) > 0x1p-950 && norm1(next) < 0x1p950 {
				points[i] = next
			}
			done[i], moving = !(norm1(step) > 0x1p-51*norm1(points[i])), true
		}
	}
	return nil
}

// aberthStep returns the correction to point i, or 0 if it would be rounding noise.
// The point's own pole is multiplied out, because the point starts on it.
func (s secular) aberthStep(points []complex128, i int) complex128 {
	x, offset := points[i], points[i]-s.poles[i]
	others, size := s.constant, real(s.constant)
	var slope, repulsion complex128
	for j, pole := range s.poles {
		if j == i {
			continue
		}
		inverse := reciprocal(x - pole)
		term := s.weights[j] * inverse
		others, size = others+term, size+norm1(term)
		slope -= term * (inverse * offset)
		if points[j] != pole {
			repulsion += inverse - reciprocal(x-points[j])
		}
	}
	value := s.weights[i] + offset*others
	if norm1(value) <= 0x1p-48*(norm1(s.weights[i])+norm1(offset)*size) {
		return 0
	}
	newton := value / (others + slope)
	return newton / (1 + newton*repulsion)
}

func norm1(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// reciprocal is several times faster than 1/z, which takes care of every range.
func reciprocal(z complex128) complex128 {
	square := real(z)*real(z) + imag(z)*imag(z)
	if square < 0x1p-1000 || square > 0x1p1000 {
		return 1 / z
	}
	scale := 1 / square
	return complex(real(z)*scale, -imag(z)*scale)
}
