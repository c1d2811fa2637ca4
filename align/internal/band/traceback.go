package band

import (
	"context"

	"github.com/dnacmp/dnacmp/align/internal/diagonal"
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/align/internal/stripe"
)

// Trace moves a cursor from the last cell to row 0, along the textbook path. It follows a Solve
// that found the distance, or an exact Survey, of a problem that asks for a trace.
func (b *Band) Trace(ctx context.Context, c *pair.Cursor) error { return b.walkBack(ctx, 0, c) }

// walkBack solves the segments between the checkpoints of one depth, last first. The cursor gives
// each its end cell and that cell's exact score, so its band is narrow and holds every optimal path.
func (b *Band) walkBack(ctx context.Context, depth int, c *pair.Cursor) error {
	saved := b.levels[depth]
	for i := saved.shelf.Len() - 1; i >= 0; i-- {
		top := saved.shelf.At(i)
		c.Match(b.seqs.MatchesBefore(c.Column, c.Row, min(c.Row-top.Index, c.Column)))
		if saved.records[i].Steps != nil && b.inOneStripe(&top, c) {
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

func (b *Band) inOneStripe(top *stripe.Row, c *pair.Cursor) bool {
	return c.Row-top.Index <= b.table.NarrowHeight(top.Index)
}

// segment moves the cursor back to row top, in the cheapest way that fits the memory.
func (b *Band) segment(ctx context.Context, depth int, top stripe.Row, c *pair.Cursor) error {
	g := goal{row: c.Row, column: c.Column, bound: c.Score}
	g.trim(&top)
	switch {
	case b.traceFewEdits(&top, c):
		return nil
	case b.inOneStripe(&top, c):
		return b.tracer.Trace(ctx, &b.sweeper, &b.table, &top, c, b.problem.Memory>>(depth+1))
	}
	// The stripe that holds the cursor is left to the next depth.
	p := pass{goal: g, stop: max(c.Row-stripe.Height, top.Index+1), saved: b.level(depth+1, &top, &g)}
	last, _, err := b.descend(ctx, top, &p)
	if err != nil {
		return err
	}
	p.saved.offer(&last)
	return b.walkBack(ctx, depth+1, c)
}

// traceFewEdits uses diagonal transition if the segment has so few edits that it beats a stripe.
func (b *Band) traceFewEdits(top *stripe.Row, c *pair.Cursor) bool {
	const fewEdits = 28
	if top.Hi-top.Lo > fewEdits || c.Score-top.Min(c.Score) > fewEdits {
		return false
	}
	b.scores = top.AppendScores(b.scores[:0], top.Lo, top.Hi)
	b.search.Begin(b.seqs, diagonal.Task{
		Row: top.Index, Column: top.Lo, Scores: b.scores,
		EndRow: c.Row, EndColumn: c.Column, Limit: c.Score,
	})
	b.search.RunTo(c.Score)
	b.search.Trace(c)
	return true
}
