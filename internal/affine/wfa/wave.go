package wfa

import "github.com/dnacmp/dnacmp/internal/seqcode"

// overrun is the number of points that the kernel may read and write after the last diagonal.
const overrun = 8

// wave is the work on one front: count diagonals from lo on. The generator has the same layout.
type wave struct {
	best, insert, remove []int32
	// These are the fronts that lead here for one unit, a mismatch and a gap's first letter.
	// opened starts one diagonal early.
	cheaper, mismatched, opened []int32
	// These are the gaps that lead here for one more letter, lined up with best.
	inserted, removed        []int32
	lo, count, rows, columns int
}

func (w *wave) computeGo(seqs seqcode.Pair) {
	for i := range w.count {
		w.insert[i], w.remove[i] = max(w.opened[i+2], w.inserted[i])+1, max(w.opened[i], w.removed[i])
		w.best[i] = max(w.cheaper[i], w.mismatched[i]+1, w.insert[i], w.remove[i])
	}
	for i, reached := range w.best[:w.count] {
		diagonal := w.lo + i
		last := min(w.rows, w.columns-diagonal)
		row := min(int(reached), last)
		w.best[i] = int32(row + seqs.MatchesFrom(row+diagonal, row, last-row))
	}
}
