package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"syscall"
	"time"

	"netrel/internal/memory"
	"netrel/internal/request"
	"netrel/solvers"
)

const (
	// grace is how long work may take to wind up after it is told to stop.
	grace = 5 * time.Second
	// leastHeapLimit leaves room for the program itself under a tiny --max-memory.
	leastHeapLimit = 32 << 20
	memoryInterval = 20 * time.Millisecond
)

var errInterrupted = errors.New("interrupted")

// abandonedError says that work did not wind up when told to, and still runs.
type abandonedError struct{ error }

func (e abandonedError) Unwrap() error { return e.error }

// limits are zero for no time limit, and for the default memory limit.
type limits struct {
	time   time.Duration
	memory int64
}

// supervise runs work under a context that ends at Ctrl-C, at the limits and
// when output fails. Work that succeeds at the time limit, as bounds do, counts as done.
func (s *session) supervise(work func(ctx context.Context) error) error {
	ctx, stop := context.WithCancelCause(s.failed)
	defer stop(nil)
	ctx, release := (&request.Request{Timeout: s.limits.time}).WithTimeout(ctx)
	defer release()
	defer s.reset()

	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)

	done := make(chan error, 1)
	heap := watchHeap(cmp.Or(s.limits.memory, memory.DefaultLimit()))
	defer heap.ticker.Stop()
	go func() { done <- recovering(func() error { return work(ctx) }) }()

	var patience <-chan time.Time
	for ending := ctx.Done(); ; {
		select {
		case err := <-done:
			return s.verdict(ctx, err)
		case <-ending:
			ending, patience = nil, time.After(grace)
			continue
		case <-signals:
			if s.passEcho(); ctx.Err() == nil {
				stop(errInterrupted)
				continue
			}
			return abandonedError{errInterrupted}
		case <-heap.ticker.C:
			overflow := heap.check()
			if overflow != nil {
				stop(overflow)
			}
			if overflow == nil || overflow.Needed < 1.5*heap.ceiling {
				continue
			}
		case <-patience:
		}
		return abandonedError{s.verdict(ctx, context.Cause(ctx))}
	}
}

// verdict turns what work returned into what the user is told.
func (s *session) verdict(ctx context.Context, err error) error {
	cause := context.Cause(ctx)
	if cause != nil && errors.Is(err, ctx.Err()) && !errors.Is(err, cause) || errors.Is(cause, errInterrupted) && err == nil {
		err = cause
	}
	advised, isAdvised := errors.AsType[*request.AdvisedError](err)
	_, outOfMemory := errors.AsType[*solvers.MemoryError](err)
	switch {
	case errors.Is(cause, context.DeadlineExceeded) && errors.Is(err, cause):
		advice := "Try a larger --timeout."
		if isAdvised && error(advised) == err {
			err, advice = advised.Err, advised.Advice
		} else if isAdvised {
			return err
		}
		return &request.AdvisedError{Err: err, Advice: strings.TrimSpace(s.progress.outlook() + " " + advice)}
	case outOfMemory && !isAdvised:
		return &request.AdvisedError{Err: err, Advice: "Try a larger --max-memory."}
	}
	return err
}

// heapWatch catches what grows without a budget of its own, such as a Lua table.
type heapWatch struct {
	limit int64
	// ceiling is above the limit, so that solvers, which say what they need, stop first.
	ceiling float64
	ticker  *time.Ticker
}

// watchHeap also makes the collector work harder near the limit.
func watchHeap(limit int64) *heapWatch {
	soft := max(limit, leastHeapLimit)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(soft)
	}
	return &heapWatch{limit, 1.2 * float64(soft), time.NewTicker(memoryInterval)}
}

func (w *heapWatch) check() *solvers.MemoryError {
	if readMetric("/memory/classes/heap/objects:bytes") <= w.ceiling {
		return nil
	}
	runtime.GC()
	if live := readMetric("/gc/heap/live:bytes"); live > w.ceiling {
		return &solvers.MemoryError{What: "this run", Needed: live, Limit: w.limit}
	}
	return nil
}

func readMetric(name string) float64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
