package poly

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"
)

// ComplexRoot is a root in the complex p-plane.
type ComplexRoot struct {
	Value complex128
	// Radius is a proven bound on the distance from Value to the root.
	Radius float64
	// Multiplicity is exact. Distinct roots that are closer than float64 can
	// tell are listed one by one.
	Multiplicity int
}

// ComplexRoots returns the distinct complex roots of f, by real and then imaginary
// part. However large the coefficients, each is accurate to about 15 digits of its
// modulus. It fails if f is zero, a root is beyond about 10^±270, or ctx ends.
func (f *Poly) ComplexRoots(ctx context.Context) ([]ComplexRoot, error) {
	if f.IsZero() {
		return nil, ErrZero
	}
	up, down, core := f.core()
	factors, err := core.large.withoutElevation().squareFree(ctx)
	if err != nil {
		return nil, err
	}
	var roots []ComplexRoot
	if up > 0 {
		roots = append(roots, ComplexRoot{Value: 0, Multiplicity: up})
	}
	if down > 0 {
		roots = append(roots, ComplexRoot{Value: 1, Multiplicity: down})
	}
	for _, part := range factors {
		found, err := part.complexRoots(ctx)
		if err != nil {
			return nil, err
		}
		roots = append(roots, found...)
	}
	slices.SortFunc(roots, func(a, b ComplexRoot) int {
		return cmp.Or(cmp.Compare(real(a.Value), real(b.Value)), cmp.Compare(imag(a.Value), imag(b.Value)))
	})
	return roots, nil
}

// complexRoots takes f for counts. It finds the roots in x = p/q, where they are
// far better conditioned, and then polishes and encloses them in p.
func (f factor) complexRoots(ctx context.Context) ([]ComplexRoot, error) {
	power := expand(f.vector, len(f.vector)-1)
	start, err := power.startingPoints()
	if err != nil {
		return nil, err
	}
	// Roots within 10^−270 of p = 1 are out of range in x only.
	if inX, err := f.startingPoints(); err == nil {
		nodes, err := f.approximate(ctx, inX)
		if err != nil {
			return nil, err
		}
		for i, n := range nodes {
			if p := n.z / (1 + n.z); cmplx.Abs(p) < 0x1p40 {
				start[i] = p
			} else {
				start[i] = cmplx.Rect(0x1p40, float64(i+1))
			}
		}
	}
	nodes, err := power.approximate(ctx, start)
	if err != nil {
		return nil, err
	}
	return enclose(nodes, f.multiplicity), nil
}

// enclose turns nodes into roots. By Gershgorin's theorem, the discs of n times
// the Weierstrass correction cover the roots, and m that hang together hold m.
func enclose(nodes []node, multiplicity int) []ComplexRoot {
	const roundingSlack = 1 + 1e-6
	discs := make([]ComplexRoot, len(nodes))
	for i, n := range nodes {
		radius := float64(len(nodes)) * cmplx.Abs(n.weight.times2(0)) * roundingSlack
		if n.weight.mantissa != 0 {
			radius += 0x1p-1000 // in case it underflowed
		}
		discs[i] = ComplexRoot{n.z, radius, multiplicity}
	}
	roots := slices.Clone(discs)
	for _, cluster := range clusters(discs) {
		for _, i := range cluster {
			for _, j := range cluster {
				reach := cmplx.Abs(discs[i].Value-discs[j].Value) + discs[j].Radius
				roots[i].Radius = max(roots[i].Radius, reach*roundingSlack)
			}
		}
	}
	useSymmetry(roots)
	return roots
}

// meeting lists the discs that meet the given one.
func meeting(discs []ComplexRoot, centre complex128, radius float64) (found []int) {
	for i, d := range discs {
		gap, reach := d.Value-centre, 1.001*(d.Radius+radius)
		if math.Abs(real(gap)) <= reach && math.Abs(imag(gap)) <= reach {
			found = append(found, i)
		}
	}
	return found
}

func clusters(discs []ComplexRoot) (all [][]int) {
	seen := make([]bool, len(discs))
	for first := range discs {
		if seen[first] {
			continue
		}
		seen[first] = true
		cluster := []int{first}
		for next := 0; next < len(cluster); next++ {
			d := discs[cluster[next]]
			for _, j := range meeting(discs, d.Value, d.Radius) {
				if !seen[j] {
					seen[j], cluster = true, append(cluster, j)
				}
			}
		}
		all = append(all, cluster)
	}
	return all
}

// useSymmetry makes roots exactly real, or exactly conjugate, where that is proven:
// the conjugate of a root is a root, in the mirror image of its disc.
func useSymmetry(roots []ComplexRoot) {
	for i, r := range roots {
		mirrored := meeting(roots, cmplx.Conj(r.Value), r.Radius)
		switch {
		case len(mirrored) != 1:
		case mirrored[0] == i:
			roots[i].Value = complex(real(r.Value), 0)
		case imag(r.Value) > 0:
			roots[mirrored[0]].Value, roots[mirrored[0]].Radius = cmplx.Conj(r.Value), r.Radius
		}
	}
}
