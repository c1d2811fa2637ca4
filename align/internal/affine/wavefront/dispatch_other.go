//go:build !amd64 || purego

package wavefront

import "github.com/dnacmp/dnacmp/internal/letters"

func (w *wave) compute(seqs letters.Pair) { w.computeGo(seqs) }
