package antidiag

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/traceback"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// widths returns the sizes of band, in words, for which there are kernels. The widest fills the registers.
func widths() []int {
	if simd.Active == simd.AVX512 {
		return avx512Widths
	}
	return otherWidths
}

var avx512Widths, otherWidths = []int{2, 4, 8, 16, mostWords}, []int{2, 4, 8, 12}

var kernels = [mostWords + 1]struct {
	advance func(*edges, *letters, *uint16, int) int
	record  func(*edges, *letters, *uint16, int, *recordedRound, int) int
}{
	2:  {advance2Vector, record2Vector},
	4:  {advance4Vector, record4Vector},
	8:  {advance8Vector, record8Vector},
	12: {advance12Vector, record12Vector},
	16: {advance16Vector, record16Vector},
	24: {advance24Vector, record24Vector},
}

func advance(e *edges, text *letters, words, rounds int, record []recordedRound, group int) (kept int) {
	switch {
	case !simd.Vectorized():
		return advanceGo(e, text, words, rounds, record, group)
	case record == nil:
		return kernels[words].advance(e, text, &streamOffsets()[0], rounds)
	default:
		return kernels[words].record(e, text, &streamOffsets()[0], rounds, &record[:recordDelay+rounds][0], group*groupCells/8)
	}
}

func shiftCopies(s *stream, words int, flip uint64) {
	if simd.Vectorized() {
		shiftCopiesVector(s, words, flip)
	} else {
		shiftCopiesGo(s, words, flip)
	}
}

type cursor = dp.Cursor

// walkFast takes as many of Band.walk's steps as the kernel can, which may be none. On 10 kbp reads at 11%, that saves 7% to 11% of the time.
func (s *segment) walkFast(seqs seqcode.Pair, c *cursor) {
	if target, query, ok := traceback.ForKernel(c, seqs); ok {
		walkVector(c, target, query, &s.window.record[recordDelay], s.top.firstSum(), s.window.first)
	}
}
