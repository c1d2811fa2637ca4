package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scores is the Smith–Waterman recurrence with affine gaps, which also keeps each row's best score:
//
//	across = max(diagonal + price, 0, remove)       score = max(across, insert)
//	insert = max(insert - extend, across - open)    (passed down)
//	remove = max(remove - extend, across - open)    (passed right)
//
// No gap opens straight after an insertion, which shortens the chain through a lane's rows.
// That loses no score, since the same two gaps can be taken deletion first.
//
// A plain step serves only letters that match when they are equal. It adds the match's lead over
// the mismatch first, so that one saturating subtraction pays the mismatch and stops at 0.
type scores struct{ *sweep }

var (
	// lastAbove is what a lane's first row had above it one step earlier.
	lastAbove = reg.Y14
	// A guarded step has other uses for these.
	heldExtend, heldMismatch = working, reg.Y12
)

func (s scores) write() {
	VMOVDQU(s.field(corner), lastAbove)
	s.loop(func(guarded bool) {
		for row := range rowsPerLane {
			if guarded {
				s.guardedRow(row)
			} else {
				s.plainRow(row)
			}
		}
		if !guarded {
			VMOVDQA(values[rowsPerLane-1], above)
		}
	}, func() {
		VMOVDQU(s.field(extend), heldExtend)
		VPXOR(heldMismatch, heldMismatch, heldMismatch)
		s.sub(s.field(base), heldMismatch, heldMismatch)
	})
}

// addDiagonal adds the upper-left score to scratch. carry takes each row's old score to the next row.
func (s scores) addDiagonal(row int, carry reg.VecPhysical) {
	if row == 0 {
		s.add(lastAbove, scratch, scratch)
		VMOVDQA(above, lastAbove)
	} else {
		s.add(carry, scratch, scratch)
	}
	if row < rowsPerLane-1 {
		VMOVDQA(values[row], carry)
	}
}

func (s scores) keepBest(row int, spare reg.VecPhysical) {
	s.max(s.field(best+row), values[row], spare)
	VMOVDQU(spare, s.field(best+row))
}

func (s scores) plainRow(row int) {
	score, remove := values[row], gaps[row]
	s.equal(s.field(want+row), text, scratch)
	VPAND(s.field(delta), scratch, scratch)
	s.addDiagonal(row, above)
	s.subToZero(heldMismatch, scratch)
	s.max(remove, scratch, scratch)
	s.max(insert, scratch, score)
	s.sub(s.field(open), scratch, scratch)
	for _, gap := range []reg.VecPhysical{insert, remove} {
		s.sub(heldExtend, gap, gap)
		s.max(scratch, gap, gap)
	}
	s.keepBest(row, scratch)
}

func (s scores) subToZero(amount Op, vector reg.VecPhysical) {
	switch s.bytes {
	case 1:
		VPSUBUSB(amount, vector, vector)
	case 2:
		VPSUBUSW(amount, vector, vector)
	default:
		s.sub(amount, vector, vector)
		s.max(s.field(zero), vector, vector)
	}
}

func (s scores) guardedRow(row int) {
	score, remove, spare := values[row], gaps[row], reg.Y13
	s.price(row, s.field(delta), scratch)
	s.addDiagonal(row, reg.Y12)
	s.max(s.field(zero), scratch, scratch)
	s.max(remove, scratch, scratch)
	update(true, s.max, insert, scratch, working, spare, score)
	s.keepBest(row, spare)
	s.sub(s.field(open), scratch, scratch)
	s.sub(s.field(extend), remove, spare)
	update(true, s.max, scratch, spare, working, spare, remove)
	s.sub(s.field(extend), insert, spare)
	s.max(scratch, spare, spare)
	VMOVDQU(s.field(present+row), scratch)
	VPBLENDVB(scratch, spare, insert, insert)
	VPBLENDVB(scratch, score, above, above)
}
