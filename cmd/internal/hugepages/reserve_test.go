//go:build linux && (amd64 || arm64) && !purego

package hugepages

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/dnacmp/dnacmp/cmd/internal/memory"
)

// marked reports whether the mapping that holds a byte has the request for huge pages.
func marked(t *testing.T, b *byte) bool {
	t.Helper()
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	address, inside := uintptr(unsafe.Pointer(b)), false
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &from, &to); err == nil {
			inside = from <= address && address < to
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			return strings.Contains(line, " hg")
		}
	}
	return false
}

func TestLaterAllocationsLieInTheMarkedMemory(t *testing.T) {
	if !onRequest() || memory.UntouchedCounts() {
		t.Skip("this system does not give huge pages on request")
	}
	probe, err := unix.Mmap(-1, 0, hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		t.Fatal(err)
	}
	if unix.Madvise(probe, unix.MADV_HUGEPAGE) != nil || !marked(t, &probe[0]) {
		t.Skip("the request leaves no mark here, as under an emulator")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	before := make([]byte, 12<<20)
	if marked(t, &before[len(before)/2]) {
		t.Fatal("the heap was marked already")
	}
	Reserve(2 * stackBytes)
	// The goroutines may still be ending.
	for range 20 {
		time.Sleep(10 * time.Millisecond)
		if after := make([]byte, stackBytes/2); marked(t, &after[len(after)/2]) {
			return
		}
	}
	t.Error("no allocation lies in the marked memory")
}
