package parallel

import (
	"context"
	"math"
	"runtime"

	"golang.org/x/sync/semaphore"

	"github.com/dnacmp/dnacmp/internal/edit/interpair"
)

const (
	// scratchPerLetter is a generous figure for what an Aligner needs besides its checkpoints.
	scratchPerLetter = 16
	leastShare       = 1 << 20
	mostCheckpoints  = 24 << 20
)

// scratchBudget divides a bound on memory. An Aligner never gives memory back, so half of the
// bound goes in equal shares to the workers' own aligners. A pair too long for a share
// borrows from the other half, for an aligner that is dropped afterwards.
type scratchBudget struct {
	workers         int
	checkpoints     int // bytes for each aligner; 0 is its default
	lanes           int // bytes for each worker's lane solver
	residentLetters int // the most letters in a pair that fits a worker's share

	lendable int
	loans    *semaphore.Weighted
}

// newScratchBudget takes a bound of 0 for none.
func newScratchBudget(bound, threads int) *scratchBudget {
	if bound <= 0 {
		return &scratchBudget{workers: threads, lanes: interpair.MostMemory, residentLetters: math.MaxInt}
	}
	half := max(bound/2, leastShare)
	workers := min(threads, half/leastShare)
	share := half / workers
	checkpoints, lanes := min(share/2, mostCheckpoints), min(share/8, interpair.MostMemory)
	return &scratchBudget{
		workers:         workers,
		checkpoints:     checkpoints,
		lanes:           lanes,
		residentLetters: (share - checkpoints - lanes) / scratchPerLetter,
		lendable:        half,
		loans:           semaphore.NewWeighted(int64(half)),
	}
}

// borrow waits until there is memory for a pair of so many letters, and then calls use.
func (b *scratchBudget) borrow(ctx context.Context, letters int, use func() error) error {
	loan := min(int64(b.checkpoints)+int64(letters)*scratchPerLetter, int64(b.lendable))
	if err := b.loans.Acquire(ctx, loan); err != nil {
		return err
	}
	defer b.loans.Release(loan)
	defer runtime.GC() // the next borrower then gets this memory instead of more
	return use()
}
