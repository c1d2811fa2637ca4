package banded

import (
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
)

const (
	// leapEdits is the most edits in one leap. A traceback solves such a segment by diagonal transition too.
	leapEdits = 16
	// relaxedMargin is how far above the best path a relaxed leap still computes scores.
	relaxedMargin = 4
)

// leap carries the band over the next stripes by diagonal transition, if the survey found few edits
// there and that is cheaper than sweeping them. It reports whether it made bottom.
func (b *Band) leap(top *myers.Row, g *goal, bottom *myers.Row, saved *checkpoints) bool {
	const widest = 1 << 16
	rows, edits := b.sparseStretch(top)
	if rows <= 0 {
		return false
	}
	lo, hi := g.leftReach(top, rows)-rows, g.reach(top, rows)-rows
	if lo < 0 || hi+rows >= b.columns || hi-lo > widest {
		return false
	}
	// A step of the narrow kernel takes about as long as a cell here.
	budget := rows + (rows/myers.Height+1)*(top.Hi-top.Lo)
	// A settled row falls straight to its lowest cell and rises again. What it lacks of that shape, it makes up on the way.
	lowest := top.Min(math.MaxInt)
	unsettled := (top.Hi - top.Lo) - (top.LoScore + top.HiScore - 2*lowest)
	if !g.relaxed && (hi-lo)*(edits+3+unsettled/2) > budget {
		return false
	}
	b.scores = top.AppendScores(b.scores[:0], lo, hi)
	ceiling := math.MaxInt
	if g.relaxed {
		ceiling = lowest + edits + relaxedMargin
	}
	if !b.carry(top.Index, rows, lo, ceiling, 2*budget) {
		// Repeats have made it slow, and would again.
		b.edits = b.edits[:b.stripesBelow(top.Index+rows)]
		return false
	}
	if saved != nil {
		saved.offer(top)
	}
	bottom.SetScores(top.Index+rows, lo+rows, b.scores)
	return true
}

// sparseStretch returns how many rows below top the next leap may cover, and about their edits.
func (b *Band) sparseStretch(top *myers.Row) (rows, edits int) {
	const mostRows = 256 * myers.Height
	for below := b.stripesBelow(top.Index); below <= len(b.edits) && below > 1; below-- {
		more, next := int(b.edits[below-1]), b.rows-(below-1)*myers.Height-top.Index
		if edits+more > leapEdits || next > mostRows || top.Hi+next+2*leapEdits > b.columns {
			break
		}
		rows, edits = next, edits+more
	}
	return rows, edits
}

// carry moves b.scores down their diagonals, as far as they stay below a ceiling. A score never
// falls along a diagonal, so the others are left as lower bounds.
func (b *Band) carry(top, rows, column, ceiling, budget int) bool {
	first, end := slices.IndexFunc(b.scores, func(score int) bool { return score < ceiling }), len(b.scores)
	for b.scores[end-1] >= ceiling {
		end--
	}
	low := b.scores[first:end]
	if !b.carrier.Carry(b.seqs, top, top+rows, column+first, low, budget) {
		return false
	}
	for i, score := range low {
		low[i] = min(score, ceiling)
	}
	return true
}
