// Package wfa solves global affine problems in which a match is free by diagonal transition
// (Marco-Sola et al. 2021), in time that grows with the square of the cost.
package wfa

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// PointBytes is the memory that one diagonal of one front takes.
	PointBytes = 4
	// Longest is the longest sequence that leaves room to count past its end.
	Longest   = 1 << 30
	unreached = -Longest
)

// front has, for diagonals from first on, the furthest row within one cost.
// Diagonal k has the cells with column − row = k.
type front struct {
	rows  []int32
	first int
}

// from returns the rows from a diagonal on.
func (f front) from(diagonal int) []int32 { return f.rows[diagonal-f.first:] }

// Search keeps one front for each cost.
type Search struct {
	costs         scoring.Costs
	seqs          seqcode.Pair
	rows, columns int
	// points has all fronts. Each has a margin of unreached diagonals, as wide as the later ones that read it.
	points  []int32
	centres []int // by cost, the index of diagonal 0
	// gaps has the fronts of paths that end in a gap, by cost modulo its length. Only the last few are read again.
	gaps []struct{ insert, remove front }
	// blank stands for the fronts of negative cost.
	blank []int32
}

// Begin starts a search for the cell at rows and columns, and computes the front of cost 0.
// The cost of extending a gap must be Affordable.
func (s *Search) Begin(costs scoring.Costs, seqs seqcode.Pair, rows, columns int) {
	s.costs, s.seqs, s.rows, s.columns = costs, seqs, rows, columns
	s.points, s.centres = s.points[:0], s.centres[:0]
	s.gaps = slices.Grow(s.gaps[:0], costs.Extend+1)[:costs.Extend+1]
	s.Advance()
}

// Cost returns the cost of the last front.
func (s *Search) Cost() int { return len(s.centres) - 1 }

// Reached reports whether the last front has the end.
func (s *Search) Reached() bool { return s.reaches(s.Cost(), s.rows, s.columns) }

// Furthest returns the last row that the last front has.
func (s *Search) Furthest() int {
	lo, hi := s.span(s.Cost())
	return int(slices.Max(s.best(s.Cost(), lo)[:hi-lo+1]))
}

// Affordable returns a cost whose fronts have at most about this many points together.
func Affordable(c scoring.Costs, points int) int {
	// The front of cost s has up to 2*(s+step)/Extend + 3 points, and takes some time even so.
	const overhead = 16
	step, cost := max(c.Mismatch, c.Gap(1)), 0
	for stride := 1 << 14; stride > 0; stride /= 2 {
		if next := cost + stride; (next+2*step)/c.Extend+overhead <= points/next {
			cost = next
		}
	}
	return cost
}

// span returns the diagonals that a cost can reach.
func (s *Search) span(cost int) (lo, hi int) {
	radius := max(cost-s.costs.Open, 0) / s.costs.Extend
	return max(-radius, -s.rows), min(radius, s.columns)
}

// best returns the rows of a front from a diagonal on.
func (s *Search) best(cost, diagonal int) []int32 {
	if cost < 0 {
		return s.blank
	}
	return s.points[s.centres[cost]+diagonal : cap(s.points)]
}

// Advance computes the next front.
func (s *Search) Advance() {
	cost, c := len(s.centres), &s.costs
	lo, hi := s.span(cost)
	first, last := s.span(cost + max(c.Mismatch, c.Gap(1)))
	first, last = first-1, last+1
	width, start := last-first+1, len(s.points)
	if cap(s.points) < start+width+overrun {
		s.points = slices.Grow(s.points, start+width+overrun)
	}
	s.points, s.centres = s.points[:start+width], append(s.centres, start-first)
	for len(s.blank) < width+overrun && cost <= max(c.Mismatch, c.Gap(1)) {
		s.blank = append(s.blank, unreached)
	}
	gaps := &s.gaps[cost%len(s.gaps)]
	gaps.insert = front{slices.Grow(gaps.insert.rows[:0], width+overrun)[:width+overrun], first}
	gaps.remove = front{slices.Grow(gaps.remove.rows[:0], width+overrun)[:width+overrun], first}

	w := wave{
		best: s.best(cost, lo), insert: gaps.insert.from(lo), remove: gaps.remove.from(lo),
		cheaper: s.best(cost-1, lo), mismatched: s.best(cost-c.Mismatch, lo), opened: s.best(cost-c.Gap(1), lo-1),
		inserted: s.blank, removed: s.blank,
		lo: lo, count: hi - lo + 1, rows: s.rows, columns: s.columns,
	}
	if cost == 0 {
		w.cheaper = origin[:]
	} else if cost >= c.Extend {
		extended := &s.gaps[(cost-c.Extend)%len(s.gaps)]
		w.inserted, w.removed = extended.insert.from(lo+1), extended.remove.from(lo-1)
	}
	w.compute(s.seqs)
	for _, rows := range [...][]int32{s.points[start:], gaps.insert.rows, gaps.remove.rows} {
		leaveUnreached(rows[:lo-first])
		leaveUnreached(rows[hi-first+1 : width])
	}
}

// origin is the row 0 from which the front of cost 0 starts.
var origin [1 + overrun]int32

func leaveUnreached(rows []int32) {
	for i := range rows {
		rows[i] = unreached
	}
}

// reaches reports whether a cell costs at most cost. Costs never fall along a diagonal.
func (s *Search) reaches(cost, row, column int) bool {
	lo, hi := s.span(cost)
	diagonal := column - row
	return cost >= 0 && lo <= diagonal && diagonal <= hi && int(s.points[s.centres[cost]+diagonal]) >= row
}
