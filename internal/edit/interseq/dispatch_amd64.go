//go:build !purego

package interseq

import "github.com/dnacmp/dnacmp/internal/simd"

func passes(profile []vector, stride int, query []uint16, columns []column, from, to int, counter []vector) {
	if simd.Active >= simd.AVX2 {
		passesAVX2(profile, stride, query, columns, from, to, counter)
		return
	}
	passesPortable(profile, stride, query, columns, from, to, counter)
}

func totals(scores, lengths *[Width]int32, base int32, counter []vector) {
	if simd.Active >= simd.AVX2 {
		totalsAVX2(scores, lengths, base, counter)
		return
	}
	totalsPortable(scores, lengths, base, counter)
}
