//go:build !amd64 || purego

package prefilter

func sweep(rows *[stripeRows]vertical, classes *[stripeRows]uint16, masks []maskTile, above, below *deltaTile, columns int) {
	sweepGo(rows, classes, masks, above, below, columns)
}

func count(planes []vector, deltas *deltaTile, marks []vector) { countGo(planes, deltas, marks) }

func slice(masks *[sliceColumns]vector, text []byte, stride int, c class) {
	sliceGo(masks, text, stride, c)
}
