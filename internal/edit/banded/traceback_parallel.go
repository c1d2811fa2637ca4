package banded

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

const (
	// editsForAThread take about 100 µs to trace, which repays starting a goroutine.
	editsForAThread = 1000
	// partsForAThread evens out the work: in two S. aureus genomes, nine tenths of it are in one half of the checkpoints.
	partsForAThread = 16
)

// tracePart is a part of a traceback that starts ahead of time, from a guess at the cell where the path
// crosses a checkpoint. It is used only if the path from below does arrive at that cell.
type tracePart struct {
	from, to int // it walks from checkpoint to, up to checkpoint from
	guess    int // a column of checkpoint to
	cursor   dp.Cursor
	err      error
}

// traceHelper is the memory of a thread that traces parts.
type traceHelper struct {
	band    Band
	problem dp.Problem
	runs    dp.Path // of all its parts
}

// traceInParallel is Trace on several threads. The helpers take parts from the top of the table,
// until they meet the calling thread, which works up from the bottom.
func (b *Band) traceInParallel(ctx context.Context, threads int, chain []anchor.Cell, c *dp.Cursor) error {
	for len(b.traceHelpers) < threads-1 {
		b.traceHelpers = append(b.traceHelpers, new(traceHelper))
	}
	saved, helpers := b.levels[0], b.traceHelpers[:threads-1]
	parts := make([]tracePart, min(threads*partsForAThread, saved.rows.Len()/4))
	for i := range parts {
		parts[i].from, parts[i].to = saved.rows.Len()*i/len(parts), saved.rows.Len()*(i+1)/len(parts)
	}
	// Each thread has its first part already.
	var untaken, lastHelped atomic.Int64
	untaken.Store(int64(len(parts) - threads))
	lastHelped.Store(int64(len(helpers) - 1))
	var group sync.WaitGroup
	mostRuns := 2 * min(c.Score, c.Row, c.Column)
	for first, h := range helpers {
		h.problem = *b.problem
		h.problem.Threads, h.problem.Memory = 1, b.problem.Memory/len(helpers)/2
		group.Go(func() {
			h.band.Reset(&h.problem)
			h.runs = slices.Grow(h.runs[:0], mostRuns/threads)
			for h.trace(ctx, saved, chain, &parts[first]); untaken.Add(-1) >= 0; {
				h.trace(ctx, saved, chain, &parts[lastHelped.Add(1)])
			}
		})
	}
	own := len(parts) - 1
	err := b.walkBack(ctx, saved, parts[own].from, parts[own].to, 0, c)
	for err == nil && untaken.Add(-1) >= 0 {
		own--
		err = b.walkBack(ctx, saved, parts[own].from, parts[own].to, 0, c)
	}
	group.Wait()
	for i := own - 1; i >= 0 && err == nil; i-- {
		err = b.takeOver(ctx, &parts[i], c)
	}
	return err
}

// takeOver moves the cursor across a helper's part, which it traces again if the guess was wrong.
func (b *Band) takeOver(ctx context.Context, part *tracePart, c *dp.Cursor) error {
	if part.err != nil || c.Column != part.guess {
		return b.walkBack(ctx, b.levels[0], part.from, part.to, 0, c)
	}
	b.Work.FromThreads += part.to - part.from
	for _, run := range part.cursor.Path {
		c.Path.Prepend(run.Op, int(run.Len))
	}
	c.Row, c.Column, c.Score = part.cursor.Row, part.cursor.Column, part.cursor.Score
	return nil
}

func (h *traceHelper) trace(ctx context.Context, saved *checkpoints, chain []anchor.Cell, part *tracePart) {
	row := saved.rows.At(part.to)
	column, score := h.band.lowestNear(&row, min(max(likelyColumn(&row, chain), row.Lo), row.Hi), 4*myers.SampleStride)
	used := len(h.runs)
	part.guess, part.cursor = column, dp.Cursor{Row: row.Index, Column: column, Score: score, Path: h.runs[used:]}
	part.err = h.band.walkBack(ctx, saved, part.from, part.to, 0, &part.cursor)
	if used += len(part.cursor.Path); used <= cap(h.runs) {
		h.runs = h.runs[:used]
	} else {
		h.runs = make(dp.Path, 0, used) // the earlier parts keep the old memory
	}
}

// likelyColumn returns about where the path crosses a row: where the score is lowest, unless the chain
// is far from there, as after a long gap. In a nanopore read, the path strays from the chain by hundreds of columns.
func likelyColumn(row *myers.Row, chain []anchor.Cell) int {
	const far = 2000
	valley, _ := row.Valley()
	if next := slices.IndexFunc(chain, func(cell anchor.Cell) bool { return cell.Row >= row.Index }); next >= 0 {
		if column := chain[next].Column - (chain[next].Row - row.Index); max(column-valley, valley-column) > far {
			return column
		}
	}
	return valley
}

// lowestNear returns the first cell with the lowest score within reach of a column of the row.
func (b *Band) lowestNear(r *myers.Row, near, reach int) (column, score int) {
	lo := max(near-reach, r.Lo)
	b.scores = r.AppendScores(b.scores[:0], lo, min(near+reach, r.Hi))
	score = slices.Min(b.scores)
	return lo + slices.Index(b.scores, score), score
}
