package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// scores is the Smith–Waterman recurrence with affine gaps:
//
//	across = max(diagonal + price, remove)             score = max(across, insert)
//	insert = max(insert - extend, across - open)       (passed down)
//	remove = max(remove - extend, across - open, 0)    (passed right)
//
// A saturating subtraction gives the 0 for nothing, and remove hands it on to the score.
// No gap opens straight after an insertion, which shortens the chain through a lane's rows.
// That loses no score, since the same two gaps can be taken deletion first.
func scores(s *sweep) {
	s.run([]int{extend, unequal, open, equal}, func(p *part) {
		// The frame's corner has what each lane's first row had above it one step earlier.
		diagonal := Load(s.field(p, corner))
		sum := diagonal.Add(s.price(p, 0))
		p.above.Store(s.field(p, corner))
		for row := range rowsPerLane {
			score, remove, insert := p.values[row], p.gaps[row], p.insert
			across := sum.Max(remove)
			if row+1 < rowsPerLane {
				sum = score.Add(s.price(p, row+1))
			}
			p.passRight(score, across.Max(insert))
			score.Max(Load(s.field(p, best+row))).Store(s.field(p, best+row))
			opened := across.Sub(s.constant(open))
			p.passRight(remove, remove.SubToZero(s.constant(extend)).Max(opened))
			s.passDown(p, row, insert, insert.Sub(s.constant(extend)).Max(opened))
			if p.short || row+1 == rowsPerLane {
				s.passDown(p, row, p.above, score)
			}
		}
	}, func() {})
}
