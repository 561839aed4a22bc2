// Package effort says how long the inexact solvers work, and why they stopped.
//
// Work is counted, not timed, so that a result is the same on every machine.
// One unit is about a nanosecond of one core.
package effort

import (
	"context"
	"errors"
	"math"
)

const (
	// Default is the work spent when the user asks for no particular accuracy.
	Default = 4e9
	// Asked is the work spent on an accuracy that may be out of reach.
	Asked = 4e10
)

// Limit returns the work to spend on the way to an accuracy. A deadline takes
// the place of any limit.
func Limit(ctx context.Context, asked bool) float64 {
	if _, timed := ctx.Deadline(); timed {
		return math.Inf(1)
	}
	if asked {
		return Asked
	}
	return Default
}

// Stop is the reason why work ended short of its aim, as the start of a
// sentence. It is empty if the aim was reached.
type Stop string

const (
	Done        Stop = ""
	OutOfWork   Stop = "stopped at the built-in limit on work, which a time limit replaces"
	OutOfTime   Stop = "stopped at the time limit"
	OutOfMemory Stop = "stopped at the memory limit"
	OutOfDigits Stop = "stopped at the limit of floating point"
	Interrupted Stop = "interrupted"
)

// Ended returns the reason why ctx ended, or Done if it has not.
func Ended(ctx context.Context) Stop {
	switch {
	case ctx.Err() == nil:
		return Done
	case errors.Is(ctx.Err(), context.DeadlineExceeded), errors.Is(context.Cause(ctx), context.DeadlineExceeded):
		return OutOfTime
	}
	return Interrupted
}
