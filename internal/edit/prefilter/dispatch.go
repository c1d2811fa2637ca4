package prefilter

import "github.com/dnacmp/dnacmp/internal/simd"

func sweep(rows *[stripeRows]vertical, classes *[stripeRows]uint16, masks []maskTile, above, below *deltaTile, columns int) {
	if !simd.Vectorized() {
		sweepGo(rows, classes, masks, above, below, columns)
		return
	}
	sweepVector(rows, classes, masks, above, below, columns)
}

func count(planes []vector, deltas *deltaTile, marks []vector) {
	if !simd.Vectorized() {
		countGo(planes, deltas, marks)
		return
	}
	countVector(planes, deltas, marks)
}

func slice(masks *[sliceColumns]vector, text []byte, stride int, c class) {
	if !simd.Vectorized() {
		sliceGo(masks, text, stride, c)
		return
	}
	_ = text[(lanes-1)*stride+sliceColumns-1]
	sliceVector(&masks[0][0], &text[0], stride, c.care, c.want, c.flip)
	sliceVector(&masks[0][2], &text[lanes/2*stride], stride, c.care, c.want, c.flip)
}
