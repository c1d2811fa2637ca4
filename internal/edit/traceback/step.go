// Package traceback holds the step that the tracebacks of the fixed bands take for each edit.
package traceback

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

var edits = [4]dp.Op{dp.Substitute, dp.Delete, dp.Insert}

// Step moves a cursor back over one edit, and then over all the matches before it. gap is 1 where the edit
// is not a substitution, and insertion is 1 where it is an insertion. In a noisy read, the kind of edit
// and the length of the run are too random to predict, so the common case has no branch on either.
func Step(c *dp.Cursor, seqs seqcode.Pair, gap, insertion int) {
	const shortRun = 16
	row, column := c.Row-1+gap-insertion, c.Column-1+insertion
	nearWord, farWord := seqs.UnequalBefore(column, row), seqs.UnequalBefore(column-8, row-8)
	near := bits.LeadingZeros64(nearWord)
	matches := (near + bits.LeadingZeros64(farWord)&-(near>>6)) >> 3
	if matches == shortRun || matches > row || matches > column || !seqs.ByEquality() {
		matches = seqs.MatchesBefore(column, row, min(row, column))
	}
	c.Row, c.Column, c.Score = row-matches, column-matches, c.Score-1
	c.Path.Prepend(edits[(gap+insertion)&3], 1)
	if matches > 0 {
		c.Path = append(c.Path, dp.Run{Len: int32(matches), Op: dp.Equal})
	}
}

// ForKernel reports whether a kernel may go on from a Step, and if so makes room in the path for the rest of the way.
func ForKernel(c *dp.Cursor, seqs seqcode.Pair) (target, query *byte, ok bool) {
	if target, query, ok = seqs.Vectors(); !ok || c.Row == 0 || c.Column == 0 {
		return nil, nil, false
	}
	// An edit adds two runs at most.
	c.Path = slices.Grow(c.Path, 2*c.Score+2)
	return target, query, true
}
