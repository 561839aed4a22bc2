//go:build !linux

package frontier

func preferHugePages[T any]([]T) {}
