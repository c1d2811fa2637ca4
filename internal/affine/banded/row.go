package banded

import "github.com/dnacmp/dnacmp/internal/affine/gotoh"

// row is the part of a row that is in the band: columns lo to hi, with the costs of those two.
// The differences between them, each less Extend, are in a border.
type row struct{ index, lo, hi, loCost, hiCost int }

// goal is a cell to reach at a cost of at most bound. A cell is live if that may be possible through it.
type goal struct {
	Cell
	bound int
	// anyColumn also accepts the cells to the left, and in overlap mode those above.
	anyColumn bool
	// exact says that the bound is the cell's cost, so the pass is only for its checkpoints.
	exact bool
	// unmatched is in use only on the way to the corner. Nearer goals have narrow bands without it.
	unmatched unmatched
}

// done returns the share of the work that lies above a row. A band narrows towards a single cell.
func (g *goal) done(row int) float64 {
	left := 1 - float64(row)/float64(g.Row)
	if g.anyColumn {
		return 1 - left
	}
	return 1 - left*left
}

// spare returns the bound less the least cost of a path through a cell. It is negative for a dead one.
func (s *solver[T]) spare(g *goal, row, column, cost int) int {
	rows, columns := g.Row-row, g.Column-column
	pairs := min(rows, columns)
	if g.anyColumn {
		if columns = pairs; s.freeLeft() {
			rows = pairs
		}
	}
	return g.bound - cost + pairs*s.costs.Match - (rows+columns-2*pairs)*s.costs.Extend
}

// firstRow returns row 0, or at least its live cells.
func (s *solver[T]) firstRow(g *goal) row {
	var r row
	if !s.freeTop() {
		s.border.Value[0], s.border.Gap[0] = 0, s.prices.Open
		s.widen(&r, s.reach(&r, g, 0))
		return r
	}
	if r.hi = g.Column; !g.anyColumn {
		deletions := max(g.bound+g.Row*s.costs.Match, 0) / s.costs.Extend
		r.lo = max(g.Column-g.Row-deletions, 0)
	}
	s.fill(r.lo, r.hi, T(-s.costs.Extend))
	return r
}

// fill gives columns one difference, and no open insertion.
func (s *solver[T]) fill(first, last int, difference T) {
	repeat(s.border.Value[first:last+1], difference)
	repeat(s.border.Gap[first:last+1], difference+s.prices.Open)
}

func repeat[T gotoh.Lane](cells []T, value T) {
	done := min(len(cells), 16)
	for i := range done {
		cells[i] = value
	}
	for done < len(cells) {
		done += copy(cells[done:], cells[:done])
	}
}

// widen lengthens r by a deletion, if it ends before column hi.
func (s *solver[T]) widen(r *row, hi int) {
	if hi > r.hi {
		s.fill(r.hi+1, r.hi+1, s.prices.Open)
		s.fill(r.hi+2, hi, 0)
		r.hi, r.hiCost = hi, r.hiCost+s.costs.Gap(hi-r.hi)
	}
}

// trim cuts r down to its first and last live cell, and reports whether it has any.
// differences starts at column r.lo.
func (s *solver[T]) trim(r *row, g *goal, differences []T) bool {
	if r.lo > g.Column {
		return false
	}
	first := r.lo
	if r.hi > g.Column {
		for _, difference := range differences[g.Column+1-first : r.hi+1-first] {
			r.hiCost -= int(difference)
		}
		r.hi, r.hiCost = g.Column, r.hiCost-(r.hi-g.Column)*s.costs.Extend
	}
	// On each side of the goal's diagonal, what is spare changes by a fixed amount a column, less the difference.
	diagonal := g.Column - (g.Row - r.index)
	// Where paths may start further down column 0, that column stays until the goal's diagonal has passed.
	pinned := r.lo == 0 && s.freeLeft() && diagonal <= 0
	for !pinned {
		spare, stop, certain := s.spare(g, r.index, r.lo, r.loCost), r.hi, 0
		if r.lo < diagonal {
			stop, certain = min(stop, diagonal), max(g.unmatched.balance(r.index, r.lo), 0)
		}
		if spare >= certain {
			break
		} else if r.lo == r.hi {
			return false
		}
		slope := s.spare(g, r.index, r.lo+1, r.loCost+s.costs.Extend) - spare
		count, left := skipRight(differences[r.lo+1-first:stop+1-first], spare-certain, slope)
		r.lo, r.loCost = r.lo+count, s.spare(g, r.index, r.lo+count, 0)-left-certain
	}
	for r.hi > r.lo {
		spare, stop, certain := s.spare(g, r.index, r.hi, r.hiCost), r.lo, 0
		if r.hi > diagonal {
			stop, certain = max(stop, diagonal), max(-g.unmatched.balance(r.index, r.hi), 0)
		}
		if spare >= certain {
			break
		}
		slope := s.spare(g, r.index, r.hi-1, r.hiCost-s.costs.Extend) - spare
		count, left := skipLeft(differences[stop+1-first:r.hi+1-first], spare-certain, slope)
		r.hi, r.hiCost = r.hi-count, s.spare(g, r.index, r.hi-count, 0)-left-certain
	}
	return true
}

// skipRight crosses differences from the first on, until spare is no longer negative.
func skipRight[T gotoh.Lane](differences []T, spare, slope int) (count, left int) {
	for i, difference := range differences {
		if spare += slope - int(difference); spare >= 0 {
			return i + 1, spare
		}
	}
	return len(differences), spare
}

// skipLeft crosses differences from the last back, until spare is no longer negative.
func skipLeft[T gotoh.Lane](differences []T, spare, slope int) (count, left int) {
	for i := len(differences) - 1; i >= 0; i-- {
		if spare += slope + int(differences[i]); spare >= 0 {
			return len(differences) - i, spare
		}
	}
	return len(differences), spare
}

// reach returns the last column that can be live, height rows below a trimmed row. No path gets
// to the right of the diagonal through r.hi for less than a deletion that goes on from there.
func (s *solver[T]) reach(r *row, g *goal, height int) int {
	// That deletion may have had to open after a mismatch instead of an insertion.
	spare := s.spare(g, r.index, r.hi, r.hiCost) + max(int(s.prices.Mismatch), 0)
	beyond := func(columns int) int { return r.hi + min(height+max(columns, 0), g.Column-r.hi) }
	if g.anyColumn {
		return beyond(spare / s.costs.Extend)
	}
	toGoal, each := max((g.Column-r.hi)-(g.Row-r.index), 0), 2*s.costs.Extend+s.costs.Match
	hi := beyond(toGoal + spare/each)
	if balance := g.unmatched.balance(r.index, hi); balance < 0 {
		return beyond(toGoal + max(spare+balance, 0)/each)
	}
	return hi
}
