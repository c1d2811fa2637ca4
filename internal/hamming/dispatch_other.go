//go:build !amd64 || purego

package hamming

import "github.com/dnacmp/dnacmp/internal/seqcode"

func markMismatches(marks []uint64, target, query []byte, relation seqcode.Relation) {
	markMismatchesGo(marks, target, query, relation)
}

func markSNPs(marks []uint64, target, query []byte, bases *baseTable) {
	markSNPsGo(marks, target, query, bases)
}
