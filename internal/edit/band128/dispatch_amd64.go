//go:build !purego

package band128

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// slide is slideGo from column 0, for whole blocks.
func (r *Ribbon) slide(state *column, text []byte, recording bool) (rise int) {
	if simd.Active == simd.Portable || len(text) == 0 {
		return r.slideGo(state, text, 0, recording)
	}
	stride := 0
	if recording {
		stride = block * columnBytes
	}
	return slideBMI(state, &r.marks[0], &r.offsets, &text[0], len(text)/block, &r.record[0], stride)
}

func (r *Ribbon) walk(c *dp.Cursor) {
	target, query, ok := r.seqs.Vectors()
	if !ok {
		r.walkGo(c)
		return
	}
	cursor, path := c.Export(c.Row)
	walkAVX2(&cursor, path, target, query, 0, 0, &r.record[0], r.above)
	c.Import(&cursor)
}
