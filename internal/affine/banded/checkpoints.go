package banded

import (
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/affine/gotoh"
)

// checkpoints are the rows that one pass keeps for the traceback.
type checkpoints[T gotoh.Lane] struct {
	rows  []checkpoint
	cells []T // for each row its values, then its gaps
	// The budget of bytes is spent evenly over the rows from first to last.
	budget, first, last int
}

type checkpoint struct {
	row
	offset int
}

// level returns the empty checkpoints for a pass at one depth of the traceback.
// Each depth has half of the memory that is left.
func (s *solver[T]) level(depth int, top *row, g *goal) *checkpoints[T] {
	if depth == len(s.levels) {
		s.levels = append(s.levels, new(checkpoints[T]))
	}
	c := s.levels[depth]
	c.rows, c.cells = c.rows[:0], c.cells[:0]
	c.budget, c.first, c.last = s.problem.Memory>>(depth+1), top.index, g.Row
	return c
}

// offer is called with the row above each stripe. Whatever the budget, it keeps the first row and
// the middle one, so that every pass splits its segment.
func (c *checkpoints[T]) offer(r *row, border gotoh.Border[T]) {
	used := len(c.cells)*int(unsafe.Sizeof(T(0))) + len(c.rows)*int(unsafe.Sizeof(checkpoint{}))
	stripes := (c.last - c.first + gotoh.Height[T]() - 1) / gotoh.Height[T]()
	stripe := (r.index - c.first) / gotoh.Height[T]()
	if stripe != stripes/2 && used > c.budget/stripes*stripe {
		return
	}
	cells := border.Slice(r.lo, r.hi+1)
	c.rows = append(c.rows, checkpoint{*r, len(c.cells)})
	c.cells = append(append(c.cells, cells.Value...), cells.Gap...)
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
