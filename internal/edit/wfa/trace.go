package wfa

import (
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Trace moves a cursor from the end cell, once reached, along the textbook path to the task's first row.
func (s *Search) Trace(c *dp.Cursor) {
	top, row, diagonal, wave := s.task.Row, c.Row, c.Column-c.Row, c.Score-s.firstScore
	for ; wave > 0; wave-- {
		at := s.waves[wave-1].zero + diagonal
		three := s.rows[at-1 : at+2]
		same, right := int(three[1]), int(three[2])
		// The wave got here by matches from the furthest of its three sources. More may lie before that.
		start, first := row, max(top, -diagonal)
		if from := max(int(three[0]), max(same, right)+1); from >= 0 {
			start = min(from, row)
		}
		if differ := s.seqs.Differ(start+diagonal-8, start-8); differ != 0 {
			start = max(start-bits.LeadingZeros64(differ)>>3, first)
		} else {
			start -= s.seqs.MatchesBefore(start+diagonal, start, start-first)
		}
		c.Path.Prepend(dp.Equal, row-start)
		if row = start; row == top {
			break
		}
		substitute, insert := atLeast(same, row-1)&atLeast(row+diagonal, 1), atLeast(right, row-1)
		c.Path.Prepend(dp.Preferred(substitute, insert), 1)
		row, diagonal = row-(substitute|insert), diagonal+(substitute^1)*(2*insert-1)
	}
	c.Path.Prepend(dp.Equal, row-top)
	c.Row, c.Column, c.Score = top, top+diagonal, s.firstScore+wave
}

func atLeast(a, b int) int {
	if a >= b {
		return 1
	}
	return 0
}
