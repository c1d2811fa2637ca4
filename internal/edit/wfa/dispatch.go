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

func extend(seqs seqcode.Pair, rows, before, active []int32, scores []int, score, firstDiagonal, bottom int) (kept int) {
	if target, query, ok := seqs.Vectors(); ok && len(active) > 0 {
		return extendVector(&rows[0], &before[0], active, &scores[0], score, target, query, firstDiagonal, bottom)
	}
	return extendGo(seqs, rows, before, active, scores, score, firstDiagonal, bottom)
}
