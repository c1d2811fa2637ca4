package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneHeap prepares the heap for a command on these files, unless the user has tuned the collector.
func tuneHeap(paths []string, maxMemory byteSize) {
	if os.Getenv("GOGC") != "" {
		return
	}
	// Huge pages round the memory in use up, which a user who bounds it would not want.
	if size := hugePageBytes(paths); size > 0 && maxMemory == 0 && os.Getenv("GOMEMLIMIT") == "" {
		useHugePages(size)
	}
	delayFirstCollection()
}

// hugePageBytes returns how much of the heap to put on huge pages for these files, or 0 if they are too small.
//
// Setting that up takes 2 ms, and 0.3 ms for each further 64 MB. It saves a page fault for every 4 KB
// used, which on a virtual machine is a third of the time for a pair of 1 Mbp at 1%.
func hugePageBytes(paths []string) int {
	const (
		leastInput  = 384 << 10
		heapPerByte = 32 // a long pair with its checkpoints; files of many pairs need far less
		least, most = 64 << 20, 256 << 20
	)
	var input int64
	for i := 0; i < len(paths) && input*heapPerByte < most; i++ {
		if info, err := os.Stat(paths[i]); err == nil {
			input += info.Size()
		}
	}
	if input < leastInput {
		return 0
	}
	return int(min(max(input*heapPerByte, least), most))
}

// delayFirstCollection lets the heap reach 20 MB instead of 4 before the collector next runs.
// Many commands finish before that, and the early cycles would be a tenth of their time.
func delayFirstCollection() {
	usual := debug.SetGCPercent(500)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
