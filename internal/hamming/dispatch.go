package hamming

import (
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

func markMismatches(marks []uint64, target, query []byte, relation seqcode.Relation) {
	switch {
	case !simd.Vectorized():
		markMismatchesGo(marks, target, query, relation)
	case relation == seqcode.Overlap:
		markDisjointVector(marks, &target[0], &query[0])
	case relation == seqcode.Subset:
		markOutsideVector(marks, &target[0], &query[0])
	default:
		markUnequalVector(marks, &target[0], &query[0])
	}
}

func markSNPs(marks []uint64, target, query []byte, bases *baseTable) {
	if simd.Vectorized() {
		markSNPsVector(marks, &target[0], &query[0], bases)
	} else {
		markSNPsGo(marks, target, query, bases)
	}
}
