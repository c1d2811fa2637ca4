package bitvector

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// tracer is the state of a traceback under the indel distance.
type tracer struct {
	cursor      dp.Cursor
	checkpoints []band
	// pv holds that vector of a stretch of columns. Word w of its column j is pv[origins[j]+w].
	pv      []uint64
	origins []int
}

// mostStored keeps the stored columns, in bytes, within a core's cache.
const mostStored = 512 << 10

// trace walks back from the end in s, preferring a match, then an insertion, then a deletion.
func (e *Engine) trace(ctx context.Context, s *dp.Solution) error {
	c := &e.tracer.cursor
	*c = dp.Cursor{Row: s.QueryEnd, Column: s.TargetEnd, Score: s.Distance, Path: s.Path}
	if c.Row > 0 {
		g := e.tracer.goal()
		e.begin(&g)
		if err := e.traceToBand(ctx, 0); err != nil {
			return err
		}
	}
	if c.Edit(dp.Insert, c.Row); !e.freeStart {
		c.Edit(dp.Delete, c.Column)
	}
	s.TargetStart, s.Path = c.Column, c.Path
	return nil
}

func (t *tracer) goal() goal {
	return goal{row: t.cursor.Row, column: t.cursor.Column, limit: t.cursor.Score}
}

// traceToBand moves the cursor back to the band's column, or to the first row. A stretch too large to store
// is halved, right half first. The left half then knows its end and its cost, so its band is narrower.
func (e *Engine) traceToBand(ctx context.Context, depth int) error {
	t, b := &e.tracer, &e.band
	if depth == len(t.checkpoints) {
		t.checkpoints = append(t.checkpoints, band{})
	}
	for t.cursor.Row > 0 && t.cursor.Column > b.column {
		columns := t.cursor.Column - b.column
		words := min(2*max(t.cursor.Score-b.lowest(), 0), t.cursor.Row)/64 + 4
		if columns <= stride || columns <= min(e.problem.Memory, mostStored)/8/words {
			return e.traceStored(ctx)
		}
		t.checkpoints[depth].copyFrom(b)
		if err := e.advance(ctx, b.column+columns/2, false); err != nil {
			return err
		}
		if err := e.traceToBand(ctx, depth+1); err != nil {
			return err
		}
		b.copyFrom(&t.checkpoints[depth])
	}
	return nil
}

// advance moves the band to a column, keeping the paths to the cursor.
func (e *Engine) advance(ctx context.Context, column int, store bool) (err error) {
	t, b, g := &e.tracer, &e.band, e.tracer.goal()
	for err == nil && b.column < column {
		b.fit(&g, e.freeStart)
		for range min(stride, column-b.column) {
			if e.step(); store {
				t.origins = append(t.origins, len(t.pv)-b.first)
				for i := range b.words {
					t.pv = append(t.pv, b.words[i].pv)
				}
			}
		}
		err = e.check(ctx)
	}
	return err
}

func (e *Engine) traceStored(ctx context.Context) error {
	t, c, p, from := &e.tracer, &e.tracer.cursor, e.problem, e.band.column
	t.pv, t.origins = t.pv[:0], t.origins[:0]
	if err := e.advance(ctx, c.Column, true); err != nil {
		return err
	}
	target, query := p.Target.Codes(), p.Query.Codes()
	for c.Row > 0 && c.Column > from {
		switch row := c.Row - 1; {
		case p.Relation.Matches(target[c.Column-1], query[row]):
			c.Match(1)
		case t.pv[t.origins[c.Column-1-from]+row/64]>>(row%64)&1 != 0:
			c.Edit(dp.Insert, 1)
		default:
			c.Edit(dp.Delete, 1)
		}
	}
	return nil
}
