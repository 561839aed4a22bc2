package request

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The number of values in a sweep.
const (
	DefaultSteps = 11
	MaxSteps     = 10_000
)

var numberSyntax = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?$`)

// ParseNumber reads a form such as "-2.5", "1e-9", "1/3" or "99.9%" exactly.
func ParseNumber(text string) (*big.Rat, error) {
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	top, bottom, isFraction := strings.Cut(number, "/")
	if !isFraction {
		bottom = "1"
	}
	var parts [2]big.Rat
	for i, part := range []string{top, bottom} {
		if part = strings.TrimSpace(part); !numberSyntax.MatchString(part) {
			return nil, fmt.Errorf("%q is not a number", text)
		}
		parts[i].SetString(part)
	}
	if percent {
		parts[1].Mul(&parts[1], big.NewRat(100, 1))
	}
	if parts[1].Sign() == 0 {
		return nil, fmt.Errorf("%q divides by zero", text)
	}
	return parts[0].Quo(&parts[0], &parts[1]), nil
}

func ratFloat(x *big.Rat) float64 {
	rounded, _ := x.Float64()
	return rounded
}

// decimalRat rounds a finite x to so many significant digits, or to its shortest form for −1.
func decimalRat(x float64, digits int) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', digits, 64))
	return exact
}

func checkFloats(values ...*big.Rat) error {
	if slices.ContainsFunc(values, func(x *big.Rat) bool {
		size := math.Abs(ratFloat(x))
		return x.Sign() != 0 && (size < 1e-300 || size > 1e300)
	}) {
		return errors.New("a value must be 0, or from 1e-300 to 1e300 in size")
	}
	return nil
}

// Steps returns count values from one end to the other, at equal distances or at equal ratios.
func Steps(from, to *big.Rat, count int, logarithmic bool) ([]*big.Rat, error) {
	switch {
	case count < 2 || count > MaxSteps:
		return nil, fmt.Errorf("a range takes from 2 to %d steps, not %d", MaxSteps, count)
	case from.Cmp(to) == 0:
		return nil, errors.New("the ends of the range are the same")
	case logarithmic && (from.Sign() <= 0 || to.Sign() <= 0):
		return nil, errors.New("the ends of a logarithmic range must be above 0")
	}
	if err := checkFloats(from, to); err != nil {
		return nil, err
	}
	values := make([]*big.Rat, count)
	values[0], values[count-1] = from, to
	for i := 1; i < count-1; i++ {
		if logarithmic {
			values[i] = ratioStep(ratFloat(from), ratFloat(to), i, count-1)
		} else {
			x := new(big.Rat).Sub(to, from)
			values[i] = x.Add(from, x.Mul(x, big.NewRat(int64(i), int64(count-1))))
		}
	}
	return values, nil
}

// ratioStep returns step i of n, rounded to a short decimal so that what is shown is what was solved.
func ratioStep(from, to float64, i, n int) *big.Rat {
	logRatio := (math.Log(to) - math.Log(from)) / float64(n)
	digits := 4 + min(13, max(0, -math.Log10(math.Abs(logRatio))))
	return decimalRat(math.Exp(math.Log(from)+float64(i)*logRatio), int(digits))
}
