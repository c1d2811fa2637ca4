package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scores is the Smith–Waterman recurrence with affine gaps:
//
//	across = max(diagonal + price, remove)             score = max(across, insert)
//	insert = max(insert - extend, across - open)       (passed down)
//	remove = max(remove - extend, across - open, 0)    (passed right)
//
// A saturating subtraction gives the 0 for nothing, and remove hands it on to the score.
// No gap opens straight after an insertion, which shortens the chain through a lane's rows.
// That loses no score, since the same two gaps can be taken deletion first.
type scores struct{ *sweep }

var (
	// lastAbove is what a lane's first row had above it one step earlier.
	lastAbove = reg.Y14
	// A guarded step has other uses for these.
	heldMismatch, laneBest, heldExtend = reg.Y12, reg.Y13, working
)

const lastRow = rowsPerLane - 1

func (s scores) write() {
	VMOVDQU(s.field(corner), lastAbove)
	s.loop(s)
}

func (s scores) enterPlain() {
	VMOVDQU(s.field(extend), heldExtend)
	VMOVDQU(s.field(best+lastRow), laneBest)
	VMOVDQU(s.field(base), heldMismatch)
}

func (s scores) leavePlain() { VMOVDQU(laneBest, s.field(best+lastRow)) }

// plainStep serves only letters that match when they are equal, and counts a lane's best score for
// its last row. Each phase does all rows, which keeps the units busy.
func (s scores) plainStep() {
	diagonals := [rowsPerLane]reg.VecPhysical{lastAbove, values[0], values[1], values[2]}
	for row, diagonal := range diagonals {
		s.equal(s.field(want+row), text, scratch)
		VPBLENDVB(scratch, s.field(match), heldMismatch, scratch)
		s.add(diagonal, scratch, diagonal)
	}
	for row := lastRow; row >= 0; row-- {
		s.max(gaps[row], diagonals[row], values[row])
	}
	VMOVDQA(above, lastAbove)
	for row, across := range values {
		s.sub(s.field(open), across, scratch)
		s.max(insert, across, across)
		s.sub(heldExtend, insert, insert)
		s.max(scratch, insert, insert)
		s.subToZero(heldExtend, gaps[row], gaps[row])
		s.max(scratch, gaps[row], gaps[row])
	}
	for _, score := range values {
		s.max(score, laneBest, laneBest)
	}
	VMOVDQA(values[lastRow], above)
}

func (s scores) subToZero(amount, from, dst Op) {
	switch s.bytes {
	case 1:
		VPSUBUSB(amount, from, dst)
	case 2:
		VPSUBUSW(amount, from, dst)
	default:
		s.sub(amount, from, dst)
		s.max(s.field(zero), dst, dst)
	}
}

func (s scores) guardedStep() {
	diagonal, spare := reg.Y12, reg.Y13
	VMOVDQA(lastAbove, diagonal)
	VMOVDQA(above, lastAbove)
	for row, score := range values {
		s.price(row, s.field(delta), scratch)
		s.add(diagonal, scratch, scratch)
		VMOVDQA(score, diagonal)
		s.max(gaps[row], scratch, scratch)
		update(true, s.max, insert, scratch, working, spare, score)
		s.max(s.field(best+row), score, spare)
		VMOVDQU(spare, s.field(best+row))
		s.sub(s.field(open), scratch, scratch)
		s.subToZero(s.field(extend), gaps[row], spare)
		update(true, s.max, scratch, spare, working, spare, gaps[row])
		s.sub(s.field(extend), insert, spare)
		s.max(scratch, spare, spare)
		VMOVDQU(s.field(present+row), scratch)
		VPBLENDVB(scratch, spare, insert, insert)
		VPBLENDVB(scratch, score, above, above)
	}
}
