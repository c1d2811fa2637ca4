//go:build !amd64 || purego

package stripe

func (n *narrow) advance(text []byte, in, out differences, record []Step) {
	n.advanceGo(text, in, out, record)
}

func (w *wide) advance(text *textPlanes, tile int, in, out differences) {
	w.advanceGo(text, tile, in, out)
}
