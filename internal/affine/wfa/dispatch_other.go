//go:build !amd64 || purego

package wfa

import "github.com/dnacmp/dnacmp/internal/seqcode"

func (w *wave) compute(seqs seqcode.Pair) { w.computeGo(seqs) }
