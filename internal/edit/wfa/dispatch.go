package wfa

import "github.com/dnacmp/dnacmp/internal/seqcode"

func advance(seqs seqcode.Pair, rows, before []int32, lo, endRow, endColumn int) {
	// On fewer diagonals, a vector would wait for the last wave's stores.
	const wideFrom = 16
	switch target, query, ok := seqs.Vectors(); {
	case !ok:
		advanceGo(seqs, rows, before, lo, endRow, endColumn)
	case len(rows) < wideFrom || !advanceWideVector(&rows[0], &before[0], len(rows), target, query, lo, endRow, endColumn):
		advanceVector(&rows[0], &before[0], len(rows), target, query, lo, endRow, endColumn)
	}
}

func extend(seqs seqcode.Pair, next, active, furthest []int32, firstDiagonal, bottom int) {
	if target, query, ok := seqs.Vectors(); ok && len(active) > 0 {
		extendVector(&next[0], &active[0], &furthest[0], len(active), target, query, firstDiagonal, bottom)
	} else {
		extendGo(seqs, next, active, furthest, firstDiagonal, bottom)
	}
}
