package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// scores is the Smith–Waterman recurrence with affine gaps, which also keeps each row's best score:
//
//	score  = max(diagonal + price, 0, remove, insert)
//	insert = max(insert - extend, score - open)     (passed down)
//	remove = max(remove - extend, score - open)     (passed right)
type scores struct{ *sweep }

// lastAbove is what a lane's first row had above it one step earlier.
var lastAbove, heldExtend = reg.Y14, working

func (s scores) write() {
	VMOVDQU(s.field(corner), lastAbove)
	s.loop(func(guarded bool) {
		for row := range rowsPerLane {
			s.row(row, guarded)
		}
		if !guarded {
			VMOVDQA(values[rowsPerLane-1], above)
		}
	}, func() { VMOVDQU(s.field(extend), heldExtend) })
}

func (s scores) row(row int, guarded bool) {
	score, remove, diagonal, spare := values[row], gaps[row], reg.Y12, reg.Y13
	var extending Op = heldExtend
	if guarded {
		extending = s.field(extend)
	}
	s.price(row, s.field(delta), scratch)
	if row == 0 {
		s.add(lastAbove, scratch, scratch)
		VMOVDQA(above, lastAbove)
	} else {
		s.add(diagonal, scratch, scratch)
	}
	VMOVDQA(score, diagonal)
	s.max(s.field(zero), scratch, scratch)
	s.max(remove, scratch, scratch)
	update(guarded, s.max, insert, scratch, working, scratch, score)
	s.max(s.field(best+row), score, spare)
	VMOVDQU(spare, s.field(best+row))
	s.sub(s.field(open), score, scratch)
	s.sub(extending, remove, spare)
	update(guarded, s.max, scratch, spare, working, spare, remove)
	s.sub(extending, insert, spare)
	if !guarded {
		s.max(scratch, spare, insert)
		return
	}
	s.max(scratch, spare, spare)
	VMOVDQU(s.field(present+row), scratch)
	VPBLENDVB(scratch, spare, insert, insert)
	VPBLENDVB(scratch, score, above, above)
}
