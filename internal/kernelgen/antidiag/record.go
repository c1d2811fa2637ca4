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

func (b band[T]) newRecorder() *recorder {
	if !b.recording {
		return nil
	}
	r := &recorder{planeBytes: b.parts * b.partBytes, record: Arg("record").Var()}
	if r.direct() {
		r.record.Advance(recordDelay * roundBytes)
	} else {
		r.ring = Local(recordDelay * 4 * r.planeBytes)
		r.slot = r.ring.Var()
		r.record.Advance(roundBytes)
	}
	return r
}

// direct reports whether the word is the whole plane.
func (r *recorder) direct() bool { return r.planeBytes == 8 }

// plane returns where a plane of this round goes.
func (r *recorder) plane(i int) Mem {
	if r.direct() {
		return r.record.At(8 * i)
	}
	return r.slot.At(i * r.planeBytes)
}

// next ends a round. It copies from the oldest slot, which the next round overwrites.
func (r *recorder) next() {
	if r == nil {
		return
	}
	if !r.direct() {
		following := r.slot.Plus(4 * r.planeBytes)
		r.slot.Set(Choose(following.Less(r.ring.Plus(recordDelay*4*r.planeBytes)), following, r.ring))
		window := r.slot.Add(Arg("window"))
		for i := range 4 {
			window.At(i * r.planeBytes).Int().Store(r.record.At(8 * i))
		}
	}
	r.record.Advance(roundBytes)
}

func (r *recorder) finish() {
	if r != nil && !r.direct() {
		Repeat(Imm(recordDelay-1), r.next)
	}
}
