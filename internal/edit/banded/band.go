// Package banded solves the Levenshtein table inside a band: the cells whose score, plus a lower
// bound on the rest of the way, is within an upper bound on the distance.
package banded

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/lowerbound"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// wideFrom is the width of band from which the wide kernel is the faster one, by BenchmarkKernels of package myers.
const wideFrom = 2000

// Band works on one problem at a time. Its zero value is ready for Reset.
type Band struct {
	problem       *dp.Problem
	rows, columns int
	seqs          seqcode.Pair
	table         myers.Table
	sweeper       myers.Sweeper
	tracer        myers.Tracer
	search        wfa.Search
	corner        myers.Row
	working       [2]myers.Row
	levels        []*checkpoints // one for each depth of the traceback
	scores        []int
	pipeline      pipeline
	traceHelpers  []*traceHelper
	stepper       wfa.RowStepper
	// edits has, by stripes from the end, about what the last Estimate paid in each. It may be empty.
	edits []uint8
	Work  Work
}

// Work counts what a Band has done since Reset. Tests read it to see which method ran, since no result shows that.
type Work struct {
	// Cells were computed in stripes, WideCells of them by the bit-sliced kernel.
	Cells, WideCells int
	// SparseRows were crossed by diagonal transition, and SharedRows by several threads.
	SparseRows, SharedRows int
	// The traceback took so many segments along one diagonal, from a record, by diagonal transition, and from another thread.
	WithoutGaps, FromRecords, FromDiagonals, FromThreads int
}

// Reset starts on a problem, neither of whose sequences is empty.
func (b *Band) Reset(p *dp.Problem) {
	b.problem, b.rows, b.columns = p, p.Query.Len(), p.Target.Len()
	b.seqs = seqcode.NewPair(&p.Target, &p.Query, p.Relation)
	b.table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
	b.corner.SetFlat(0, 0, 0, 0)
	b.edits, b.Work = b.edits[:0], Work{}
}

// Solve returns the distance, if it is at most bound. Where lower is nil, the gap to the last cell is the only lower bound.
func (b *Band) Solve(ctx context.Context, bound int, lower *lowerbound.Chains) (distance int, found bool, err error) {
	p := pass{goal: goal{row: b.rows, column: b.columns, bound: bound, lower: lower}, stop: b.rows, progress: b.problem.Progress}
	if b.problem.Trace {
		p.saved = b.level(0, &b.corner, &p.goal)
	}
	last, alive, err := b.descend(ctx, b.corner, &p)
	return last.HiScore, alive, err
}

// Exceeds reports true if it can show that the distance is above bound; false says nothing. It is Solve, but in sparse
// stretches it leaves the scores that are well above the best as they were. They are then too low, which is safe for this question.
func (b *Band) Exceeds(ctx context.Context, bound int) (bool, error) {
	p := pass{goal: goal{row: b.rows, column: b.columns, bound: bound, relaxed: true}, stop: b.rows}
	_, alive, err := b.descend(ctx, b.corner, &p)
	return !alive && err == nil, err
}

// pass is one run down the band.
type pass struct {
	goal
	stop     int          // the pass ends at the first row from here on
	saved    *checkpoints // or nil
	progress func(done float64)
}

// report tells the progress at a row, if the band is wide enough for that to take time.
func (p *pass) report(row *myers.Row) {
	if p.progress != nil && row.Hi-row.Lo > wideFrom {
		// The band narrows towards the end, so the work done is ahead of the rows done.
		left := 1 - float64(row.Index)/float64(p.stop)
		p.progress(1 - left*left)
	}
}

// descend moves a row down the band, and reports whether any of its cells stay live.
func (b *Band) descend(ctx context.Context, row myers.Row, p *pass) (last myers.Row, alive bool, err error) {
	for below := &b.working[0]; p.trim(&row); row, below = *below, b.other(below) {
		if row.Index >= p.stop {
			return row, true, nil
		}
		if err := ctx.Err(); err != nil {
			return row, false, err
		}
		p.report(&row)
		switch {
		case p.stop == b.rows && b.crossSparse(&row, &p.goal, below, p.saved):
		case b.pipeline.pays(&row, p, b.problem.Threads):
			err = b.pipeline.run(ctx, b, row, *p, below)
			b.Work.SharedRows += below.Index - row.Index
		default:
			height := b.sweeper.Begin(&b.table, row.Index, b.height(row.Hi-row.Lo, p.row-row.Index))
			err = b.sweep(ctx, &row, height, p.reach(&row, height), below, p.saved)
		}
		if err != nil {
			return row, false, err
		}
	}
	return row, false, nil
}

func (b *Band) other(row *myers.Row) *myers.Row {
	if row == &b.working[0] {
		return &b.working[1]
	}
	return &b.working[0]
}

// sweep computes the stripe that the sweeper has begun, and keeps what a traceback needs.
func (b *Band) sweep(ctx context.Context, top *myers.Row, height, hi int, bottom *myers.Row, saved *checkpoints) error {
	var record *myers.Record
	if saved != nil && saved.offer(top) && height <= myers.Height {
		record = saved.record(top, hi)
	}
	cells := height * (hi - top.Lo)
	if b.Work.Cells += cells; height > myers.Height {
		b.Work.WideCells += cells
	}
	return b.sweeper.Sweep(ctx, top, hi, bottom, record)
}

// height picks the next stripe's height. A taller one spreads the wide kernel's cost a step over
// more cells, but overhangs the band by more. The time of bacterial genomes is flat within a factor of 2 of this balance.
func (b *Band) height(width, rowsLeft int) int {
	height := myers.Height
	if width < wideFrom || !b.table.AllowWide() {
		return height
	}
	// Half of the remaining rows at most, so that a traceback can always split a segment.
	for height < min(8192, rowsLeft/2-myers.Height) && height*height < 25*simd.Active.Bits()/16*width {
		height += myers.Height
	}
	return height
}
