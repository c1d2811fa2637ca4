package banded

// row is the part of a row that is in the band: columns lo to hi, with the costs of those two.
// The differences between them, each less Extend, are in a border.
type row struct{ index, lo, hi, loCost, hiCost int }

// goal is a cell to reach at a cost of at most bound. A cell is live if that may be possible through it.
type goal struct {
	Cell
	bound int
	// anyColumn also accepts the cells to the left.
	anyColumn bool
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
		columns = pairs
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
	cells, gap := s.border.Slice(first, last+1), difference+s.prices.Open
	for i := range cells.Value {
		cells.Value[i], cells.Gap[i] = difference, gap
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
	first, lo, hi, loCost, hiCost, extend := r.lo, r.lo, r.hi, r.loCost, r.hiCost, s.costs.Extend
	// Where paths may start further down column 0, that column stays until the goal's diagonal has passed.
	if pinned := lo == 0 && s.freeLeft() && r.index <= g.Row-g.Column; !pinned {
		for lo > g.Column || s.spare(g, r.index, lo, loCost) < 0 {
			if lo++; lo > hi {
				return false
			}
			loCost += int(differences[lo-first]) + extend
		}
	}
	for hi > lo && (hi > g.Column || s.spare(g, r.index, hi, hiCost) < 0) {
		hi, hiCost = hi-1, hiCost-int(differences[hi-first])-extend
	}
	r.lo, r.hi, r.loCost, r.hiCost = lo, hi, loCost, hiCost
	return true
}

// reach returns the last column that can be live, height rows below a trimmed row. No path gets
// to the right of the diagonal through r.hi for less than a deletion that goes on from there.
func (s *solver[T]) reach(r *row, g *goal, height int) int {
	var further int
	if g.anyColumn {
		further = (g.bound - r.hiCost) / s.costs.Extend
	} else {
		toGoal := (g.Column - r.hi) - (g.Row - r.index)
		further = max(toGoal, 0) + s.spare(g, r.index, r.hi, r.hiCost)/(2*s.costs.Extend+s.costs.Match)
	}
	return r.hi + min(height+max(further, 0), g.Column-r.hi)
}
