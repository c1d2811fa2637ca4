package banded

import (
	"github.com/dnacmp/dnacmp/internal/edit/lowerbound"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

// goal is a cell to reach at a score of at most bound. A cell is live if that may be possible through it.
type goal struct {
	row, column, bound int
	lower              *lowerbound.Chains // or nil
	// relaxed lets scores away from the best path be too low: see Band.Exceeds.
	relaxed bool
}

// gap is the number of gap letters that any path from the cell to the goal has.
func (g *goal) gap(row, column int) int {
	offset := (g.column - column) - (g.row - row)
	return max(offset, -offset)
}

// trim cuts r down to its first and last live cell, and reports whether it has any.
func (g *goal) trim(r *myers.Row) bool {
	if r.Lo > g.column {
		return false
	}
	if r.Hi > g.column {
		r.LowerHi(g.column)
	}
	if !g.trimLeft(r) {
		return false
	}
	for {
		skip := g.deadRun(r.Index, r.Hi, r.HiScore)
		if skip <= 0 {
			return true
		}
		r.LowerHi(r.Hi - skip)
	}
}

func (g *goal) trimLeft(r *myers.Row) bool {
	for {
		skip := g.deadRun(r.Index, r.Lo, r.LoScore)
		if skip <= 0 {
			return true
		}
		if r.Lo+skip > r.Hi {
			return false
		}
		r.RaiseLo(r.Lo + skip)
	}
}

// deadRun returns how many cells in a row, from this one on, must be dead: from one column to the
// next, the score and the bound on the rest each change by one at most.
func (g *goal) deadRun(row, column, score int) int {
	rest := g.gap(row, column)
	if g.lower != nil {
		rest = max(rest, g.lower.At(row, column))
	}
	return (score + rest - g.bound + 1) >> 1
}

// reach returns the last column that can be live, height rows below a trimmed row. Right of the
// diagonal through top.Hi, each further column costs one more.
func (g *goal) reach(top *myers.Row, height int) int {
	row, column, spare := top.Index+height, top.Hi+height, g.bound-top.HiScore
	gap := (spare + (g.column - column) - (g.row - row)) / 2
	if g.lower != nil {
		gap = min(gap, g.lower.Reach(row, column, spare, true))
	}
	return min(column+gap, g.column)
}

// leftReach returns the first such column. Left of the diagonal through top.Lo, each further column costs one more.
func (g *goal) leftReach(top *myers.Row, height int) int {
	row, column, spare := top.Index+height, top.Lo+height, g.bound-top.LoScore
	gap := (spare - (g.column - column) + (g.row - row)) / 2
	if g.lower != nil {
		gap = min(gap, g.lower.Reach(row, column, spare, false))
	}
	return column - gap
}
