package main

import (
	"fmt"
	"math"

	"github.com/dnacmp/dnacmp/cmd/internal/memory"
)

// checkMemory returns an error such as "needs 6.7G of memory, and --max-memory is 1G",
// if so many more bytes would pass that flag or a limit of the machine or the job.
func (f *resourceFlags) checkMemory(bytes float64) error {
	// Any command may take this much, so it is not worth a refusal or reading the limits for.
	const negligible = 16 << 20
	need := byteSize(min(bytes, math.MaxInt/2))
	if f.maxMemory > 0 && need > f.maxMemory {
		return fmt.Errorf("needs %v of memory, and --max-memory is %v", &need, &f.maxMemory)
	}
	if need < negligible {
		return nil
	}
	if limit, ok := memory.Tightest(); ok && bytes > float64(limit.Free) {
		size, free := byteSize(min(limit.Size, math.MaxInt)), byteSize(min(limit.Free, math.MaxInt))
		return fmt.Errorf("needs %v of memory, and %s %v, of which %v is free", &need, limit.Source, &size, &free)
	}
	return nil
}
