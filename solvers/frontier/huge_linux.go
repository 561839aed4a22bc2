package frontier

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for large pages, which spare a big array most of its
// page faults and address translations. It is only advice, so errors do not matter.
func preferHugePages[T any](list []T) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), uintptr(cap(list))*unsafe.Sizeof(list[0]))
	if len(bytes) >= 4<<20 {
		toPageStart := -int(uintptr(unsafe.Pointer(&bytes[0]))) & (os.Getpagesize() - 1)
		_ = unix.Madvise(bytes[toPageStart:], unix.MADV_HUGEPAGE)
	}
}
