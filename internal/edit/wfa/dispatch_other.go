//go:build !amd64 || purego

package wfa

import "github.com/dnacmp/dnacmp/internal/seqcode"

func advance(seqs seqcode.Pair, rows, before []int32, lo, endRow, endColumn int) {
	advanceGo(seqs, rows, before, lo, endRow, endColumn)
}

func extend(seqs seqcode.Pair, next, active, furthest []int32, firstDiagonal, bottom int) {
	extendGo(seqs, next, active, furthest, firstDiagonal, bottom)
}
