package banded

import (
	"cmp"
	"context"
	"errors"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/edit/wfa"
)

// errOffPath says that a cursor's score is not that of its cell. Only a guessed cursor can meet it.
var errOffPath = errors.New("the traceback has left the optimal path")

// Trace moves a cursor from the last cell to row 0, along the textbook path. It follows a Solve
// that found the distance, or an exact Estimate, of a problem that asks for a trace.
// chain, which may be nil, has cells that the path probably passes. It decides only the time.
func (b *Band) Trace(ctx context.Context, chain []anchor.Cell, c *dp.Cursor) error {
	saved := b.levels[0]
	if threads := min(b.problem.Threads, c.Score/editsForAThread, saved.rows.Len()/4); threads > 1 {
		return b.traceInParallel(ctx, threads, chain, c)
	}
	return b.walkBack(ctx, saved, 0, saved.rows.Len(), 0, c)
}

// walkBack solves the segments below checkpoints from to to-1, last first. The cursor gives each
// its end cell and that cell's exact score, so its band is narrow and holds every optimal path.
func (b *Band) walkBack(ctx context.Context, saved *checkpoints, from, to, depth int, c *dp.Cursor) error {
	for i := to - 1; i >= from; i-- {
		top := saved.rows.At(i)
		c.Match(b.seqs.MatchesBefore(c.Column, c.Row, min(c.Row-top.Index, c.Column)))
		if c.Column < top.Lo {
			return errOffPath
		}
		if saved.records[i].Steps != nil && b.inOneStripe(&top, c) {
			b.Work.FromRecords++
			b.table.Walk(saved.records[i], c)
		}
		if c.Row > top.Index {
			if err := b.segment(ctx, depth, top, c); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *Band) inOneStripe(top *myers.Row, c *dp.Cursor) bool {
	return c.Row-top.Index <= b.table.NarrowHeight(top.Index)
}

// segment moves the cursor back to row top, in the cheapest way that fits the memory.
func (b *Band) segment(ctx context.Context, depth int, top myers.Row, c *dp.Cursor) error {
	g := goal{row: c.Row, column: c.Column, bound: c.Score}
	switch {
	case b.traceWithoutGaps(&top, c):
		return nil
	case !g.trim(&top):
		return errOffPath
	case top.Hi-top.Lo <= fewEdits && c.Score-top.Min(c.Score) <= fewEdits:
		return b.traceFewEdits(&top, c)
	case b.inOneStripe(&top, c):
		return b.tracer.Trace(ctx, &b.sweeper, &b.table, &top, c, b.problem.Memory>>(depth+1))
	}
	// The stripe that holds the cursor is left to the next depth.
	p := pass{goal: g, stop: max(c.Row-myers.Height, top.Index+1), saved: b.level(depth+1, &top, &g)}
	last, alive, err := b.descend(ctx, top, &p)
	if !alive {
		return cmp.Or(err, errOffPath)
	}
	p.saved.offer(&last)
	return b.walkBack(ctx, p.saved, 0, p.saved.rows.Len(), depth+1, c)
}

// traceWithoutGaps moves the cursor straight up its diagonal to row top, if that is optimal. The textbook path
// prefers the diagonal, so it is then this one. That spares the table for runs of N and for SNPs between strains.
func (b *Band) traceWithoutGaps(top *myers.Row, c *dp.Cursor) bool {
	rows := c.Row - top.Index
	column := c.Column - rows
	if column < top.Lo || column > top.Hi {
		return false
	}
	if edits := c.Score - top.Score(column); b.countMismatches(column, top.Index, rows, edits) != edits {
		return false
	}
	target, query := b.problem.Target.Codes(), b.problem.Query.Codes()
	for c.Row > top.Index {
		c.Match(b.seqs.MatchesBefore(c.Column, c.Row, c.Row-top.Index))
		run := 0
		for c.Row-run > top.Index && !b.problem.Relation.Matches(target[c.Column-run-1], query[c.Row-run-1]) {
			run++
		}
		c.Edit(dp.Substitute, run)
	}
	b.Work.WithoutGaps++
	return true
}

// countMismatches compares so many letters from a cell on. It may stop once the count is above most.
func (b *Band) countMismatches(column, row, length, most int) (count int) {
	const low = 0x7f7f7f7f7f7f7f7f
	for left := length; left > 0 && count <= most; {
		if left -= b.seqs.MatchesBefore(column+left, row+left, left); left == 0 {
			break
		}
		differ := b.seqs.Differ(column+left-8, row+left-8) >> (8 * max(8-left, 0))
		count, left = count+bits.OnesCount64((differ&low+low|differ)&^low), left-8
	}
	return count
}

// fewEdits is the size of segment up to which diagonal transition beats a stripe. It halves the time of 1 Mbp at 1%.
const fewEdits = 28

func (b *Band) traceFewEdits(top *myers.Row, c *dp.Cursor) error {
	b.scores = top.AppendScores(b.scores[:0], top.Lo, top.Hi)
	b.search.Begin(b.seqs, wfa.Task{
		Row: top.Index, Column: top.Lo, Scores: b.scores,
		EndRow: c.Row, EndColumn: c.Column, Limit: c.Score,
	})
	if b.search.RunTo(c.Score) != wfa.Reached || b.search.Score() != c.Score {
		return errOffPath
	}
	b.Work.FromDiagonals++
	b.search.Trace(c)
	return nil
}
