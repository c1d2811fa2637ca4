package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// differences is Gotoh's recurrence on differences. A cell gets right and insert from above, and
// down and remove from the left:
//
//	best   = min(price, insert, remove)
//	insert = min(min(price, remove) + open, insert) - down     right = best - down    (passed down)
//	remove = min(best + open, remove) - right                  down  = best - right   (passed right)
//
// The new insert does not wait for best, which halves the chain through a lane's rows.
type differences struct{ *sweep }

// A guarded step needs these for masks, and reads the constants from memory.
var heldOpen, heldDelta = working, reg.Y14

func (d differences) write()       { d.loop(d) }
func (d differences) guardedStep() { d.rows(true) }
func (d differences) plainStep()   { d.rows(false) }
func (d differences) leavePlain()  {}

func (d differences) enterPlain() {
	VMOVDQU(d.field(open), heldOpen)
	VMOVDQU(d.field(delta), heldDelta)
}

func (d differences) rows(guarded bool) {
	for row := range rowsPerLane {
		d.row(row, guarded)
	}
}

func (d differences) row(row int, guarded bool) {
	down, remove, right, least, spare, exists := values[row], gaps[row], above, reg.Y12, reg.Y13, reg.Y14
	var opening, hit Op = heldOpen, heldDelta
	if guarded {
		opening, hit = d.field(open), d.field(delta)
		VMOVDQU(d.field(present+row), exists)
	}
	d.price(row, hit, scratch)
	d.min(remove, scratch, scratch)
	d.min(insert, scratch, least)
	if guarded {
		d.store(row, least, insert, remove)
	}
	d.add(opening, scratch, scratch)
	d.min(insert, scratch, scratch)
	update(guarded, d.sub, down, scratch, exists, scratch, insert)
	d.add(opening, least, scratch)
	d.min(remove, scratch, scratch)
	update(guarded, d.sub, right, scratch, working, scratch, remove)
	d.sub(down, least, spare)
	update(guarded, d.sub, right, least, working, scratch, down)
	if guarded {
		VPBLENDVB(exists, spare, right, right)
	} else {
		VMOVDQA(spare, right)
	}
}

// store appends vectors to the record, if there is one.
func (d differences) store(row int, vectors ...reg.VecPhysical) {
	stored := fmt.Sprintf("stored%d", row)
	TESTQ(d.record, d.record)
	JZ(LabelRef(stored))
	for i, vector := range vectors {
		VMOVDQU(vector, Mem{Base: d.record, Disp: i * vectorBytes})
	}
	ADDQ(Imm(uint64(len(vectors)*vectorBytes)), d.record)
	Label(stored)
}
