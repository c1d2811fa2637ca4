// Package wavefront solves global affine problems in which a match is free by diagonal transition
// (Marco-Sola et al. 2021), in time that grows with the square of the cost.
package wavefront

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/dnacmp/dnacmp/align/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/align/internal/letters"
)

// point has the furthest rows of one diagonal within one cost: by any path, and by one that ends in each gap.
type point struct{ best, insert, remove int32 }

// PointBytes is the memory that one diagonal of one front takes.
const PointBytes = int(unsafe.Sizeof(point{}))

// Longest is the longest sequence that leaves room to count past its end.
const Longest = 1 << 30

const unreached = -Longest

var nowhere = point{unreached, unreached, unreached}

// Search keeps one front for each cost. Diagonal k has the cells with column − row = k.
type Search struct {
	costs         scoring.Costs
	seqs          letters.Pair
	rows, columns int
	// Each front has a margin of unreached points, as wide as the later fronts that read it.
	points  []point
	centres []int // by cost, the index of diagonal 0
	// blank stands for the fronts of negative cost.
	blank []point
}

// Begin starts a search for the cell at rows and columns, and computes the front of cost 0.
func (s *Search) Begin(costs scoring.Costs, seqs letters.Pair, rows, columns int) {
	s.costs, s.seqs, s.rows, s.columns = costs, seqs, rows, columns
	s.points, s.centres = s.points[:0], s.centres[:0]
	s.add(0, 0)[0] = point{int32(seqs.MatchesFrom(0, 0, min(rows, columns))), unreached, unreached}
}

// Cost returns the cost of the last front.
func (s *Search) Cost() int { return len(s.centres) - 1 }

// Reached reports whether the last front has the end.
func (s *Search) Reached() bool { return s.reaches(s.Cost(), s.rows, s.columns) }

// Furthest returns the last row that the last front has.
func (s *Search) Furthest() int {
	var row int32
	lo, hi := s.span(s.Cost())
	for _, p := range s.front(s.Cost(), lo, hi) {
		row = max(row, p.best)
	}
	return int(row)
}

// Affordable returns a cost whose fronts have at most about this many points together.
func Affordable(c scoring.Costs, points int) int {
	// The front of cost s has up to 2*(s+step)/Extend + 3 points.
	step := max(c.Mismatch, c.Gap(1))
	cost := 0
	for stride := 1 << 14; stride > 0; stride /= 2 {
		if next := cost + stride; (next+2*step)/c.Extend+3 <= points/next {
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

// add makes room for the next front, and returns its diagonals lo to hi.
func (s *Search) add(lo, hi int) []point {
	first, last := s.span(len(s.centres) + max(s.costs.Mismatch, s.costs.Gap(1)))
	first, last = first-1, last+1
	start := len(s.points)
	s.points = slices.Grow(s.points, last-first+1)[:start+last-first+1]
	s.centres = append(s.centres, start-first)
	front := s.points[start:]
	for i := range lo - first {
		front[i] = nowhere
	}
	for i := hi - first + 1; i < len(front); i++ {
		front[i] = nowhere
	}
	return front[lo-first : hi-first+1]
}

func (s *Search) front(cost, lo, hi int) []point {
	if cost >= 0 {
		return s.points[s.centres[cost]+lo : s.centres[cost]+hi+1]
	}
	for len(s.blank) <= hi-lo {
		s.blank = append(s.blank, nowhere)
	}
	return s.blank[:hi-lo+1]
}

// Advance computes the next front.
func (s *Search) Advance() {
	cost := len(s.centres)
	lo, hi := s.span(cost)
	front := s.add(lo, hi)
	cheaper, mismatched := s.front(cost-1, lo, hi)[:len(front)], s.front(cost-s.costs.Mismatch, lo, hi)[:len(front)]
	opened, extended := s.front(cost-s.costs.Gap(1), lo-1, hi+1), s.front(cost-s.costs.Extend, lo-1, hi+1)
	openedAbove, extendedAbove := opened[2:][:len(front)], extended[2:][:len(front)]
	opened, extended = opened[:len(front)], extended[:len(front)]
	seqs := s.seqs
	for i := range front {
		insert := max(openedAbove[i].best, extendedAbove[i].insert) + 1
		remove := max(opened[i].best, extended[i].remove)
		diagonal := lo + i
		last := min(s.rows, s.columns-diagonal)
		row := min(int(max(cheaper[i].best, mismatched[i].best+1, insert, remove)), last)
		if differ := seqs.Differ(row+diagonal, row); differ != 0 {
			row = min(row+bits.TrailingZeros64(differ)>>3, last)
		} else {
			row += seqs.MatchesFrom(row+diagonal, row, last-row)
		}
		front[i] = point{int32(row), insert, remove}
	}
}

// reaches reports whether a cell costs at most cost. Costs never fall along a diagonal.
func (s *Search) reaches(cost, row, column int) bool {
	lo, hi := s.span(cost)
	diagonal := column - row
	return cost >= 0 && lo <= diagonal && diagonal <= hi && int(s.points[s.centres[cost]+diagonal].best) >= row
}
