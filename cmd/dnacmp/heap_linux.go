package main

import (
	"bytes"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"unsafe"

	"golang.org/x/sys/unix"
)

// useHugePages puts the next size bytes of the heap on huge pages, where Linux gives those only on request.
//
// The Go runtime makes no such request. So this allocates a slice, marks its addresses without
// touching them, and frees it: later allocations reuse the addresses, and the mark stays.
func useHugePages(size int) {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled") // absent without huge pages
	if !bytes.Contains(setting, []byte("[madvise]")) || untouchedMemoryCounts() {
		return
	}
	percent := debug.SetGCPercent(-1)
	markHugePages(make([]byte, size))
	runtime.GC()
	debug.SetGCPercent(percent)
}

// markHugePages ignores failures, which cost only time.
func markHugePages(memory []byte) {
	const hugePage = 2 << 20
	// The first huge page begins among the live objects before the slice, so it is made at once.
	start := uintptr(unsafe.Pointer(&memory[0]))
	before := start % hugePage
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-before, before+uintptr(len(memory)), unix.MADV_HUGEPAGE)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, start-before, hugePage, unix.MADV_COLLAPSE)
}

// untouchedMemoryCounts reports whether a limit applies to mapped addresses, and not only to the pages in use.
func untouchedMemoryCounts() bool {
	const strictAccounting = "2\n"
	overcommit, _ := os.ReadFile("/proc/sys/vm/overcommit_memory")
	return resourceLimit(unix.RLIMIT_AS) > 0 || resourceLimit(unix.RLIMIT_DATA) > 0 || string(overcommit) == strictAccounting
}

// resourceLimit returns what ulimit allows, or 0 for no limit.
func resourceLimit(resource int) byteSize {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil || limit.Cur > math.MaxInt {
		return 0
	}
	return byteSize(limit.Cur)
}
