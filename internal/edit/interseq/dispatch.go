package interseq

import "github.com/dnacmp/dnacmp/internal/simd"

func passes(profile []vector, stride int, query []uint16, columns []column, from, to int, counter []vector) {
	if simd.Vectorized() {
		passesVector(profile, stride, query, columns, from, to, counter)
		return
	}
	passesPortable(profile, stride, query, columns, from, to, counter)
}

func totals(scores, lengths *[Width]int32, base int32, counter []vector) {
	if simd.Vectorized() {
		totalsVector(scores, lengths, base, counter)
		return
	}
	totalsPortable(scores, lengths, base, counter)
}
