//go:build linux && (amd64 || arm64) && !purego

package hugepages

import (
	"bytes"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/dnacmp/dnacmp/cmd/internal/memory"
)

const (
	hugePage = 2 << 20
	// stackBytes is the power of two above the frame of growStack.
	stackBytes = 32 << 20
	// slack is more than the stack that is in use above a variable.
	slack = 4 << 10
)

// growStack has a frame larger than Go can declare, and touches none of it.
func growStack()

// Reserve marks at least the next size bytes of the heap.
func Reserve(size int) {
	if onRequest() && !memory.UntouchedCounts() {
		markStacks(size, true)
	}
}

func onRequest() bool {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled") // absent without huge pages
	return bytes.Contains(setting, []byte("[madvise]"))
}

// markStacks holds one stack while it takes the next, so that they differ. It ignores failures, which cost only time.
func markStacks(size int, first bool) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		growStack()
		var top byte
		end := uintptr(unsafe.Pointer(&top))
		start := (end - stackBytes + slack) &^ (hugePage - 1)
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, end-start, unix.MADV_HUGEPAGE)
		if first {
			// The first huge page begins among the live objects before the stack, so it is made at once.
			_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, hugePage, unix.MADV_COLLAPSE)
		}
		if size > stackBytes {
			markStacks(size-stackBytes, false)
		}
	}()
	<-done
}
