package search

import "math"

// budget divides a bound on memory. A quarter goes to the index, a third to the workers, and
// a third to the sites that wait to be sorted.
type budget struct {
	workers   int
	traceback int // bytes for each worker
	blockSize int // the most ends in a block
	sites     int // bytes
}

const (
	// Without a bound these apply. More room for sites would save scanning a text again only where
	// there are so many that writing them takes longer.
	usualTraceback, usualSites, usualIndex = 24 << 20, 16 << 20, 256 << 20

	// smallestBlock keeps the overlap of the prefilter's lanes below half of its work.
	smallestBlock = 1 << 15
	// A worker needs workerBytes, and bytesPerEnd for its block: letters, codes, marks and candidates.
	workerBytes, bytesPerEnd = 1 << 20, 6
	// growth allows for a slice's spare room, and for the smaller ones that it leaves to the collector.
	growth = 4
)

// newBudget takes a bound of 0 for none. One too small for a single worker is exceeded.
func newBudget(bound, threads int) budget {
	if bound == 0 {
		return budget{workers: threads, traceback: usualTraceback / threads, blockSize: math.MaxInt, sites: usualSites}
	}
	third := bound / 3
	workers := max(1, min(threads, third/workerBytes))
	share := third / workers
	return budget{
		workers: workers, traceback: share / 4, blockSize: max(smallestBlock, share/2/bytesPerEnd),
		sites: min(max(third/growth, 64<<10), 4*usualSites),
	}
}

func indexMemory(bound int) int {
	if bound == 0 {
		return usualIndex
	}
	return min(bound/4, 4*usualIndex)
}
