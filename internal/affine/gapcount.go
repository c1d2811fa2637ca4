package affine

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/banded"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// tally is a cost, and the number of gap letters on the path that a walk back would take.
type tally struct{ cost, gaps int }

var unreachable = tally{cost: dp.NoLimit}

// or returns the cheaper one, and t on a tie.
func (t tally) or(other tally) tally {
	if other.cost < t.cost {
		return other
	}
	return t
}

// gapAfter returns the tally of a gap letter after a cell. open is the gap that already ends there.
func (t tally) gapAfter(open tally, c *scoring.Costs) tally {
	t = tally{t.cost + c.Open, t.gaps}.or(open)
	return tally{t.cost + c.Extend, t.gaps + 1}
}

// gapCounter ranks a long run of tied ends in one plain pass, where a walk from each would take far longer.
type gapCounter struct {
	// cells is the current column.
	cells []struct{ best, remove tally }
}

// fewestGaps returns the first end of a run with the fewest gap letters. No path to the run may start before column.
func (t *gapCounter) fewestGaps(ctx context.Context, p *dp.Problem, c scoring.Costs, run banded.Run, column int) (winner banded.Cell, err error) {
	t.cells = slices.Grow(t.cells[:0], p.Query.Len()+1)[:p.Query.Len()+1]
	for row := range t.cells {
		t.cells[row].best, t.cells[row].remove = tally{c.Gap(row), row}, unreachable
		if column == 0 && p.Mode == dp.Overlap {
			t.cells[row].best = tally{}
		}
	}
	fewest := dp.NoLimit
	for end := range run.All() {
		for ; column < end.Column; column++ {
			if err := ctx.Err(); err != nil {
				return winner, err
			}
			t.advance(p, &c, column)
		}
		if gaps := t.cells[end.Row].best.gaps; gaps < fewest {
			if fewest, winner = gaps, end; gaps == 0 {
				break
			}
		}
	}
	return winner, nil
}

// advance moves from a column to the next.
func (t *gapCounter) advance(p *dp.Problem, c *scoring.Costs, column int) {
	code, diagonal := p.Target.Codes()[column], t.cells[0].best
	if p.Mode == dp.Prefix {
		t.cells[0].best = tally{c.Gap(column + 1), column + 1}
	}
	above, insert := t.cells[0].best, unreachable
	for row, letter := range p.Query.Codes() {
		cell := &t.cells[row+1]
		if diagonal.cost += c.Mismatch; p.Relation.Matches(code, letter) {
			diagonal.cost -= c.Mismatch + c.Match
		}
		insert, cell.remove = above.gapAfter(insert, c), cell.best.gapAfter(cell.remove, c)
		above = diagonal.or(insert).or(cell.remove)
		diagonal, cell.best = cell.best, above
	}
}
