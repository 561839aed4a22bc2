package poly

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// Limits on what a short text may ask for.
const (
	maxParsedElements = 10_000_000
	maxParsedBits     = 1 << 28
	maxParsedDepth    = 200
)

// Parse reads a polynomial in p and q = 1 − p with integer coefficients, such as
// "2p^2 - p^4" or "1 - (1 - p^2)^2". It ranges over as many elements as its
// highest term has factors.
func Parse(text string) (*Poly, error) {
	r := parser{text: []rune(text)}
	f, err := r.sum()
	if err == nil && r.peek() != endOfText {
		err = r.expected("+ or -")
	}
	if err != nil {
		return nil, fmt.Errorf("polynomial %.60q, column %d: %w", text, r.at+1, err)
	}
	return f, nil
}

const endOfText = -1

type parser struct {
	text      []rune
	at, depth int
}

// peek skips white space and returns the next character.
func (r *parser) peek() rune {
	for ; r.at < len(r.text); r.at++ {
		if c := r.text[r.at]; !unicode.IsSpace(c) {
			return c
		}
	}
	return endOfText
}

func (r *parser) accept(choices string) bool {
	found := r.peek() != endOfText && strings.ContainsRune(choices, r.peek())
	if found {
		r.at++
	}
	return found
}

func (r *parser) expected(what string) error {
	if r.peek() == endOfText {
		return fmt.Errorf("expected %s, but the text ends", what)
	}
	return fmt.Errorf("expected %s, found %q", what, r.peek())
}

func (r *parser) digits() string {
	r.peek()
	start := r.at
	for r.at < len(r.text) && '0' <= r.text[r.at] && r.text[r.at] <= '9' {
		r.at++
	}
	return string(r.text[start:r.at])
}

func (r *parser) sum() (*Poly, error) {
	total := new(Poly)
	for first := true; ; first = false {
		combine := total.Add
		if r.accept("-−") {
			combine = total.Sub
		} else if !r.accept("+") && !first {
			return total, nil
		}
		term, err := r.product()
		if err != nil {
			return nil, err
		}
		if !first {
			if err := extentOf(total).plus(extentOf(term)).check(); err != nil {
				return nil, err
			}
		}
		total = combine(term)
	}
}

func (r *parser) product() (*Poly, error) {
	total, err := r.power()
	for err == nil && (r.accept("*·") || strings.ContainsRune("pq(", r.peek())) {
		var factor *Poly
		if factor, err = r.power(); err != nil {
			break
		}
		if err = extentOf(total).times(extentOf(factor), 1).check(); err == nil {
			total = total.Mul(factor)
		}
	}
	return total, err
}

func (r *parser) power() (*Poly, error) {
	base, err := r.atom()
	if err != nil || !r.accept("^") {
		return base, err
	}
	braced := r.accept("{")
	digits := r.digits()
	if digits == "" {
		return nil, r.expected("a whole exponent")
	}
	if braced && !r.accept("}") {
		return nil, r.expected("}")
	}
	n, err := strconv.Atoi(digits)
	if err != nil {
		return nil, errTooLarge
	}
	if err := (extent{}).times(extentOf(base), float64(n)).check(); err != nil {
		return nil, err
	}
	return base.Pow(n), nil
}

func (r *parser) atom() (*Poly, error) {
	switch {
	case r.accept("p"):
		return Monomial(1, 0), nil
	case r.accept("q"):
		return Monomial(0, 1), nil
	case r.accept("("):
		return r.group()
	}
	c, ok := new(big.Int).SetString(r.digits(), 10)
	if !ok {
		return nil, r.expected("an integer, p, q or (")
	}
	return newPoly(0, 0, vector{c}), nil
}

func (r *parser) group() (*Poly, error) {
	if r.depth++; r.depth > maxParsedDepth {
		return nil, fmt.Errorf("more than %d nested parentheses", maxParsedDepth)
	}
	inner, err := r.sum()
	r.depth--
	if err == nil && !r.accept(")") {
		err = r.expected(")")
	}
	return inner, err
}

var errTooLarge = fmt.Errorf("too large: the limits are %d elements and %d MiB of counts",
	maxParsedElements, maxParsedBits>>23)

// extent predicts the size of a result: its elements, the powers of p and q
// that divide it, and the bits of a count.
type extent struct{ elements, up, down, bits float64 }

func extentOf(f *Poly) extent {
	low, counts := f.window()
	terms, bits := counts.size()
	return extent{
		elements: float64(f.elements),
		up:       float64(low),
		down:     float64(f.elements - low - max(len(counts)-1, 0)),
		bits:     float64(max(bits-1, 0)) + math.Log2(float64(max(terms, 1))),
	}
}

// times returns the extent of a product with n factors like b.
func (a extent) times(b extent, n float64) extent {
	return extent{a.elements + n*b.elements, a.up + n*b.up, a.down + n*b.down, a.bits + n*b.bits}
}

func (a extent) plus(b extent) extent {
	n := max(a.elements, b.elements)
	return extent{n, min(a.up, b.up), min(a.down, b.down), max(a.bits+n-a.elements, b.bits+n-b.elements)}
}

func (a extent) check() error {
	const overhead = 256
	if a.elements > maxParsedElements || (a.elements-a.up-a.down+1)*(a.bits+overhead) > maxParsedBits {
		return errTooLarge
	}
	return nil
}
