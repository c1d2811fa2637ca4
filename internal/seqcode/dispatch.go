package seqcode

import "github.com/dnacmp/dnacmp/internal/simd"

// encodePlain is encodePlainGo, except that it may stop up to a block early.
func encodePlain(codes, text []byte, table *[64]byte) (done int, sawN bool) {
	if simd.Vectorized() && len(text) >= plainBlock {
		return encodePlainVector(&codes[0], text, table)
	}
	return encodePlainGo(codes, text, table)
}

func markCodes(marks []uint64, codes []byte, mask, value byte, flip uint64) {
	if simd.Vectorized() {
		markCodesVector(marks, &codes[0], mask, value, flip)
	} else {
		markCodesGo(marks, codes, mask, value, flip)
	}
}
