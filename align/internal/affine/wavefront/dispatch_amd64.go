//go:build !purego

package wavefront

import "github.com/dnacmp/dnacmp/internal/letters"

func (w *wave) compute(seqs letters.Pair) {
	if target, query, ok := seqs.Vectors(); ok {
		computeAVX2(w, target, query)
	} else {
		w.computeGo(seqs)
	}
}

//go:noescape
func computeAVX2(w *wave, target, query *byte)
