//go:build !purego

package myers

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

func (d differences) pointers() [2]*uint64 { return [2]*uint64{&d.plus[0], &d.minus[0]} }

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	from, to := in.pointers(), out.pointers()
	switch {
	case simd.Active == simd.Portable:
		n.advanceGo(text, in, out, record)
	case simd.Active == simd.AVX2 && record == nil:
		narrowAVX2(&n.state, n.profile, &text[0], &from, &to, len(text))
	case simd.Active == simd.AVX2:
		narrowRecordAVX2(&n.state, n.profile, &text[0], &from, &to, len(text), &record[0])
	case record == nil:
		narrowAVX512(&n.state, n.profile, &text[0], &from, &to, len(text))
	default:
		narrowRecordAVX512(&n.state, n.profile, &text[0], &from, &to, len(text), &record[0])
	}
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	from, to, rows, planes := in.pointers(), out.pointers(), &w.rows[0], &text.words[0]
	switch {
	case simd.Active == simd.Portable:
		w.advanceGo(text, tile, in, out)
	case simd.Active == simd.AVX2 && !text.masked:
		wideAVX2(&w.edge, rows, len(w.rows), planes, text.stride, tile, &from, &to, len(in.plus))
	case simd.Active == simd.AVX2:
		wideMaskedAVX2(&w.edge, rows, len(w.rows), planes, text.stride, tile, &from, &to, len(in.plus))
	case !text.masked:
		wideAVX512(&w.edge, rows, len(w.rows), planes, text.stride, tile, &from, &to, len(in.plus))
	default:
		wideMaskedAVX512(&w.edge, rows, len(w.rows), planes, text.stride, tile, &from, &to, len(in.plus))
	}
}

func walk(seqs seqcode.Pair, r Record, firstRow int, c *dp.Cursor) {
	target, query, ok := seqs.Vectors()
	if !ok {
		walkGo(seqs, r, firstRow, c)
		return
	}
	cursor, path := c.Export(Height)
	walkAVX2(&cursor, path, target, query, r.Top, r.Lo, &r.Steps[0], len(r.Steps), firstRow, r.Lo+r.First)
	c.Import(&cursor)
}
