package dp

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
	c.Path.Prepend(Preferred(substitute, insert), 1)
}

// Preferred returns the edit that Step takes.
func Preferred(substitute, insert int) Op { return Op("DIXX"[(2*substitute+insert)&3]) }

// Reserve makes room for the rest of the path. Growing it in steps would touch several times the memory, and fresh pages are slow.
func (c *Cursor) Reserve() {
	if runs := len(c.Path) + 2*min(c.Score, c.Row, c.Column) + 1; runs > cap(c.Path) {
		c.Path = append(make(Path, 0, runs+runs/8), c.Path...)
	}
}
