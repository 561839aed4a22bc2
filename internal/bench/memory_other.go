//go:build !linux && !darwin

package main

import "os"

// Memory is neither measured nor limited here, and its targets are skipped.

func childPeak(*os.ProcessState) int64 { return 0 }
func ownPeak() int64                   { return 0 }
func limitAddressSpace(int64) error    { return nil }
