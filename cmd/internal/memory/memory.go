// Package memory finds out how much more memory the process may take on Linux, from the
// machine's size, ulimit, and the control groups by which containers and clusters bound a job.
package memory

import (
	"io/fs"
	"os"
	"strconv"
	"strings"
)

// Limit is one bound on the memory of the process. Sizes are in bytes.
type Limit struct {
	// Source begins a sentence that Size ends, such as "ulimit -v allows".
	Source string
	Size   int64
	// Free is what further data may take: Size, less what is in use and a reserve for the Go runtime.
	Free int64
}

// Tightest returns the limit that leaves the least. It knows none on other systems than Linux.
func Tightest() (Limit, bool) { return tightest(os.DirFS("/")) }

// UntouchedCounts reports whether a limit applies to all mapped memory, and not only to the pages in use.
func UntouchedCounts() bool {
	const strictAccounting = 2
	root := os.DirFS("/")
	limits := read(root, "proc/self/limits")
	return numberAfter(limits, addressLimit) > 0 || numberAfter(limits, dataLimit) > 0 ||
		numberAfter(read(root, "proc/sys/vm/overcommit_memory"), "") == strictAccounting
}

// The names of ulimit -v and -d in /proc/self/limits.
const addressLimit, dataLimit = "Max address space", "Max data size"

func tightest(root fs.FS) (least Limit, found bool) {
	// The runtime takes addresses in steps of 64 MiB, and its own tables and the garbage need room too.
	const addressStep, reserveShare = 64 << 20, 16
	status, limits := read(root, "proc/self/status"), read(root, "proc/self/limits")
	inUse := func(field string) int64 { return numberAfter(status, field) << 10 }
	consider := func(source string, size, used int64) {
		free := max(size-used, 0)
		free -= free / reserveShare
		if size > 0 && (!found || free < least.Free) {
			least, found = Limit{source, size, free}, true
		}
	}
	consider("this machine has", numberAfter(read(root, "proc/meminfo"), "MemTotal:")<<10, inUse("VmRSS:"))
	consider("the cgroup of this job allows", cgroupLimit(root), inUse("VmRSS:"))
	consider("ulimit -v allows", numberAfter(limits, addressLimit), inUse("VmSize:")+addressStep)
	consider("ulimit -d allows", numberAfter(limits, dataLimit), inUse("VmData:"))
	return least, found
}

// read returns "" for a file that cannot be read, which then sets no limit.
func read(root fs.FS, path string) string {
	text, _ := fs.ReadFile(root, path)
	return string(text)
}

// numberAfter returns the number that follows label at the start of a line. It returns 0
// where there is none, as for "max" and "unlimited".
func numberAfter(text, label string) int64 {
	for line := range strings.Lines(text) {
		rest, ok := strings.CutPrefix(line, label)
		if words := strings.Fields(rest); ok && len(words) > 0 {
			if number, err := strconv.ParseInt(words[0], 10, 64); err == nil {
				return number
			}
		}
	}
	return 0
}
