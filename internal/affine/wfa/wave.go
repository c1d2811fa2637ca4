package wfa

import (
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// overrun is the number of points that the kernel may read and write after the last diagonal.
const overrun = 16

// wave is the step from earlier fronts to a new one. All fields but count are the
// index of the new front's first diagonal in some front. The generator has the same layout.
type wave struct {
	best, insert, remove int
	// These lead here for one unit, for a mismatch, and for a gap's first letter.
	cheaper, mismatched, opened int
	// These lead here for one more letter of a gap.
	inserted, removed int
	count             int
}

func (w *wave) compute(points []int32) {
	if simd.Vectorized() {
		computeVector(w, &points[0])
	} else {
		w.computeGo(points)
	}
}

func (w *wave) computeGo(points []int32) {
	from := func(index int) []int32 { return points[index:][:w.count] }
	best, insert, remove, cheaper, mismatched := from(w.best), from(w.insert), from(w.remove), from(w.cheaper), from(w.mismatched)
	above, left, inserted, removed := from(w.opened+1), from(w.opened-1), from(w.inserted+1), from(w.removed-1)
	for i := range best {
		down, right := max(above[i], inserted[i])+1, max(left[i], removed[i])
		best[i], insert[i], remove[i] = max(cheaper[i], mismatched[i]+1, down, right), down, right
	}
}

// extend moves the diagonals from lo on past their matches, and keeps them inside the table.
func (p *pair) extend(rows []int32, lo int) {
	inside := max(min(p.rows, p.columns-lo-len(rows))-8, 0)
	if target, query, ok := p.seqs.Vectors(); ok {
		extendVector(rows, target, query, lo, inside, p.rows, p.columns)
		return
	}
	for i := extendShort(p.seqs, rows, 0, lo, inside); i < len(rows); i = extendShort(p.seqs, rows, i+1, lo, inside) {
		diagonal := lo + i
		last := min(p.rows, p.columns-diagonal)
		row := min(max(int(rows[i]), 0, -diagonal), last)
		rows[i] = int32(row + p.seqs.MatchesFrom(row+diagonal, row, last-row))
	}
}

// extendShort does the usual case, from index i on: a row from 0 to before inside, with fewer than
// eight matches. It returns the index of the first other case.
func extendShort(seqs seqcode.Pair, rows []int32, i, lo, inside int) int {
	for ; uint(i) < uint(len(rows)); i++ {
		row := int(rows[i])
		if uint(row) >= uint(inside) {
			break
		}
		differ := seqs.Differ(row+lo+i, row)
		if differ == 0 {
			break
		}
		rows[i] = int32(row + bits.TrailingZeros64(differ)>>3)
	}
	return i
}
