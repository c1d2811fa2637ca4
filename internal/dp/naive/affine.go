package naive

import (
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Affine returns the answer under affine costs in any mode, from Gotoh's three full tables.
// costs.Match must be zero outside local and overlap mode.
func Affine(target, query []byte, relation seqcode.Relation, mode dp.Mode, costs scoring.Costs) dp.Solution {
	g := newGotoh(target, query, relation, mode, costs)
	switch mode {
	case dp.Global, dp.Suffix:
		return g.walk(len(query), len(target))
	case dp.Local:
		return g.bestCell()
	default:
		return g.bestEnd()
	}
}

// gotoh has the least cost of each cell, and of each cell as the end of an insertion or a deletion.
type gotoh struct {
	target, query        []byte
	relation             seqcode.Relation
	mode                 dp.Mode
	costs                scoring.Costs
	best, insert, remove [][]int
}

func newGotoh(target, query []byte, relation seqcode.Relation, mode dp.Mode, costs scoring.Costs) *gotoh {
	g := &gotoh{target: target, query: query, relation: relation, mode: mode, costs: costs}
	for i := range len(query) + 1 {
		best, insert, remove := make([]int, len(target)+1), make([]int, len(target)+1), make([]int, len(target)+1)
		g.best, g.insert, g.remove = append(g.best, best), append(g.insert, insert), append(g.remove, remove)
		for j := range best {
			best[j], insert[j], remove[j] = dp.NoLimit, dp.NoLimit, dp.NoLimit
			if i > 0 {
				insert[j] = min(g.best[i-1][j]+costs.Open, g.insert[i-1][j]) + costs.Extend
			}
			if j > 0 {
				remove[j] = min(best[j-1]+costs.Open, remove[j-1]) + costs.Extend
			}
			if i > 0 && j > 0 {
				best[j], _ = g.diagonal(i, j)
			}
			if best[j] = min(best[j], insert[j], remove[j]); g.starts(i, j) {
				best[j] = min(best[j], 0)
			}
		}
	}
	return g
}

// starts reports whether an alignment may start at a cell.
func (g *gotoh) starts(i, j int) bool {
	switch g.mode {
	case dp.Infix, dp.Suffix:
		return i == 0
	case dp.Overlap:
		return i == 0 || j == 0
	default:
		return g.mode == dp.Local || i+j == 0
	}
}

func (g *gotoh) diagonal(i, j int) (int, dp.Op) {
	if g.relation.Matches(g.target[j-1], g.query[i-1]) {
		return g.best[i-1][j-1] - g.costs.Match, dp.Equal
	}
	return g.best[i-1][j-1] + g.costs.Mismatch, dp.Substitute
}

// walk goes back from a cell. It prefers the diagonal, then the shortest insertion, then the shortest deletion.
func (g *gotoh) walk(i, j int) dp.Solution {
	s := dp.Solution{Found: true, QueryEnd: i, TargetEnd: j}
	if g.costs.Match != 0 {
		s.Score = -g.best[i][j]
	}
	for !g.starts(i, j) {
		cost, length := g.best[i][j], 1
		if i > 0 && j > 0 {
			if diagonal, op := g.diagonal(i, j); diagonal == cost {
				s.Path.Prepend(op, 1)
				i, j = i-1, j-1
				continue
			}
		}
		if g.insert[i][j] == cost {
			for g.best[i-length][j]+g.costs.Gap(length) != cost {
				length++
			}
			s.Path.Prepend(dp.Insert, length)
			i -= length
			continue
		}
		for g.best[i][j-length]+g.costs.Gap(length) != cost {
			length++
		}
		s.Path.Prepend(dp.Delete, length)
		j -= length
	}
	s.QueryStart, s.TargetStart, s.Distance = i, j, g.costs.Penalty(s.Path)
	return s
}

// bestEnd applies the rule for tied ends along the last row, and in overlap mode on up the last column.
func (g *gotoh) bestEnd() dp.Solution {
	var ends []dp.Solution
	var places []Placement
	add := func(i, j int) {
		end := g.walk(i, j)
		ends, places = append(ends, end), append(places, Placement{Distance: g.best[i][j], End: len(places), Path: end.Path})
	}
	for j := range len(g.target) + 1 {
		add(len(g.query), j)
	}
	for i := len(g.query) - 1; i >= 0 && g.mode == dp.Overlap; i-- {
		add(i, len(g.target))
	}
	return ends[BestEnd(places).End]
}

// bestCell ends at the first best cell, starts as late as it can, and aligns what lies between globally.
func (g *gotoh) bestCell() dp.Solution {
	queryEnd, targetEnd := g.firstBest()
	backwards := newGotoh(reversed(g.target[:targetEnd]), reversed(g.query[:queryEnd]), g.relation, dp.Global, g.costs)
	rows, columns := backwards.firstBest()
	queryStart, targetStart := queryEnd-rows, targetEnd-columns
	s := Affine(g.target[targetStart:targetEnd], g.query[queryStart:queryEnd], g.relation, dp.Global, g.costs)
	s.QueryStart, s.QueryEnd, s.TargetStart, s.TargetEnd = queryStart, queryEnd, targetStart, targetEnd
	return s
}

func (g *gotoh) firstBest() (row, column int) {
	for i := range g.best {
		for j, cost := range g.best[i] {
			if cost < g.best[row][column] {
				row, column = i, j
			}
		}
	}
	return row, column
}

func reversed(seq []byte) []byte {
	backwards := make([]byte, len(seq))
	for i, letter := range seq {
		backwards[len(seq)-1-i] = letter
	}
	return backwards
}
