package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// differences is Gotoh's recurrence on differences. A cell gets right and insert from above, and
// down and remove from the left:
//
//	across = min(price, remove)                          best  = min(across, insert)
//	insert = min(across + open, insert) - down           right = best - down     (passed down)
//	remove = min(across + open, remove) - right          down  = best - right    (passed right)
//
// The new insert does not wait for best, which halves the chain through a lane's rows.
// With recording, each cell's incoming insert and remove go to a gotoh.Record.
func differences(s *sweep, recording bool) {
	record, vectorBytes := argument(recordField).Var(), s.lanes*int(s.lane)
	s.run([]int{unequal, open, equal}, func(p *part) {
		for row := range rowsPerLane {
			down, remove, right, insert := p.values[row], p.gaps[row], p.above, p.insert
			if recording {
				to := record.At(2*row*vectorBytes + p.index*RegisterBytes())
				insert.Store(to)
				remove.Store(to.Offset(vectorBytes))
			}
			across := s.price(p, row).Min(remove)
			least, opened := across.Min(insert), across.Add(s.constant(open))
			p.passRight(remove, opened.Min(remove).Sub(right))
			s.passDown(p, row, insert, opened.Min(insert).Sub(down))
			below := least.Sub(down)
			p.passRight(down, least.Sub(right))
			s.passDown(p, row, right, below)
		}
	}, func() {
		if recording {
			record.Advance(2 * rowsPerLane * vectorBytes)
		}
	})
}
