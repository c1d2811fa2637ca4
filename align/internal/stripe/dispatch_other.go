//go:build !amd64 || purego

package stripe

import (
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/internal/letters"
)

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	n.advanceGo(text, in, out, record)
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	w.advanceGo(text, tile, in, out)
}

func walk(seqs letters.Pair, r Record, firstRow int, c *pair.Cursor) { walkGo(seqs, r, firstRow, c) }
