package band128

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/traceback"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// slide is slideGo from column 0, for whole blocks.
func (b *Band) slide(state *column, text []byte, recording bool) (rise int) {
	if !simd.Vectorized() || len(text) == 0 {
		return b.slideGo(state, text, 0, recording)
	}
	stride := 0
	if recording {
		stride = block * columnBytes
	}
	return slideVector(state, &b.marks[0], &b.offsets, &text[0], len(text)/block, &b.record[0], stride)
}

type cursor = dp.Cursor

// walk takes as many of Trace's steps as the kernel can, which may be none. On 1 kbp reads at 10%, that saves a tenth of the time.
func (b *Band) walk(c *cursor) {
	if target, query, ok := traceback.ForKernel(c, b.seqs); ok {
		walkVector(c, target, query, &b.record[0], b.above)
	}
}
