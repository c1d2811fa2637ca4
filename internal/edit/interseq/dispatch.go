package interseq

import "github.com/dnacmp/dnacmp/internal/simd"

func passes(profile []uint64, stride int, query []uint16, columns []uint64, from, to int, counter []uint64) {
	if simd.Vectorized() {
		passesVector(profile, stride, query, columns, from, to, counter)
		return
	}
	passesPortable(profile, stride, query, columns, from, to, counter)
}

func totals(scores, lengths *[MaxLanes]int32, base int32, counter []uint64) {
	if simd.Vectorized() {
		totalsVector(scores, lengths, base, counter)
		return
	}
	totalsPortable(scores, lengths, base, counter)
}

func walkLeft(cell, columns []uint64, alive *LaneSet) (first, last int) {
	if simd.Vectorized() {
		return walkLeftVector(cell, columns, alive)
	}
	return walkLeftPortable(cell, columns, alive)
}
