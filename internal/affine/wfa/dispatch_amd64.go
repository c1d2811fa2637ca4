//go:build !purego

package wfa

import "github.com/dnacmp/dnacmp/internal/seqcode"

func (w *wave) compute(seqs seqcode.Pair) {
	if target, query, ok := seqs.Vectors(); ok {
		computeAVX2(w, target, query)
	} else {
		w.computeGo(seqs)
	}
}

//go:noescape
func computeAVX2(w *wave, target, query *byte)
