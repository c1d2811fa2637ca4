package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorBytes = 32
	rowsPerLane = 4
)

// The fields of tile.frame, in vectors. The first six have one for each row of a lane.
const (
	edgeValue = iota * rowsPerLane
	edgeGap
	best
	keep
	want
	present
	base
	delta  = base + 1
	open   = base + 2
	extend = base + 3
	corner = base + 4
	match  = base + 5
	zero   = base + 6
	window = base + 7
)

// The kernels fill the register file, so they place their vectors themselves. Y12 to Y14 are theirs.
var (
	values  = [rowsPerLane]reg.VecPhysical{reg.Y0, reg.Y1, reg.Y2, reg.Y3}
	gaps    = [rowsPerLane]reg.VecPhysical{reg.Y4, reg.Y5, reg.Y6, reg.Y7}
	above   = reg.Y8 // the value passed down
	insert  = reg.Y9 // the gap passed down
	text    = reg.Y10
	scratch = reg.Y11
	working = reg.Y15 // in a guarded step, the lanes that are within the tile
)

// sweep is the loop that both recurrences share. At step t, lane p is at column t+p-(lanes-1).
// A guarded step leaves alone the lanes outside the tile and the rows past the query's end.
type sweep struct {
	width
	frame, text, inValue, inGap, outValue, outGap, record, columns, plainUntil, step reg.GPVirtual
}

func begin(name string, w width) *sweep {
	TEXT(fmt.Sprintf("%s%dAVX2", name, 8*w.bytes), NOSPLIT, "func(w *struct{})")
	arguments, s := Mem{Base: Load(Param("w"), GP64())}, &sweep{width: w, step: GP64()}
	// These are the fields of tile.sweep.
	for i, field := range []*reg.GPVirtual{&s.frame, &s.text, &s.inValue, &s.inGap, &s.outValue, &s.outGap, &s.record, &s.columns, &s.plainUntil} {
		*field = GP64()
		MOVQ(arguments.Offset(8*i), *field)
	}
	for row := range rowsPerLane {
		VMOVDQU(s.field(edgeValue+row), values[row])
		VMOVDQU(s.field(edgeGap+row), gaps[row])
	}
	VMOVDQA(values[rowsPerLane-1], above)
	VPXOR(insert, insert, insert)
	XORQ(s.step, s.step)
	return s
}

func (s *sweep) field(index int) Mem { return Mem{Base: s.frame, Disp: index * vectorBytes} }

// recurrence writes the rows of a step. Plain steps may use the registers that only guarded ones need.
type recurrence interface {
	guardedStep()
	enterPlain()
	plainStep()
	leavePlain()
}

// loop writes the rest of the function.
func (s *sweep) loop(r recurrence) {
	Label("guarded")
	s.findWorking()
	s.takeInput()
	r.guardedStep()
	CMPQ(s.step, Imm(uint64(s.lanes()-1)))
	JL(LabelRef("entering"))
	s.giveOutput(func(x, m Op) { s.extract(U8(0), x, m) })
	INCQ(s.step)
	CMPQ(s.step, s.plainUntil)
	JGE(LabelRef("leaving"))
	r.enterPlain()

	Label("plain")
	s.takeInput()
	r.plainStep()
	// Storing four bytes is cheaper. The cells after the first have been read, and later steps put them right.
	s.giveOutput(VMOVD)
	INCQ(s.step)
	CMPQ(s.step, s.plainUntil)
	JL(LabelRef("plain"))
	r.leavePlain()

	Label("leaving")
	steps := GP64()
	LEAQ(Mem{Base: s.columns, Disp: s.lanes() - 1}, steps)
	CMPQ(s.step, steps)
	JL(LabelRef("guarded"))
	for row := range rowsPerLane {
		VMOVDQU(values[row], s.field(edgeValue+row))
		VMOVDQU(gaps[row], s.field(edgeGap+row))
	}
	VZEROUPPER()
	RET()

	Label("entering")
	INCQ(s.step)
	JMP(LabelRef("guarded"))
}

// findWorking cuts two masks from the window: the lanes that have entered the tile, and those that have not left it.
func (s *sweep) findWorking() {
	entered, inside, lanes := GP64(), GP64(), GP64()
	MOVQ(U32(s.lanes()), lanes)
	LEAQ(Mem{Base: s.step, Disp: 1}, entered)
	LEAQ(Mem{Base: s.step, Disp: 1 + s.lanes()}, inside)
	CMPQ(entered, lanes)
	CMOVQGT(lanes, entered)
	SUBQ(s.columns, inside)
	CMPQ(inside, lanes)
	CMOVQLT(lanes, inside)
	VMOVDQU(s.field(window).Idx(entered, uint8(s.bytes)), working)
	VPAND(s.field(window).Idx(inside, uint8(s.bytes)), working, working)
}

func (s *sweep) column(border reg.GPVirtual) Mem {
	return Mem{Base: border, Index: s.step, Scale: uint8(s.bytes)}
}

// takeInput hands what left each lane's last row to the lane below, and the border to the top lane.
func (s *sweep) takeInput() {
	s.shiftIn(s.column(s.inGap), insert)
	s.shiftIn(s.column(s.inValue), above)
	s.widen(Mem{Base: s.text, Index: s.step, Scale: 1, Disp: 1 - s.lanes()}, text)
}

func (s *sweep) shiftIn(from Mem, vector reg.VecPhysical) {
	VPERM2I128(U8(0x21), from, vector, scratch)
	VPALIGNR(U8(s.bytes), vector, scratch, vector)
}

func (s *sweep) giveOutput(store func(x, m Op)) {
	behind := (1 - s.lanes()) * s.bytes
	store(above.AsX(), s.column(s.outValue).Offset(behind))
	store(insert.AsX(), s.column(s.outGap).Offset(behind))
}

// price sets dst to the price of the diagonal step in one row.
func (s *sweep) price(row int, hit Op, dst reg.VecPhysical) {
	VPAND(s.field(keep+row), text, dst)
	s.equal(s.field(want+row), dst, dst)
	VPAND(hit, dst, dst)
	s.add(s.field(base), dst, dst)
}

// update sets dst to op(a, b): at once in a plain step, and under a mask by way of spare in a guarded one.
func update(guarded bool, op func(...Op), b, a Op, mask, spare, dst reg.VecPhysical) {
	if !guarded {
		op(b, a, dst)
		return
	}
	op(b, a, spare)
	VPBLENDVB(mask, spare, dst, dst)
}
