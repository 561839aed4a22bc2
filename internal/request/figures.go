package request

import (
	"fmt"
	"math"
	"strconv"
)

const secondsAYear = 365.25 * 24 * 60 * 60

// Nines returns −log10 of an unreliability, so 0.001 is 3 nines and 0 is +Inf.
func Nines(unreliability float64) float64 { return math.Abs(math.Log10(unreliability)) }

// FormatNines prints Nines rounded down, so that a target just missed never looks met.
func FormatNines(unreliability float64) string {
	if unreliability == 0 {
		return "∞"
	}
	const noise = 1e-9 // lets 1e-5 have 5 nines, though its float is a little larger
	return fmt.Sprintf("%.2f", math.Floor(Nines(unreliability)*100+noise)/100)
}

// DowntimeSeconds returns the expected time out of service in a year of 365.25 days.
func DowntimeSeconds(unreliability float64) float64 { return unreliability * secondsAYear }

// FormatDowntime prints the downtime in a year in a fitting unit, such as "5.26 minutes".
func FormatDowntime(unreliability float64) string {
	seconds := DowntimeSeconds(unreliability)
	switch {
	case seconds >= 48*3600:
		return fmt.Sprintf("%.3g days", seconds/(24*3600))
	case seconds >= 2*3600:
		return fmt.Sprintf("%.3g hours", seconds/3600)
	case seconds >= 120:
		return fmt.Sprintf("%.3g minutes", seconds/60)
	}
	return fmt.Sprintf("%.3g seconds", seconds)
}

// shownDigits leaves out the last digits of a float64, which hold rounding noise.
const shownDigits = 12

// FormatProbability prints a probability to 12 significant digits.
func FormatProbability(x float64) string { return strconv.FormatFloat(x, 'g', shownDigits, 64) }

// FormatReliability prints x, whose complement is rest. A value that would
// round to 1 but is less comes as "1 - 9e-72".
func FormatReliability(x, rest float64) string {
	if text := FormatProbability(x); text != "1" || rest == 0 {
		return text
	}
	return "1 - " + FormatProbability(rest)
}
