package banded

import (
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	// sparseStretchEdits is the most edits between two checkpoints, so that the traceback can use diagonal transition too.
	sparseStretchEdits = 16
	// relaxedMargin is how far above the best path a relaxed pass still computes scores.
	relaxedMargin = 4
)

// crossSparse moves the band past the next stripes by diagonal transition, if the estimate found few edits
// there and that is cheaper than sweeping them. It reports whether it made bottom. SARS-CoV-2 genomes take
// more than twice as long without it.
func (b *Band) crossSparse(top *myers.Row, g *goal, bottom *myers.Row, saved *checkpoints) bool {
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
	budget := (rows + (rows/myers.Height+1)*(top.Hi-top.Lo)) * simd.Slowdown()
	// After many matches, a row falls by one a column to its lowest cell and then rises by one. Each score that
	// is below that V has to rise to it on the way, at the cost of a cell.
	lowest := top.Min(math.MaxInt)
	belowV := (top.Hi - top.Lo) - (top.LoScore + top.HiScore - 2*lowest)
	if !g.relaxed && (hi-lo)*(edits+3+belowV/2) > budget {
		return false
	}
	b.scores = top.AppendScores(b.scores[:0], lo, hi)
	ceiling := math.MaxInt
	if g.relaxed {
		ceiling = lowest + edits + relaxedMargin
	}
	if !b.advanceScores(top.Index, rows, lo, ceiling, 2*budget) {
		// Repeats have made it slow, and would again.
		b.edits = b.edits[:b.stripesBelow(top.Index+rows)]
		return false
	}
	if saved != nil {
		saved.offer(top)
	}
	b.Work.SparseRows += rows
	bottom.SetScores(top.Index+rows, lo+rows, b.scores)
	return true
}

// sparseStretch returns how many rows below top crossSparse may cover, and about their edits.
func (b *Band) sparseStretch(top *myers.Row) (rows, edits int) {
	const mostRows = 256 * myers.Height
	for below := b.stripesBelow(top.Index); below <= len(b.edits) && below > 1; below-- {
		more, next := int(b.edits[below-1]), b.rows-(below-1)*myers.Height-top.Index
		if edits+more > sparseStretchEdits || next > mostRows || top.Hi+next+2*sparseStretchEdits > b.columns {
			break
		}
		rows, edits = next, edits+more
	}
	return rows, edits
}

// advanceScores moves b.scores down their diagonals, as far as they stay below a ceiling. A score never
// falls along a diagonal, so the others are left as lower bounds.
func (b *Band) advanceScores(top, rows, column, ceiling, budget int) bool {
	first, end := slices.IndexFunc(b.scores, func(score int) bool { return score < ceiling }), len(b.scores)
	for b.scores[end-1] >= ceiling {
		end--
	}
	low := b.scores[first:end]
	if !b.stepper.Advance(b.seqs, top, top+rows, column+first, low, budget) {
		return false
	}
	for i, score := range low {
		low[i] = min(score, ceiling)
	}
	return true
}
