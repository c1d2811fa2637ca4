package prefilter

import "github.com/dnacmp/dnacmp/internal/simd"

// widthFor returns the width for a scan of so many ends. Twice the lanes take little longer a column,
// but each lane has its own warm-up, so they pay only while that is less than half of their columns.
func widthFor(ends, warmUp int) width {
	if simd.Active == simd.AVX512 && ends/double.lanes() >= warmUp+sliceColumns {
		return double
	}
	return usual
}

func sweep(w width, rows []uint64, classes *[stripeRows]uint16, masks, above, below []uint64, columns int) {
	switch {
	case !simd.Vectorized():
		sweepGo(w, rows, classes, masks, above, below, columns)
	case w == usual:
		sweep256Vector(&rows[0], classes, &masks[0], &above[0], &below[0], columns)
	default:
		sweep512Vector(&rows[0], classes, &masks[0], &above[0], &below[0], columns)
	}
}

func count(w width, planes, deltas, marks []uint64) {
	switch {
	case !simd.Vectorized():
		countGo(w, planes, deltas, marks)
	case w == usual:
		count256Vector(planes, &deltas[0], &marks[0], len(marks)/int(usual))
	default:
		count512Vector(planes, &deltas[0], &marks[0], len(marks)/int(double))
	}
}

func slice(w width, masks []uint64, text []byte, stride int, c class) {
	if !simd.Vectorized() {
		sliceGo(w, masks, text, stride, c)
		return
	}
	_, _ = masks[w.vectors(sliceColumns)-1], text[(w.lanes()-1)*stride+sliceColumns-1]
	for lane := 0; lane < w.lanes(); lane += 128 {
		sliceVector(&masks[lane/64], 8*int(w), &text[lane*stride], stride, c.care, c.want, c.flip)
	}
}
