package main

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/dnacmp/dnacmp/cmd/internal/memory"
)

// useHugePages puts the next size bytes of the heap on huge pages, where Linux gives those only on request.
//
// The Go runtime makes no such request. So this allocates a slice, marks its addresses without
// touching them, and frees it: later allocations reuse the addresses, and the mark stays.
func useHugePages(size int) {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled") // absent without huge pages
	if !bytes.Contains(setting, []byte("[madvise]")) || memory.UntouchedCounts() {
		return
	}
	percent := debug.SetGCPercent(-1)
	markHugePages(make([]byte, size))
	runtime.GC()
	debug.SetGCPercent(percent)
}

// markHugePages ignores failures, which cost only time.
func markHugePages(unused []byte) {
	const hugePage = 2 << 20
	// The first huge page begins among the live objects before the slice, so it is made at once.
	start := uintptr(unsafe.Pointer(&unused[0]))
	before := start % hugePage
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-before, before+uintptr(len(unused)), unix.MADV_HUGEPAGE)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-before, hugePage, unix.MADV_COLLAPSE)
}
