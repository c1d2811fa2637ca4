package naive

import (
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// AffineTied reports whether the paths from two best ends start at different places.
// In local mode, only the place in the target counts.
func AffineTied(target, query []byte, relation seqcode.Relation, mode dp.Mode, costs scoring.Costs) bool {
	if mode != dp.Infix && mode != dp.Overlap && mode != dp.Local {
		return false
	}
	g := newGotoh(target, query, relation, mode, costs)
	least, ends := dp.NoLimit, [][2]int{}
	for i, row := range g.best {
		for j, cost := range row {
			if isEnd := mode == dp.Local || i == len(query) || mode == dp.Overlap && j == len(target); isEnd && cost < least {
				least, ends = cost, [][2]int{{i, j}}
			} else if isEnd && cost == least {
				ends = append(ends, [2]int{i, j})
			}
		}
	}
	if mode == dp.Local && least == 0 {
		return false
	}
	first := g.startOf(ends[0][0], ends[0][1])
	for _, end := range ends[1:] {
		if g.startOf(end[0], end[1]) != first {
			return true
		}
	}
	return false
}

func (g *gotoh) startOf(i, j int) [2]int {
	if g.mode == dp.Local {
		_, columns := newGotoh(reversed(g.target[:j]), reversed(g.query[:i]), g.relation, dp.Global, g.costs).firstBest()
		return [2]int{0, j - columns}
	}
	s := g.walk(i, j)
	return [2]int{s.QueryStart, s.TargetStart}
}
