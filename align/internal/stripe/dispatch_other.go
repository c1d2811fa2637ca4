//go:build !amd64 || purego

package stripe

func matchMasks(out *[narrowWords]uint64, query *[Height]byte, mask, value byte) {
	matchMasksGo(out, query, mask, value)
}

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	n.advanceGo(text, in, out, record)
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	w.advanceGo(text, tile, in, out)
}
