package banded

import (
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

const (
	// recordBytes keeps records within the cache. Past that, computing a stripe again is as fast.
	// Records take a sixth off the time of 16S genes.
	recordBytes = 4 << 20
	stepBytes   = int(unsafe.Sizeof(myers.Step{}))
	// With fewer edits than this to a stripe, diagonal transition traces it faster than a record is written.
	recordFromEdits = 16
)

// checkpoints is what one pass keeps for the traceback: evenly spaced rows, as many as fit
// the budget, and where there is room the record of the stripe below a row.
type checkpoints struct {
	rows    myers.RowStore
	records []myers.Record // one for each kept row; it may have no steps
	steps   []myers.Step   // the memory of the records
	room    int            // steps that may still be recorded
	budget  int
	// Every stride-th row on offer is kept.
	offered, stride int
}

// level returns the empty checkpoints for a pass at one depth of the traceback.
// Each depth has half of the memory that is left.
func (b *Band) level(depth int, top *myers.Row, g *goal) *checkpoints {
	for depth >= len(b.levels) {
		b.levels = append(b.levels, new(checkpoints))
	}
	c := b.levels[depth]
	c.rows.Reset()
	c.records, c.steps, c.offered, c.stride = c.records[:0], c.steps[:0], 0, 1
	c.budget, c.room = b.problem.Memory>>(depth+1), 0

	stripes := (g.row-top.Index)/myers.Height + 1
	edits := g.bound - min(top.LoScore, top.HiScore) + (top.Hi-top.Lo)/2
	steps := min(stripes*(myers.Height+192), min(c.budget/2, recordBytes)/stepBytes)
	if edits >= recordFromEdits*stripes && g.row-top.Index < steps {
		if c.room = steps; cap(c.steps) < steps {
			c.steps = make([]myers.Step, 0, max(steps, min(2*cap(c.steps), recordBytes/stepBytes)))
		}
		c.budget -= steps * stepBytes
	}
	width := edits
	if g.lower != nil {
		// A row is about twice as wide as what the lower bound leaves unproved. Memory that is reserved may have to be cleared.
		width = min(edits, 2*max(g.bound-g.lower.At(top.Index, top.Lo), 0)+myers.Height)
	}
	c.rows.Reserve(min(c.budget+edits/2, stripes*(width/4+32)))
	return c
}

// offer is called with the row above each stripe, and reports whether it was kept.
func (c *checkpoints) offer(row *myers.Row) bool {
	// Four rows are allowed whatever the budget, so that every pass splits its segment.
	const fewest = 4
	if c.rows.Len() >= fewest && c.rows.Bytes() > c.budget {
		c.rows.Halve()
		for i := range c.rows.Len() {
			c.records[i] = c.records[2*i]
		}
		c.records, c.stride = c.records[:c.rows.Len()], 2*c.stride
	}
	keep := c.offered&(c.stride-1) == 0
	if c.offered++; keep {
		c.rows.Add(row)
		c.records = append(c.records, myers.Record{})
	}
	return keep
}

// record returns the record for the stripe below the last row kept, or nil if there is no room.
// It covers the likely path only: a traceback that strays from it computes the stripe again.
func (c *checkpoints) record(top *myers.Row, hi int) *myers.Record {
	if c.room == 0 {
		return nil
	}
	valley, _ := top.Valley()
	first, steps := myers.RecordSpan(top.Lo, hi, valley)
	if steps > c.room {
		return nil
	}
	start := len(c.steps)
	c.steps, c.room = c.steps[:start+steps], c.room-steps
	record := &c.records[len(c.records)-1]
	*record = myers.Record{Top: top.Index, Lo: top.Lo, First: first, Steps: c.steps[start:]}
	return record
}
