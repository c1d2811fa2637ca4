//go:build !amd64 || purego

package diagonal

import "github.com/dnacmp/dnacmp/internal/letters"

func advance(seqs letters.Pair, rows, before []int32, lo, endRow, endColumn int) {
	advanceGo(seqs, rows, before, lo, endRow, endColumn)
}

func extend(seqs letters.Pair, next, active, furthest []int32, firstDiagonal, bottom int) {
	extendGo(seqs, next, active, furthest, firstDiagonal, bottom)
}
