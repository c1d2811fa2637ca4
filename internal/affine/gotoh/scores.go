package gotoh

// Scores sweeps a tile of the Smith–Waterman table, under the conditions of Differences.
//
// A value is a cell's score, and a gap is the score of a gap that goes on into the next cell.
// On the edge, gaps are at least 0.
// corner is the score before the first of in. Prices.Open includes the gap's first letter.
// Sums wrap around, but only after a row's Best has come within Prices.Match of Largest.
// Without byRow it is faster, but may count a score for the Best of a later row.
func (s *Stripe[T]) Scores(text []byte, in, out Border[T], corner T, byRow bool) {
	fill(&s.frame.corner, corner)
	if !s.scoresVector(text, in, out, byRow) {
		s.scoresGo(text, in, out, corner)
	}
}

// Best returns the highest score of a row since Begin.
func (s *Stripe[T]) Best(row int) T { return *at[T](&s.frame.best, row) }

func (s *Stripe[T]) scoresGo(text []byte, in, out Border[T], corner T) {
	scores, inserts, open, extend := out.Value[:len(text)], out.Gap[:len(text)], s.prices.Open, s.prices.Extend
	copy(scores, in.Value)
	copy(inserts, in.Gap)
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
