package gotoh

import (
	"slices"
	"unsafe"
)

// Scores sweeps a tile of the Smith–Waterman table, under the conditions of Differences.
// The score before the first of in is from SetCorner, or from the tile that ended there, or else 0.
//
// A value is a cell's score, and a gap is the score of a gap that goes on into the next cell.
// On the edge, gaps are at least 0. Prices.Open includes the gap's first letter.
// Sums wrap around, but only after a row's Best has come within Prices.Match of Largest.
func (s *Stripe[T]) Scores(text []byte, in, out Border[T]) {
	nextCorner := in.Value[len(text)-1]
	switch t, size := s.tile(text, in, out), unsafe.Sizeof(T(0)); {
	case !vectorised[T]():
		s.scoresGo(text, in, out)
	case size == 1:
		scores8Vector(&t)
	case size == 2:
		scores16Vector(&t)
	default:
		scores32Vector(&t)
	}
	s.SetCorner(nextCorner)
}

// SetCorner gives the score above the edge.
func (s *Stripe[T]) SetCorner(score T) { fill(&s.frame.corner, score) }

// Best returns the highest score of a row since Begin.
func (s *Stripe[T]) Best(row int) T { return *at[T](&s.frame.best, row) }

// Highest returns the highest score of all rows since Begin.
func (s *Stripe[T]) Highest() (highest T) {
	for row := range min(rowsPerLane, len(s.query)) {
		highest = max(highest, slices.Max(lanesOf[T](&s.frame.best[row])[s.firstLane(row):]))
	}
	return highest
}

func (s *Stripe[T]) scoresGo(text []byte, in, out Border[T]) {
	scores, inserts, open, extend := out.Value[:len(text)], out.Gap[:len(text)], s.prices.Open, s.prices.Extend
	copy(scores, in.Value)
	copy(inserts, in.Gap)
	corner := lanesOf[T](&s.frame.corner)[0]
	for row, letter := range s.query {
		score, remove, best, diagonal := s.EdgeValue(row), *at[T](&s.frame.gap, row), s.Best(row), corner
		corner = score
		for column, code := range text {
			across := max(diagonal+s.price(code, letter), remove)
			score = max(across, inserts[column])
			diagonal, scores[column], best = scores[column], score, max(best, score)
			inserts[column], remove = max(inserts[column]-extend, across-open), max(remove-extend, across-open, 0)
		}
		s.SetEdge(row, score, remove)
		*at[T](&s.frame.best, row) = best
	}
}
