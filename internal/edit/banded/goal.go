package banded

import "github.com/dnacmp/dnacmp/internal/edit/myers"

// goal is a cell to reach at a score of at most bound. A cell is live if that may be possible through it.
type goal struct {
	row, column, bound int
	ahead              []int // see Band.Solve
	// relaxed lets leaps leave scores too low, away from the best path.
	relaxed bool
}

// gap is the number of gap letters that any path from the cell to the goal has.
func (g *goal) gap(row, column int) int {
	offset := (g.column - column) - (g.row - row)
	return max(offset, -offset)
}

func (g *goal) floor(row int) int {
	if g.ahead == nil {
		return 0
	}
	return g.ahead[(g.row-row)/myers.Height]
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
	floor := g.floor(r.Index)
	for {
		skip := g.deadRun(r.HiScore, g.gap(r.Index, r.Hi), floor)
		if skip <= 0 {
			return true
		}
		r.LowerHi(r.Hi - skip)
	}
}

func (g *goal) trimLeft(r *myers.Row) bool {
	floor := g.floor(r.Index)
	for {
		skip := g.deadRun(r.LoScore, g.gap(r.Index, r.Lo), floor)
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
// next, the score and the gap each change by one at most.
func (g *goal) deadRun(score, gap, floor int) int {
	return max((score+gap-g.bound+1)>>1, score+floor-g.bound)
}

// reach returns the last column that can be live, height rows below a trimmed row. Right of the
// diagonal through top.Hi, each further column costs one more.
func (g *goal) reach(top *myers.Row, height int) int {
	spare := g.bound - top.HiScore
	toGoal := (g.column - top.Hi) - (g.row - top.Index)
	return min(top.Hi+height+min(spare-g.floor(top.Index+height), (spare+toGoal)/2), g.column)
}

// leftReach returns the first such column. Left of the diagonal through top.Lo, each further column costs one more.
func (g *goal) leftReach(top *myers.Row, height int) int {
	spare := g.bound - top.LoScore
	toGoal := (g.column - top.Lo) - (g.row - top.Index)
	return top.Lo + height - min(spare-g.floor(top.Index+height), (spare-toGoal)/2)
}
