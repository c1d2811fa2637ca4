//go:build !purego

package hamming

import (
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

func markMismatches(marks []uint64, target, query []byte, relation seqcode.Relation) {
	switch {
	case simd.Active < simd.AVX2:
		markMismatchesGo(marks, target, query, relation)
	case relation == seqcode.Overlap:
		markDisjointAVX2(&marks[0], &target[0], &query[0], len(marks))
	case relation == seqcode.Subset:
		markOutsideAVX2(&marks[0], &target[0], &query[0], len(marks))
	default:
		markUnequalAVX2(&marks[0], &target[0], &query[0], len(marks))
	}
}

func markSNPs(marks []uint64, target, query []byte, bases *baseTable) {
	if simd.Active >= simd.AVX2 {
		markSNPsAVX2(&marks[0], &target[0], &query[0], len(marks), &bases[0])
	} else {
		markSNPsGo(marks, target, query, bases)
	}
}
