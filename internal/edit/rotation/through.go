package rotation

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// span is the columns from first to last, both included.
type span struct{ first, last int }

func (s span) plus(columns int) span { return span{s.first + columns, s.last + columns} }

// region is the part of the table between two paths. The zero region is the whole table.
type region struct{ left, right path }

// from returns the region as a table sees it that starts in a cell and goes forward.
func (r region) from(c cell) semiglobal.Bounds {
	if r.left == nil {
		return nil
	}
	return func(row int) (first, last int) {
		return r.left.enter(c.row+row).column - c.column, r.right.leave(c.row+row) - c.column
	}
}

// before is from for a table that goes backward.
func (r region) before(c cell) semiglobal.Bounds {
	if r.left == nil {
		return nil
	}
	return func(row int) (first, last int) {
		return c.column - r.right.leave(c.row-row), c.column - r.left.enter(c.row-row).column
	}
}

// aim makes the table that of target and query, anchored at their starts.
func (f *Finder) aim(target, query seqcode.Seq, within semiglobal.Bounds) *semiglobal.Table {
	t, p := &f.table, f.problem
	t.Target, t.Query, t.Rule, t.Relation, t.Memory = target, query, p.Rule, p.Relation, p.Memory
	t.Anchored, t.Within, t.Threads = true, within, p.Threads
	return t
}

// lastRow puts in costs those of the table's last row, for the given columns. One above limit may become dp.NoLimit.
func (f *Finder) lastRow(ctx context.Context, costs []int, columns span, limit int) (_ []int, err error) {
	costs = slices.Grow(costs[:0], columns.last-columns.first+1)[:columns.last-columns.first+1]
	for i := range costs {
		if costs[i] = dp.NoLimit; f.table.Query.Len() == 0 {
			costs[i] = columns.first + i // the table keeps no more of row 0 than its corner
		}
	}
	f.runs, err = f.table.Runs(ctx, f.runs[:0], prefilter.Span{From: columns.first, To: columns.last + 1}, limit)
	for _, run := range f.runs {
		for column := run.First; column <= run.Last; column++ {
			costs[column-columns.first] = run.Distance
		}
	}
	return costs, err
}

// through solves at once all paths that include a stretch, with one pass backward from it and one forward.
// It sets f.heads to the cost from each start to the stretch, and f.tails to that from the stretch to each end.
// Costs that would take a path above limit may be missing.
func (f *Finder) through(ctx context.Context, s stretch, within region, starts, ends span, limit int) (err error) {
	p := f.problem
	head := p.Query.Slice(0, s.first.row)
	f.arc.Arc(&p.Target, starts.first, s.first.column)
	f.backTarget.Reverse(&f.arc)
	f.backQuery.Reverse(&head)
	f.aim(f.backTarget, f.backQuery, within.before(s.first))
	f.heads, err = f.lastRow(ctx, f.heads, span{s.first.column - starts.last, s.first.column - starts.first}, limit-s.cost)
	if err != nil {
		return err
	}
	slices.Reverse(f.heads)
	f.arc.Arc(&p.Target, s.last.column, ends.last)
	f.aim(f.arc, p.Query.Slice(s.last.row, p.Query.Len()), within.from(s.last))
	f.tails, err = f.lastRow(ctx, f.tails, ends.plus(-s.last.column), max(limit-s.cost-slices.Min(f.heads), 0))
	return err
}

// bestThrough returns the best of the given rotations, whose paths all include a stretch, if it is within limit.
func (f *Finder) bestThrough(ctx context.Context, s stretch, within region, starts span, limit int) (best rotation, err error) {
	best.cost = dp.NoLimit
	if s.cost > limit {
		return best, nil
	}
	if err := f.through(ctx, s, within, starts, starts.plus(f.problem.Target.Len()), limit); err != nil {
		return best, err
	}
	for i, head := range f.heads {
		if r := (rotation{f.offset(starts.first + i), head + s.cost + f.tails[i]}); r.cost <= limit && r.beats(best) {
			best = r
		}
	}
	return best, nil
}
