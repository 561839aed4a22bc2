package poly

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

// checkComplexRoots wants each root, repeated by multiplicity, within a small disc.
func checkComplexRoots(t *testing.T, f *Poly, want []complex128) {
	t.Helper()
	roots, err := f.ComplexRoots(t.Context())
	if err != nil {
		t.Fatalf("%.60s: %v", f, err)
	}
	for _, r := range roots {
		size := cmplx.Abs(r.Value)
		if r.Radius > 1e-11*size {
			t.Fatalf("%.60s: %v has radius %g", f, r.Value, r.Radius)
		}
		for range r.Multiplicity {
			i := slices.IndexFunc(want, func(z complex128) bool { return cmplx.Abs(z-r.Value) <= r.Radius+1e-15*size })
			if i < 0 {
				t.Fatalf("%.60s: %v is not among %v", f, r, want)
			}
			want = slices.Delete(want, i, i+1)
		}
	}
	if len(want) > 0 {
		t.Fatalf("%.60s: missed %v", f, want)
	}
}

func TestConstructedComplexRoots(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 60 {
		f := One(rng.IntN(4))
		var want []complex128
		for range 1 + rng.IntN(10) {
			a, b, d := rng.IntN(21)-10, rng.IntN(6), 1+rng.IntN(7)
			f = f.Mul(parse(t, fmt.Sprintf("(%dp - (%d))^2 + %d", d, a, b*b)))
			z := complex(float64(a)/float64(d), float64(b)/float64(d))
			want = append(want, z, cmplx.Conj(z))
		}
		checkComplexRoots(t, f, want)
	}
}

func TestIllConditionedComplexRoots(t *testing.T) {
	wilkinson, want := One(0), []complex128(nil)
	for k := 1; k <= 80; k++ {
		wilkinson, want = wilkinson.Mul(parse(t, fmt.Sprint("p - ", k))), append(want, complex(float64(k), 0))
	}
	checkComplexRoots(t, wilkinson, want)
	roots, _ := wilkinson.ComplexRoots(t.Context())
	if slices.ContainsFunc(roots, func(r ComplexRoot) bool { return imag(r.Value) != 0 }) {
		t.Errorf("real roots are not exactly real: %v", roots)
	}

	var circle []complex128
	for k := range 150 {
		circle = append(circle, 3+cmplx.Rect(1, 2*math.Pi*float64(k)/150))
	}
	checkComplexRoots(t, parse(t, "(p - 3)^150 - 1"), circle)
	checkComplexRoots(t, parse(t, "(10^200 p - 1)(p^2 + 10^400)(p - 10^30)"), []complex128{1e-200, 1e200i, -1e200i, 1e30})
	checkComplexRoots(t, parse(t, "10^400 (3p - 1)^7 - 1"), slices.Repeat([]complex128{1.0 / 3}, 7))
	checkComplexRoots(t, parse(t, "10^900 q^3 - 1"), []complex128{1, 1, 1})
}

func TestComplexRootFailures(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx  context.Context
		poly string
		want error
	}{{t.Context(), "0", ErrZero}, {t.Context(), "p - 10^400", errRootRange}, {ended, "p^2 + 1", context.Canceled}} {
		if _, err := parse(t, c.poly).ComplexRoots(c.ctx); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.poly, err, c.want)
		}
	}
}
