//go:build !amd64 || purego

package antidiag

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

func spread(low, high *[planeBytes]byte, codes []byte, stride int, flip byte) {
	spreadGo(low, high, codes, stride, flip)
}

func advance(e *edges, text *letterPlanes, stride, rounds int, record []uint64) (level int) {
	return advanceGo(e, text, stride, rounds, record)
}

func advanceHalves(e [2]*edges, text *[2]letterPlanes, record []uint64) {
	advanceHalvesGo(e, text, record)
}

func walk(seqs seqcode.Pair, top *front, record []uint64, c *dp.Cursor) {
	walkGo(seqs, top, record, c)
}
