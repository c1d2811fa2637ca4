package fasta

import "github.com/dnacmp/dnacmp/internal/simd"

// The kernels leave the last bytes, which do not fill a vector, to their portable twins.

func (c *class) span(text []byte) (n int) {
	if simd.Vectorized() {
		if n = spanVector(&c.rows, text); n+32 <= len(text) {
			return n
		}
	}
	return n + c.spanPortable(text[n:])
}

func (c *class) joinLines(dst, text []byte) (written, read, lines int) {
	if simd.Vectorized() {
		written, read, lines = joinLinesVector(&c.rows, dst[:len(text)], text)
	}
	lastWritten, lastRead, lastLines := c.joinLinesPortable(dst[written:], text[read:])
	return written + lastWritten, read + lastRead, lines + lastLines
}
