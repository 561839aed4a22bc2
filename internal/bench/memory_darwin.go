package main

import (
	"os"
	"syscall"
)

func childPeak(state *os.ProcessState) int64 { return state.SysUsage().(*syscall.Rusage).Maxrss }

// ownPeak is 0 because a child inherits no peak here.
func ownPeak() int64 { return 0 }

// limitAddressSpace does nothing because macOS does not enforce the limit.
func limitAddressSpace(int64) error { return nil }
