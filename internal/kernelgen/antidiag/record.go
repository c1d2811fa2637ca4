package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

const roundBytes = 4 * 8

// recorder keeps one word, at any byte, of each of a round's four planes. Whole planes go to a ring of
// slots first. The word is read recordDelay rounds later, since a load from two recent stores would stall.
// A nil recorder keeps nothing.
type recorder struct {
	planeBytes int
	record     Int // where the next words go
	ring, slot Int
}

func newRecorder(recording bool, planeBytes int) *recorder {
	if !recording {
		return nil
	}
	ring := Local(recordDelay * 4 * planeBytes)
	return &recorder{planeBytes, Arg("record").Var(), ring, ring.Var()}
}

// keep stores one register each of two planes of this round.
func (r *recorder) keep(plane, part int, insertion, deletion Vec) {
	if r != nil {
		at := r.slot.At(plane*r.planeBytes + part*insertion.Bytes())
		insertion.Store(at)
		deletion.Store(at.Offset(r.planeBytes))
	}
}

// next ends a round. It copies from the oldest slot, which the next round overwrites.
func (r *recorder) next() {
	if r == nil {
		return
	}
	following := r.slot.Plus(4 * r.planeBytes)
	r.slot.Set(Choose(following.Less(r.ring.Plus(recordDelay*4*r.planeBytes)), following, r.ring))
	r.record.Advance(roundBytes)
	window := r.slot.Add(Arg("window"))
	for i := range 4 {
		window.At(i * r.planeBytes).Int().Store(r.record.At(8 * i))
	}
}

func (r *recorder) finish() {
	if r != nil {
		Repeat(Imm(recordDelay-1), r.next)
	}
}
