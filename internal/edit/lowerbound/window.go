// Package lowerbound gives a lower bound on the cost of aligning the rest of the query.
//
// The query is cut into windows of stripe.Height letters. Any alignment pays, in each window, at
// least that window's distance to the best stretch of the target on the diagonals that the
// alignment can use. Seeds rule out most stretches: an alignment with e edits leaves all but e of
// the window's seeds whole, within e diagonals of each other. The few strips of diagonals with
// enough whole seeds are computed exactly.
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
	ahead    []int
}

// Compute returns ahead, where ahead[i] is at most what an alignment of cost upper or less pays
// for the last i*stripe.Height letters of the query. It is valid until the next call.
// upper must be at least the difference in length.
func (b *Bound) Compute(ctx context.Context, p *dp.Problem, upper int) (ahead []int, err error) {
	windows := p.Query.Len() / myers.Height
	b.table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
	b.ahead = slices.Grow(b.ahead[:0], windows+1)[:windows+1]
	costs := b.ahead[1:]
	const fewestForAThread = 8
	threads := max(min(p.Threads, windows/fewestForAThread), 1)
	for len(b.scanners) < threads {
		b.scanners = append(b.scanners, new(scanner))
	}
	t := task{p, &b.table, upper, seedLength(upper, p.Query.Len())}
	if threads == 1 {
		err = b.scanners[0].scan(ctx, t, costs, 0)
	} else {
		err = b.scanInParallel(ctx, t, threads)
	}
	slices.Reverse(costs)
	b.ahead[0] = 0
	for i := range costs {
		b.ahead[i+1] += b.ahead[i]
	}
	return b.ahead, err
}

func (b *Bound) scanInParallel(ctx context.Context, t task, threads int) error {
	var group errgroup.Group
	// Windows differ in cost, so there are more shares than threads. Each has to index its own stretch.
	costs, shares := b.ahead[1:], 4*threads
	var taken atomic.Int64
	for _, s := range b.scanners[:threads] {
		group.Go(func() (err error) {
			for share := shares - int(taken.Add(1)); share >= 0 && err == nil; share = shares - int(taken.Add(1)) {
				from, to := len(costs)*share/shares, len(costs)*(share+1)/shares
				err = s.scan(ctx, t, costs[from:to], from)
			}
			return err
		})
	}
	return group.Wait()
}
