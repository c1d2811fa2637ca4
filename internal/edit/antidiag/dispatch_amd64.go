//go:build !purego

package antidiag

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

func spread(low, high *[planeBytes]byte, codes []byte, stride int, flip byte) {
	switch {
	case simd.Active == simd.Portable:
		spreadGo(low, high, codes, stride, flip)
	case stride == halfBytes:
		spread16AVX2(&low[0], &high[0], &codes[0], len(codes), stride, flip)
	default:
		spread32AVX2(&low[0], &high[0], &codes[0], len(codes), stride, flip)
	}
}

var (
	plainKernels     = [mostVectors]func(*edges, *letterPlanes, int) int{advance1AVX2, advance2AVX2, advance3AVX2}
	recordingKernels = [mostVectors]func(*edges, *letterPlanes, int, *uint64) int{record1AVX2, record2AVX2, record3AVX2}
)

func advance(e *edges, text *letterPlanes, stride, rounds int, record []uint64) (level int) {
	switch {
	case simd.Active == simd.Portable:
		return advanceGo(e, text, stride, rounds, record)
	case record == nil:
		return plainKernels[stride/vectorBytes-1](e, text, rounds)
	default:
		return recordingKernels[stride/vectorBytes-1](e, text, rounds, &record[0])
	}
}

func advanceHalves(e [2]*edges, text *[2]letterPlanes, record []uint64) {
	if simd.Active == simd.Portable {
		advanceHalvesGo(e, text, record)
	} else {
		recordHalvesAVX2(e[0], e[1], text, segmentRounds, &record[0])
	}
}

func walk(seqs seqcode.Pair, top *front, record []uint64, c *dp.Cursor) {
	target, query, ok := seqs.Vectors()
	if !ok {
		walkGo(seqs, top, record, c)
		return
	}
	// Each edit adds two runs at most, as each row does.
	cursor, path := c.Export(min(c.Row, c.Score))
	walkAVX2(&cursor, path, target, query, 0, 0, &record[0], top.firstSum()-2, top.first,
		top.stride, (1<<16+top.stride-1)/top.stride, 8*planeWords(top.stride))
	c.Import(&cursor)
}
