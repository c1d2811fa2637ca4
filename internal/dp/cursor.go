package dp

import (
	"slices"
	"unsafe"
)

// Cursor is a unit-cost traceback in progress: the cell that it has reached, that cell's score, and
// the path from there to the end. Rows are query letters and columns target letters.
type Cursor struct {
	Row, Column, Score int
	Path               Path
}

// Match moves back over count matches.
func (c *Cursor) Match(count int) {
	c.Row, c.Column = c.Row-count, c.Column-count
	c.Path.Prepend(Equal, count)
}

// Edit moves back over count edits of one kind.
func (c *Cursor) Edit(op Op, count int) {
	if op != Delete {
		c.Row -= count
	}
	if op != Insert {
		c.Column -= count
	}
	c.Score -= count
	c.Path.Prepend(op, count)
}

// Step moves back over one edit in the textbook order of preference. Each argument is 1 where that
// edit is optimal and 0 where it is not; the choice is too random for a branch.
func (c *Cursor) Step(substitute, insert int) {
	c.Row -= substitute | insert
	c.Column -= substitute | (insert ^ 1)
	c.Score--
	c.Path.Prepend([4]Op{Delete, Insert, Substitute, Substitute}[(2*substitute+insert)&3], 1)
}

// Reserve makes room for the rest of the path. Growing it in steps would touch several times the memory, and fresh pages are slow.
func (c *Cursor) Reserve() {
	if runs := len(c.Path) + 2*min(c.Score, c.Row, c.Column) + 1; runs > cap(c.Path) {
		c.Path = append(make(Path, 0, runs+runs/8), c.Path...)
	}
}

// Export returns the cursor as a kernel takes it: the row, column, score and length of the path,
// and the path's memory, with room for a walk up so many rows.
func (c *Cursor) Export(rows int) (cursor [4]int, path *uint64) {
	// Every run but a deletion takes a row, and two deletions are never neighbours.
	c.Path = slices.Grow(c.Path, 2*rows+2)
	return [4]int{c.Row, c.Column, c.Score, len(c.Path)}, (*uint64)(unsafe.Pointer(unsafe.SliceData(c.Path)))
}

// Import takes back a cursor that a kernel has moved.
func (c *Cursor) Import(cursor *[4]int) {
	c.Row, c.Column, c.Score, c.Path = cursor[0], cursor[1], cursor[2], c.Path[:cursor[3]]
}
