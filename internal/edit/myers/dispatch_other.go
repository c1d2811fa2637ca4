//go:build !amd64 || purego

package myers

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	n.advanceGo(text, in, out, record)
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	w.advanceGo(text, tile, in, out)
}

func walk(seqs seqcode.Pair, r Record, firstRow int, c *dp.Cursor) { walkGo(seqs, r, firstRow, c) }
