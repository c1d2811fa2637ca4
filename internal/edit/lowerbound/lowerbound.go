// Package lowerbound bounds from below what an alignment pays from a cell to the end of the table.
// It is the gap-chaining seed heuristic of A*PA (Groot Koerkamp and Ivanov 2024), on long windows.
//
// The query is cut into windows of myers.Height letters, and each window into seeds. An alignment
// of a window with e edits leaves all but e seeds whole, within e diagonals of each other. So
// counting seeds finds the few strips of diagonals where a window can be cheap, its matches, and
// proves a higher cost everywhere else. The bound is the cheapest chain of matches to the end.
package lowerbound

import (
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// Bound keeps its scratch memory between pairs. Its zero value is ready.
type Bound struct {
	table    myers.Table
	scanners []*scanner
	windows  []window
	Chains
}

// Compute fills Chains. They hold for the cells of alignments that cost upper or less, which must
// be at least the difference in length.
func (b *Bound) Compute(ctx context.Context, p *dp.Problem, upper int) (err error) {
	count := p.Query.Len() / myers.Height
	b.table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
	b.windows = slices.Grow(b.windows[:0], count)[:count]
	const fewestForAThread = 8 // windows; fewer take less time than waking a thread
	threads := max(min(p.Threads, count/fewestForAThread), 1)
	for len(b.scanners) < threads {
		b.scanners = append(b.scanners, new(scanner))
	}
	t := task{p, &b.table, upper, seedLength(upper, p.Query.Len())}
	if threads == 1 {
		err = b.scanners[0].scan(ctx, t, b.windows, 0)
	} else {
		err = b.scanInParallel(ctx, t, threads)
	}
	if err == nil {
		b.link(b.windows, p.Query.Len(), p.Target.Len())
	}
	return err
}

func (b *Bound) scanInParallel(ctx context.Context, t task, threads int) error {
	var group errgroup.Group
	// Windows differ in cost, so there are more parts than threads, but few: each indexes its own stretch of the target.
	count, parts := len(b.windows), 2*threads
	var taken atomic.Int64
	for _, s := range b.scanners[:threads] {
		group.Go(func() (err error) {
			for part := int(taken.Add(1)); part <= parts && err == nil; part = int(taken.Add(1)) {
				from, to := count*(part-1)/parts, count*part/parts
				err = s.scan(ctx, t, b.windows[from:to], from)
			}
			return err
		})
	}
	return group.Wait()
}
