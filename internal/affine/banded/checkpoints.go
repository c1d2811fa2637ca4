package banded

import (
	"slices"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
)

// mostRecorded is the most bytes in which a pass records its cells, so that the traceback need not
// compute them again. Beyond the second-level cache, writing them costs more than that.
const mostRecorded = 2 << 20

// enoughRows is a number of rows to keep that leaves about 2% of a wide band to compute again. More only take memory.
const enoughRows = 96

// checkpoints are what one pass keeps for the traceback: rows, or for a small band all its cells.
type checkpoints[T gotoh.Lane] struct {
	rows  []checkpoint
	cells []T
	// The budget of cells is spent evenly over the rows from first to last.
	budget, first, last int
	// recording says that the last stripe offered was recorded.
	recording bool
}

// checkpoint is a row. From offset on, cells has its values and then its gaps, or the record of the stripe below it.
type checkpoint struct {
	row
	offset   int
	recorded bool
}

// level returns the empty checkpoints for a pass at one depth of the traceback.
// Each depth has half of the memory that is left.
func (s *solver[T]) level(depth int, top *row, g *goal) *checkpoints[T] {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(checkpoints[T]))
	}
	c := s.levels[depth]
	c.rows, c.cells = c.rows[:0], c.cells[:0]
	c.budget, c.first, c.last = s.problem.Memory>>(depth+1)/int(unsafe.Sizeof(T(0))), top.index, g.Row
	return c
}

// offer is called with the row above each block, which has this height and ends at column hi.
// It returns where to record the block, or nil. Whatever the budget, it keeps the first row
// and one in the middle, so that every pass splits its stretch of rows.
func (c *checkpoints[T]) offer(r *row, border gotoh.Border[T], height, hi int) gotoh.Record[T] {
	size, tallest := int(unsafe.Sizeof(T(0))), gotoh.Height[T]()
	stripes, stripe := (c.last-c.first+tallest-1)/tallest, (r.index-c.first)/tallest
	room, length := min(c.budget, mostRecorded/size), gotoh.RecordLen[T](min(hi-r.lo, gotoh.WidestTile))
	if len(c.rows) == 0 {
		// The first stripe stands for the others. Growing in steps would touch several times the memory.
		c.recording = length <= room/stripes
		count, each := min(stripes, enoughRows), 2*(hi-r.lo+1)
		if c.recording {
			count, each = stripes, length
		}
		c.cells = slices.Grow(c.cells, min(each, c.budget/count)*count)
	}
	afterRecord, offset := c.recording, len(c.cells)
	if c.recording = c.recording && height <= tallest && hi-r.lo <= gotoh.WidestTile && offset+length <= room; c.recording {
		c.rows, c.cells = append(c.rows, checkpoint{*r, offset, true}), slices.Grow(c.cells, length)[:offset+length]
		return c.cells[offset:]
	}
	used, middle := offset+len(c.rows)*int(unsafe.Sizeof(checkpoint{}))/size, c.first+stripes/2*tallest
	due := used <= c.budget/stripes*stripe && int64(len(c.rows))*int64(stripes) <= enoughRows*int64(stripe)
	if due || afterRecord || r.index >= middle && c.rows[len(c.rows)-1].index < middle {
		cells := border.Slice(r.lo, r.hi+1)
		c.rows, c.cells = append(c.rows, checkpoint{*r, offset, false}), append(append(c.cells, cells.Value...), cells.Gap...)
	}
	return nil
}

// restore makes the live part of a checkpoint the current row.
func (s *solver[T]) restore(c *checkpoints[T], i int, g *goal) (r row, alive bool) {
	kept := c.rows[i]
	r, cells := kept.row, c.cells[kept.offset:]
	if !s.trim(&r, g, cells) {
		return r, false
	}
	live := s.border.Slice(r.lo, r.hi+1)
	copy(live.Value, cells[r.lo-kept.lo:])
	copy(live.Gap, cells[r.lo-kept.lo+kept.hi-kept.lo+1:])
	return r, true
}
