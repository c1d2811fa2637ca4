//go:build !purego

package prefilter

import "github.com/dnacmp/dnacmp/internal/simd"

//go:noescape
func sweepAVX2(vertical *[stripeRows]vertical, classes *[stripeRows]uint16, masks *maskTile, above, below *deltaTile, columns int)

//go:noescape
func countAVX2(planes *vector, planeCount int, horizontal *deltaTile, marks *vector, groups int)

//go:noescape
func sliceAVX2(masks *uint64, text *byte, stride int, care, want, flip byte)

func sweep(rows *[stripeRows]vertical, classes *[stripeRows]uint16, masks []maskTile, above, below *deltaTile, columns int) {
	if simd.Active < simd.AVX2 {
		sweepGo(rows, classes, masks, above, below, columns)
		return
	}
	sweepAVX2(rows, classes, &masks[0], above, below, columns)
}

func count(planes []vector, deltas *deltaTile, marks []vector) {
	if simd.Active < simd.AVX2 {
		countGo(planes, deltas, marks)
		return
	}
	countAVX2(&planes[0], len(planes), deltas, &marks[0], len(marks))
}

func slice(masks *[sliceColumns]vector, text []byte, stride int, c class) {
	if simd.Active < simd.AVX2 {
		sliceGo(masks, text, stride, c)
		return
	}
	_ = text[(lanes-1)*stride+sliceColumns-1]
	sliceAVX2(&masks[0][0], &text[0], stride, c.care, c.want, c.flip)
	sliceAVX2(&masks[0][2], &text[lanes/2*stride], stride, c.care, c.want, c.flip)
}
