package prefilter

import "unsafe"

// tile is the memory in which every probe crosses the same tileColumns columns.
type tile struct {
	width width
	// freeStart is the deltas of row 0, which is zero throughout.
	freeStart, deltas, masks []uint64
	memory                   []uint64
}

// reset makes room for so many classes, with each vector within a cache line.
func (t *tile) reset(w width, classes int) {
	const lineWords = 8
	row := w.vectors(tileColumns)
	if w == t.width && len(t.masks) >= classes*row {
		return
	}
	t.width, t.memory = w, resize(t.memory, (4+classes)*row+lineWords)
	aligned := t.memory[-uintptr(unsafe.Pointer(&t.memory[0]))/8%lineWords:]
	t.freeStart, t.deltas, t.masks = aligned[:0], aligned[2*row:4*row], aligned[4*row:][:classes*row]
	for range tileColumns {
		t.freeStart = w.appendVector(w.appendVector(t.freeStart, allLanes), 0)
	}
	for i := range row {
		t.masks[anyLetter*row+i] = allLanes
	}
}
