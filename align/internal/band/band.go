// Package band solves the Levenshtein table inside a band: the cells whose score, plus a lower
// bound on the rest of the way, is within an upper bound on the distance.
package band

import (
	"context"

	"github.com/dnacmp/dnacmp/align/internal/diagonal"
	"github.com/dnacmp/dnacmp/align/internal/letters"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// wideFrom is the width of band from which the wide kernel is the faster one.
const wideFrom = 2000

// Band works on one problem at a time. Its zero value is ready for Reset.
type Band struct {
	problem       *pair.Problem
	rows, columns int
	seqs          letters.Pair
	table         stripe.Table
	sweeper       stripe.Sweeper
	tracer        stripe.Tracer
	search        diagonal.Search
	corner        stripe.Row
	working       [2]stripe.Row
	levels        []*checkpoints // one for each depth of the traceback
	scores        []int
	carrier       diagonal.Carrier
	// edits has, by stripes from the end, about what the last survey paid in each. It may be empty.
	edits []uint8
}

// Reset starts on a problem, neither of whose sequences is empty.
func (b *Band) Reset(p *pair.Problem) {
	b.problem, b.rows, b.columns = p, p.Query.Len(), p.Target.Len()
	b.seqs = letters.NewPair(&p.Target, &p.Query, p.Relation)
	b.table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
	b.corner.SetFlat(0, 0, 0, 0)
	b.edits = b.edits[:0]
}

// Solve returns the distance, if it is at most bound. ahead may be nil; otherwise ahead[i] is a
// lower bound on the cost of aligning the last i*stripe.Height letters of the query.
func (b *Band) Solve(ctx context.Context, bound int, ahead []int) (distance int, found bool, err error) {
	g := goal{row: b.rows, column: b.columns, bound: bound, ahead: ahead}
	var saved *checkpoints
	if b.problem.Trace {
		saved = b.level(0, &b.corner, &g)
	}
	last, err := b.descend(ctx, b.corner, &g, b.rows, saved, b.problem.Progress)
	if last == nil {
		return 0, false, err
	}
	return last.HiScore, true, nil
}

// Exceeds tries to show that the distance is above bound, which after a survey that found long
// sparse stretches is much cheaper than Solve. It may fail to although it is so.
func (b *Band) Exceeds(ctx context.Context, bound int) (bool, error) {
	g := goal{row: b.rows, column: b.columns, bound: bound, relaxed: true}
	last, err := b.descend(ctx, b.corner, &g, b.rows, nil, nil)
	return last == nil && err == nil, err
}

// descend carries top down the band to row stop, and returns nil if the band dies on the way.
func (b *Band) descend(ctx context.Context, top stripe.Row, g *goal, stop int, saved *checkpoints, progress func(float64)) (*stripe.Row, error) {
	row := &b.working[1]
	if !g.trim(&top) {
		return nil, nil
	}
	for above := &top; above.Index < stop; above = row {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row = b.other(row)
		if stop < b.rows || !b.leap(above, g, row, saved) {
			height := b.sweeper.Begin(&b.table, above.Index, b.height(above, g))
			if err := b.sweep(ctx, above, height, g.reach(above, height), row, saved); err != nil {
				return nil, err
			}
		}
		if !g.trim(row) {
			return nil, nil
		}
		if progress != nil && row.Hi-row.Lo > wideFrom {
			// The band narrows towards the end, so the work done is ahead of the rows done.
			left := 1 - float64(row.Index)/float64(stop)
			progress(1 - left*left)
		}
	}
	return row, nil
}

func (b *Band) other(row *stripe.Row) *stripe.Row {
	if row == &b.working[0] {
		return &b.working[1]
	}
	return &b.working[0]
}

// sweep computes the stripe that the sweeper has begun, and keeps what a traceback needs.
func (b *Band) sweep(ctx context.Context, top *stripe.Row, height, hi int, bottom *stripe.Row, saved *checkpoints) error {
	var record []stripe.Step
	if saved != nil && saved.offer(top) && height <= stripe.Height {
		record = saved.record(stripe.NarrowSteps(top.Lo, hi))
	}
	return b.sweeper.Sweep(ctx, top, hi, bottom, record)
}

// height picks the next stripe's height. A taller one spreads the wide kernel's cost a step over
// more cells, but overhangs the band by more.
func (b *Band) height(top *stripe.Row, g *goal) int {
	width, height := top.Hi-top.Lo, stripe.Height
	if width < wideFrom {
		return height
	}
	// Half of the remaining rows at most, so that a traceback can always split a segment.
	for height < min(8192, (g.row-top.Index)/2-stripe.Height) && height*height < 400*width {
		height += stripe.Height
	}
	if height > stripe.Height && !b.table.AllowWide() {
		return stripe.Height
	}
	return height
}
