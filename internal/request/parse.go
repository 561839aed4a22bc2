package request

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"netrel/solvers"
)

// maxThreads is far above any machine, and keeps per-thread buffers from exhausting memory.
const maxThreads = 4096

func parseName(text string) (string, error) {
	if text = strings.TrimSpace(text); text == "" {
		return "", errors.New("the name is empty")
	}
	return text, nil
}

func parseModel(text string) (solvers.Model, error) {
	return solvers.ParseModel(strings.ToLower(strings.TrimSpace(text)))
}

func parseSwitch(text string) (bool, error) {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return false, fmt.Errorf("%q is neither true nor false", text)
	}
	return on, nil
}

func parseProbabilities(text string) ([]solvers.Probability, error) {
	p, err := parseProbability(text)
	if err != nil {
		return nil, err
	}
	return []solvers.Probability{p}, nil
}

// parseProbability also says how to write what looks like a percentage.
func parseProbability(text string) (solvers.Probability, error) {
	p, err := solvers.ParseProbability(text)
	if err != nil {
		if x, ok := parseFinite(text); ok && x >= 50 && x <= 100 {
			err = fmt.Errorf("%w; for a percentage, write %s%%", err, strings.TrimSpace(text))
		}
	}
	return p, err
}

func parseFinite(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return x, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
}

// parseWhole reads a decimal number that is not negative, also in a form like 1e6.
func parseWhole(text string) (uint64, error) {
	if n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64); err == nil {
		return n, nil
	}
	x, ok := parseFinite(text)
	switch {
	case !ok || x < 0 || x != math.Trunc(x):
		return 0, fmt.Errorf("%q is not a whole number from 0 up", text)
	case x >= 1<<64:
		return 0, fmt.Errorf("%s is too large", text)
	}
	return uint64(x), nil
}

func parsePositive[T int | int64](text string) (T, error) {
	n, err := parseWhole(text)
	switch x, _ := parseFinite(text); {
	case x >= 1<<64, T(n) < 0, uint64(T(n)) != n:
		return 0, fmt.Errorf("%s is too large", text)
	case err != nil || n == 0:
		return 0, fmt.Errorf("%q is not a whole number from 1 up", text)
	}
	return T(n), nil
}

func parseThreads(text string) (int, error) {
	n, err := parseWhole(text)
	if err == nil && n > maxThreads {
		return 0, fmt.Errorf("%s threads are past the limit of %d", text, maxThreads)
	}
	return int(n), err
}

func parseTolerance(text string) (float64, error) {
	number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	x, ok := parseFinite(number)
	if percent {
		x /= 100
	}
	if !ok || x <= 0 || x > 1 {
		return 0, fmt.Errorf("%q is not a number above 0 and at most 1, such as 1e-6", text)
	}
	return x, nil
}

// ParseDuration reads a time such as "1m30s", or a bare number of seconds.
func ParseDuration(text string) (time.Duration, error) {
	if seconds, ok := parseFinite(text); ok && seconds >= 0 {
		const century = 100 * 365 * 24 * time.Hour
		return time.Duration(math.Ceil(min(seconds*float64(time.Second), float64(century)))), nil
	}
	limit, err := time.ParseDuration(strings.ReplaceAll(text, " ", ""))
	if err != nil || limit < 0 {
		return 0, fmt.Errorf("%q is not a time: write it like 30s, 5m or 1h30m", text)
	}
	return limit, nil
}

var sizeUnits = map[string]float64{
	"": 1, "k": 1e3, "m": 1e6, "g": 1e9, "t": 1e12,
	"ki": 1 << 10, "mi": 1 << 20, "gi": 1 << 30, "ti": 1 << 40,
}

// ParseSize reads a size such as "200MB", "8GiB" or "1.5G", or a bare number of bytes.
func ParseSize(text string) (int64, error) {
	lower := strings.ToLower(strings.TrimSpace(text))
	number := strings.TrimRightFunc(lower, unicode.IsLetter)
	x, ok := parseFinite(number)
	bytes := x * sizeUnits[strings.TrimSuffix(lower[len(number):], "b")]
	if !ok || bytes < 1 {
		return 0, fmt.Errorf("%q is not a size: write it like 500MB or 8GiB", text)
	}
	return int64(min(bytes, 1<<60)), nil
}
