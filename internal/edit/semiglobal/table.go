// Package semiglobal aligns a whole query with a part of a target, at unit cost.
package semiglobal

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Run is the neighbouring ends First to Last, which share a distance. End e comes after e target letters.
type Run struct{ First, Last, Distance int }

// Bounds returns the first and the last column that matter in a row. Neither may fall from one row to the next.
type Bounds func(row int) (first, last int)

// Table answers questions about the edit table of a pair, by computing only the band of it that they need.
// Set its fields, and change them between calls at will; it keeps its scratch memory.
type Table struct {
	Target, Query seqcode.Seq
	Rule          seqcode.Rule
	Relation      seqcode.Relation
	// Anchored ties alignments to the target's start. Otherwise they start anywhere.
	Anchored bool
	// Within, if not nil, confines the table. An end is then exact if its textbook path keeps within the bounds.
	Within Bounds
	// Memory is the budget in bytes for a traceback.
	Memory int
	// Threads may share a wide band. 0 means 1.
	Threads int

	stripes  myers.Table
	sweeper  *myers.Sweeper
	word     myers.Word
	first    myers.Row
	working  [2]myers.Row
	pass     pass
	pipeline myers.Pipeline
	traceback
	// These count the work done, for tests.
	cells, wideStripes, pipelines, downwardBatches int
}

// Runs appends the runs of the given ends whose distance is within limit.
func (t *Table) Runs(ctx context.Context, runs []Run, ends prefilter.Span, limit int) ([]Run, error) {
	return t.lastRow(ctx, runs, ends, limit, false)
}

func (t *Table) lastRow(ctx context.Context, runs []Run, ends prefilter.Span, limit int, falling bool) ([]Run, error) {
	g := goal{row: t.Query.Len(), from: ends.From, to: ends.To - 1, limit: limit}
	last, err := t.descend(ctx, t.open(&g), pass{goal: g, stop: g.row, every: g.row})
	if last == nil {
		return runs, err
	}
	return g.appendRuns(runs, last, falling), nil
}

// open returns row 0, as far as it matters for g.
func (t *Table) open(g *goal) *myers.Row {
	t.stripes.Reset(&t.Target, &t.Query, t.Rule, t.Relation)
	t.stripes.FreeStart = !t.Anchored
	lo, hi := max(0, g.from-g.row-g.limit), max(0, min(g.to, g.to-g.row+g.limit))
	if t.Anchored {
		// A row rises by one a column outside its range, as this one does.
		lo, hi = 0, 0
	}
	t.first.SetFlat(0, lo, hi, 0)
	return &t.first
}

// trim cuts a row down to the cells that are within the bounds and may reach g, and reports whether it has any.
func (t *Table) trim(r *myers.Row, g *goal) bool {
	if t.Within != nil {
		first, _ := t.Within(r.Index)
		if first > r.Hi {
			return false
		}
		r.RaiseLo(max(first, r.Lo))
	}
	return g.trim(r)
}

// reach returns the last column that can be live, height rows below a trimmed row.
// Scores never fall along a diagonal, so one that is dead in this row is dead below.
func (t *Table) reach(top *myers.Row, height int, g *goal) int {
	if t.Within != nil {
		// The row may end at its bound, and not at its last live cell.
		_, last := t.Within(top.Index + height)
		return min(top.Hi+height+g.limit-top.HiScore, last, g.to)
	}
	if t.Anchored && top.Index == 0 {
		return min(g.limit+height, g.to)
	}
	return min(top.Hi+height, g.to)
}
