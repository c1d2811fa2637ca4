package fasta

import (
	"os"
	"syscall"
	"unsafe"
)

// appendMoved appends from to a buffer that has room, and gives the pages of from back to the system as it
// goes, so that a chromosome that outgrows its buffer is never in memory twice. The content of from is lost.
func appendMoved(to, from []byte) []byte {
	const step = 4 << 20 // a bacterial genome is moved without a system call
	for page := os.Getpagesize(); len(from) > step; from = from[step:] {
		to = append(to, from[:step]...)
		skip := -int(uintptr(unsafe.Pointer(&from[0]))) & (page - 1)
		_ = syscall.Madvise(from[skip:skip+(step-skip)&^(page-1)], syscall.MADV_DONTNEED) // failure only keeps the pages
	}
	return append(to, from...)
}
