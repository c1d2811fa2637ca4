//go:build unix

package simdtest

import (
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Guard copies values, which must hold no pointers, next to a protected page,
// so that a kernel that steps over that side crashes the test.
func Guard[T any](tb testing.TB, side Side, values []T) []T {
	tb.Helper()
	var element T
	page, size := os.Getpagesize(), len(values)*int(unsafe.Sizeof(element))
	usable := (size/page + 1) * page
	region, err := unix.Mmap(-1, 0, usable+2*page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := unix.Munmap(region); err != nil {
			tb.Error(err)
		}
	})
	if err := unix.Mprotect(region[page:page+usable], unix.PROT_READ|unix.PROT_WRITE); err != nil {
		tb.Fatal(err)
	}
	start := page
	if side == Back {
		start += usable - size
	}
	guarded := unsafe.Slice((*T)(unsafe.Pointer(&region[start])), len(values))
	copy(guarded, values)
	return guarded
}
