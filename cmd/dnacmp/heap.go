package main

import (
	"bytes"
	"math"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/dnacmp/dnacmp/cmd/internal/hugepages"
	"github.com/dnacmp/dnacmp/cmd/internal/memory"
)

// tuneHeap prepares the heap for a command on these files. It leaves alone what GOGC and GOMEMLIMIT have set.
func tuneHeap(paths []string, streamed bool, maxMemory byteSize) {
	const (
		defaultPercent = 100
		// At first the heap may reach 32 MB instead of 4. Many commands finish
		// before that, and the early collections would be a tenth of their time.
		earlyPercent = 800
		// Under --max-memory, garbage must not grow to the size of a chromosome that is in use.
		// Sequences hold no pointers, so the further collections are cheap.
		boundedPercent = 25
	)
	if debug.SetMemoryLimit(-1) != math.MaxInt64 {
		return
	}
	percent := debug.SetGCPercent(earlyPercent)
	switch size := hugePageBytes(paths, streamed); {
	case percent != defaultPercent:
		debug.SetGCPercent(percent)
	case maxMemory > 0: // and no huge pages, which round the memory in use up
		percent = boundedPercent
		debug.SetGCPercent(percent)
	case size > 0:
		hugepages.Reserve(size)
	}
	// The first collection finds this object unused.
	runtime.AddCleanup(new([64]byte), func(percent int) {
		debug.SetGCPercent(percent)
		keepHeapWithinLimit()
	}, percent)
}

// keepHeapWithinLimit has the collector work harder near the limit of a job. By itself it lets
// garbage grow to the size of the live data, so that data of half the limit would end the process.
func keepHeapWithinLimit() {
	if limit, ok := memory.Tightest(); ok {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		// The second bound covers a table that is allocated but not yet filled, which a cgroup does not count so far.
		debug.SetMemoryLimit(min(int64(stats.Sys)+limit.Free, limit.Size-limit.Size/10))
	}
}

// hugePageBytes returns how much of the heap to put on huge pages for these files, or 0 if they are too small.
// The least input was set on a matrix of 5,000 barcodes and on 34 Zika genomes, which gain about 5% at most.
func hugePageBytes(paths []string, streamed bool) int {
	const (
		leastInput  = 128 << 10
		heapPerByte = 12 // two bacterial genomes with their checkpoints; a search or many pairs need far less
		least, most = 32 << 20, 256 << 20
	)
	var input int64
	for i := 0; i < len(paths) && input*heapPerByte < most; i++ {
		switch info, err := os.Stat(paths[i]); {
		case err != nil:
		case streamed && info.Size() > least/heapPerByte && startsWithShortRecord(paths[i]):
			input += leastInput // marking all that the file's size allows would add 2% to 5% to a run on reads
		default:
			input += info.Size()
		}
	}
	if input < leastInput {
		return 0
	}
	return int(min(max(input*heapPerByte, least), most))
}

// startsWithShortRecord guesses whether a regular file is FASTA or FASTQ with a second header in its first 64 KB.
func startsWithShortRecord(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing was written
	var page [4 << 10]byte
	if _, err := file.ReadAt(page[:1], 0); err != nil || page[0] != '>' && page[0] != '@' {
		return false
	}
	for at, mark := int64(1), page[0]; at < 64<<10; at += int64(len(page)) {
		if n, _ := file.ReadAt(page[:], at); bytes.IndexByte(page[:n], mark) >= 0 {
			return true
		}
	}
	return false
}
