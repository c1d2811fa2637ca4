package myers

import "github.com/dnacmp/dnacmp/internal/simd"

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	switch {
	case !simd.Vectorized():
		n.advanceGo(text, in, out, record)
	case record == nil:
		narrowVector(&n.state, n.profile, text, &in.plus[0], &in.minus[0], &out.plus[0], &out.minus[0])
	default:
		narrowRecordVector(&n.state, n.profile, text, &in.plus[0], &in.minus[0], &out.plus[0], &out.minus[0], &record[0])
	}
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	if !simd.Vectorized() {
		w.advanceGo(text, tile, in, out)
		return
	}
	kernel := wideVector
	if text.masked {
		kernel = wideMaskedVector
	}
	kernel(&w.edges[0], &w.rows[0], len(w.rows)/(rowFields*w.words), &text.words[0], text.stride, w.firstBit(tile),
		&in.plus[0], &in.minus[0], &out.plus[0], &out.minus[0], len(in.plus))
}
