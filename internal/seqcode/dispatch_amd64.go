//go:build !purego

package seqcode

import "github.com/dnacmp/dnacmp/internal/simd"

// encodePlain is encodePlainGo, except that it may stop up to a block early.
func encodePlain(codes, text []byte, table *[64]byte) (done int, sawN bool) {
	if simd.Active >= simd.AVX2 && len(text) >= plainBlock {
		return encodePlainAVX2(&codes[0], &text[0], len(text), table)
	}
	return encodePlainGo(codes, text, table)
}

func markCodes(marks []uint64, codes []byte, mask, value byte, flip uint64) {
	if simd.Active >= simd.AVX2 {
		markCodesAVX2(&marks[0], &codes[0], len(marks), mask, value, uint32(flip))
	} else {
		markCodesGo(marks, codes, mask, value, flip)
	}
}
