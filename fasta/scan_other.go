//go:build !amd64 || purego

package fasta

func (c *class) span(text []byte) int { return c.spanPortable(text) }

func (c *class) joinLines(dst, text []byte) (written, read, lines int) {
	return c.joinLinesPortable(dst, text)
}
