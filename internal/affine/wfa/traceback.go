package wfa

import "github.com/dnacmp/dnacmp/internal/dp"

// Trace prepends the path to the end, which must have been reached by the last front and no earlier.
// Walking back, it prefers the diagonal, then the shortest insertion, then the shortest deletion.
func (s *Search) Trace(path *dp.Path) {
	row, column, cost := s.rows, s.columns, s.Cost()
	for {
		matches := s.seqs.MatchesBefore(column, row, min(row, column))
		path.Prepend(dp.Equal, matches)
		if row, column = row-matches, column-matches; row == 0 || column == 0 {
			break
		}
		if s.reaches(cost-s.costs.Mismatch, row-1, column-1) {
			path.Prepend(dp.Substitute, 1)
			row, column, cost = row-1, column-1, cost-s.costs.Mismatch
		} else if length := s.shortestGap(cost, row, column, 1, 0); length > 0 {
			path.Prepend(dp.Insert, length)
			row, cost = row-length, cost-s.costs.Gap(length)
		} else {
			length = s.shortestGap(cost, row, column, 0, 1)
			path.Prepend(dp.Delete, length)
			column, cost = column-length, cost-s.costs.Gap(length)
		}
	}
	path.Prepend(dp.Insert, row)
	path.Prepend(dp.Delete, column)
}

// shortestGap returns the length of the shortest gap in one direction that gives a cell its cost, or 0.
func (s *Search) shortestGap(cost, row, column, up, left int) int {
	for length := 1; length <= up*row+left*column && s.costs.Gap(length) <= cost; length++ {
		if s.reaches(cost-s.costs.Gap(length), row-up*length, column-left*length) {
			return length
		}
	}
	return 0
}
