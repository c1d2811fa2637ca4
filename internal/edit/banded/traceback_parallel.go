package banded

import (
	"context"
	"slices"
	"sync"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// editsForAThread take about 100 µs to trace, which repays starting a goroutine.
const editsForAThread = 1000

// tracePart is a part of a traceback that starts ahead of time, from a guess at the cell where the path
// crosses a checkpoint. It is used only if the path from below does arrive at that cell.
type tracePart struct {
	band     Band
	problem  dp.Problem
	from, to int // it walks from checkpoint to, up to checkpoint from
	guess    int // a column of checkpoint to
	cursor   dp.Cursor
	err      error
}

// traceInParallel is Trace on several threads.
func (b *Band) traceInParallel(ctx context.Context, count int, c *dp.Cursor) error {
	for len(b.traceParts) < count-1 {
		b.traceParts = append(b.traceParts, new(tracePart))
	}
	saved, traceParts := b.levels[0], b.traceParts[:count-1]
	var group sync.WaitGroup
	from := 0
	for i, s := range traceParts {
		s.from, s.to = from, saved.rows.Len()*(i+1)/count
		s.problem, from = *b.problem, s.to
		s.problem.Threads, s.problem.Memory = 1, b.problem.Memory/len(traceParts)/2
		group.Go(func() { s.run(ctx, saved) })
	}
	err := b.walkBack(ctx, saved, from, saved.rows.Len(), 0, c)
	group.Wait()
	for _, s := range slices.Backward(traceParts) {
		switch {
		case err != nil:
			return err
		case s.err != nil || c.Column != s.guess:
			err = b.walkBack(ctx, saved, s.from, s.to, 0, c)
		default:
			b.Work.FromThreads += s.to - s.from
			for _, run := range s.cursor.Path {
				c.Path.Prepend(run.Op, int(run.Len))
			}
			c.Row, c.Column, c.Score = s.cursor.Row, s.cursor.Column, s.cursor.Score
		}
	}
	return err
}

func (s *tracePart) run(ctx context.Context, saved *checkpoints) {
	s.band.Reset(&s.problem)
	row := saved.rows.At(s.to)
	near, _ := row.Valley()
	column, score := s.band.lowestNear(&row, min(near, row.Hi), 4*myers.SampleStride)
	s.guess, s.cursor = column, dp.Cursor{Row: row.Index, Column: column, Score: score, Path: s.cursor.Path[:0]}
	s.cursor.Reserve()
	s.err = s.band.walkBack(ctx, saved, s.from, s.to, 0, &s.cursor)
}

// lowestNear returns the first cell with the lowest score within reach of a column of the row.
func (b *Band) lowestNear(r *myers.Row, near, reach int) (column, score int) {
	lo := max(near-reach, r.Lo)
	b.scores = r.AppendScores(b.scores[:0], lo, min(near+reach, r.Hi))
	score = slices.Min(b.scores)
	return lo + slices.Index(b.scores, score), score
}
