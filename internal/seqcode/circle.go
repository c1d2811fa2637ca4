package seqcode

// Arc makes s the codes from to to-1 of a circle that is not empty, reusing its memory.
// Positions count on around the circle in both directions, so they may be negative.
func (s *Seq) Arc(circle *Seq, from, to int) {
	codes, length := s.resize(to-from), circle.Len()
	for at := (from%length + length) % length; len(codes) > 0; at = 0 {
		codes = codes[copy(codes, circle.Codes()[at:]):]
	}
	s.Letters = circle.Letters
}
