package myers

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Record is the steps of a narrow stripe, or a stretch of them.
type Record struct {
	// Top is the row above the stripe, and Lo its left edge.
	Top, Lo int
	// Steps starts at step First.
	First int
	Steps []Step
}

// Walk moves a cursor inside the stripe back along the textbook path, until it reaches
// row Top or needs a step that the record lacks.
func (t *Table) Walk(r Record, c *dp.Cursor) {
	walk(seqcode.NewPair(&t.target, &t.query, t.relation), r, r.Top+t.NarrowHeight(r.Top)-Height, c)
	if c.Column == r.Lo {
		c.Edit(dp.Insert, c.Row-r.Top)
	}
}

// walk also stops at column Lo. The stripe's first bit is at firstRow.
func walk(seqs seqcode.Pair, r Record, firstRow int, c *dp.Cursor) {
	for {
		// Matching letters are always an optimal diagonal step.
		room := min(c.Row-r.Top, c.Column-r.Lo)
		matches := seqs.MatchesBefore(c.Column, c.Row, room)
		c.Match(matches)
		bit := c.Row - 1 - firstRow
		step := c.Column - 1 - r.Lo + bit>>6 - r.First
		if matches == room || step < 0 || step >= len(r.Steps) {
			return
		}
		w := slot(bit>>6) & 7
		d0, pv := r.Steps[step][0][w]>>(bit&63)&1, r.Steps[step][1][w]>>(bit&63)&1
		c.Step(int(d0^1), int(pv))
	}
}

// Tracer walks back through narrow stripes that were not recorded.
type Tracer struct {
	steps  []Step
	states []narrowState
	bottom Row
}

// Trace moves a cursor in the stripe below top back to that row, recording about memory bytes at
// a time. A stripe too long for that is computed twice, and recorded from right to left.
func (t *Tracer) Trace(ctx context.Context, s *Sweeper, table *Table, top *Row, c *dp.Cursor, memory int) error {
	const stepBytes = 2 * narrowWords * 8
	chunk := 64 * min(max(memory/(64*stepBytes), 1), chunkWords/4)
	s.Begin(table, top.Index, Height)
	s.Open(top, c.Column, &t.bottom)
	end := s.stepsTo(c.Column)
	t.states = append(t.states[:0], s.narrow.state)
	for s.steps+chunk < end {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.advance(top, &t.bottom, chunk, nil)
		t.states = append(t.states, s.narrow.state)
	}
	t.steps = slices.Grow(t.steps[:0], min(chunk, end))
	for i := len(t.states) - 1; i >= 0 && c.Row > top.Index; i-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.narrow.state, s.steps = t.states[i], i*chunk
		record := Record{Top: top.Index, Lo: top.Lo, First: s.steps, Steps: t.steps[:min(chunk, end-s.steps)]}
		s.advance(top, &t.bottom, len(record.Steps), record.Steps)
		table.Walk(record, c)
	}
	return nil
}
