// Command ribbon writes the kernels for a band of 128 rows that slides down the diagonal.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/dnacmp/dnacmp/internal/kernelgen/walk"
)

//go:generate go run . -out ../../edit/band128/kernel_amd64.s -stubs ../../edit/band128/kernel_stubs_amd64.go -pkg band128

// wide is a 128-bit value, low word first.
type wide [2]reg.GPVirtual

func newWide() wide { return wide{GP64(), GP64()} }

func each(instruction func(from, to Op), from, to wide) {
	instruction(from[0], to[0])
	instruction(from[1], to[1])
}

func add(from, to wide) {
	ADDQ(from[0], to[0])
	ADCQ(from[1], to[1])
}

// andNot sets dst to a &^ b.
func andNot(a, b, dst wide) {
	ANDNQ(a[0], b[0], dst[0])
	ANDNQ(a[1], b[1], dst[1])
}

func main() {
	ConstraintExpr("!purego")
	slideKernel()
	walkKernel()
	Generate()
}

// walkKernel walks back through the columns that slideKernel recorded.
func walkKernel() {
	TEXT("walkAVX2", NOSPLIT, "func("+walk.Parameters+", record *[2][2]uint64, above int)")
	Pragma("noescape")
	walk.Emit(func(row, column reg.Register) (d0, pv Op, bit reg.Register) {
		bit = Load(Param("above"), GP64())
		cell, word := GP64(), GP64()
		MOVQ(column, word)
		ANDQ(I8(-8), word)
		ADDQ(row, bit)
		SUBQ(word, bit)
		MOVQ(bit, word)
		SHRQ(Imm(6), word)
		MOVQ(column, cell)
		SHLQ(Imm(5), cell)
		ADDQ(Load(Param("record"), GP64()), cell)
		words := Mem{Base: cell, Index: word, Scale: 8}
		return words, words.Offset(16), bit
	})
}

// slideKernel is Myers' step in general registers, where a carry crosses words in one cycle. The row
// above the band rises by one a column, so zeros shift in. The sum is kept off the way to nPh,
// which shortens the chain that each column waits for.
//
//	S   = (Eq & Pv) + Pv           Y  = Eq | Mv
//	D0  = (S ^ Pv) | Y
//	nPh = ((S | Y | Pv) &^ Mv) << 1
//	Mh  = (D0 & Pv) << 1
//	Pv  = Mh | (nPh &^ D0)         Mv = D0 &^ nPh
//
// After eight columns the band drops its top eight rows, and adds eight that rise by one.
func slideKernel() {
	TEXT("slideBMI", NOSPLIT,
		"func(state *[2][2]uint64, marks *uint64, offsets *[256]uint32, text *byte, blocks int, record *[2][2]uint64, recordStride int) (rise int)")
	Pragma("noescape")
	pointer := func(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }
	pv, mv := newWide(), newWide()
	moveState := func(move func(memory, register Op)) {
		state := pointer("state")
		for i, register := range []Op{pv[0], pv[1], mv[0], mv[1]} {
			move(state.Offset(8*i), register)
		}
	}
	moveState(MOVQ)
	marks, offsets, text, record := pointer("marks"), pointer("offsets"), pointer("text"), pointer("record")
	rise, blocks := AllocLocal(8), AllocLocal(8)
	MOVQ(U32(0), rise)
	MOVQ(Load(Param("blocks"), GP64()), blocks)

	Label("block")
	for i := range 8 {
		eq, code := newWide(), GP64()
		MOVBQZX(text.Offset(i), code)
		MOVL(offsets.Idx(code, 4), code.As32())
		MOVQ(marks.Idx(code, 1), eq[0])
		MOVQ(marks.Offset(8).Idx(code, 1), eq[1])
		d0 := column(eq, pv, mv)
		for field, register := range []Op{d0[0], d0[1], pv[0], pv[1]} {
			MOVQ(register, record.Offset(32*i+8*field))
		}
	}
	dropRows(pv, ADDQ, rise)
	dropRows(mv, SUBQ, rise)
	rising := GP64()
	MOVQ(U64(0xff<<56), rising)
	ORQ(rising, pv[1])
	ADDQ(Load(Param("recordStride"), GP64()), record.Base)
	ADDQ(Imm(8), text.Base)
	INCQ(marks.Base)
	DECQ(blocks)
	JNZ(LabelRef("block"))

	moveState(func(memory, register Op) { MOVQ(register, memory) })
	result := GP64()
	MOVQ(rise, result)
	Store(result, Return("rise"))
	RET()
}

func column(eq, pv, mv wide) (d0 wide) {
	d0, nPh := newWide(), newWide()
	each(MOVQ, eq, d0)
	each(ORQ, mv, eq)
	each(ANDQ, pv, d0)
	each(MOVQ, eq, nPh)
	each(ORQ, pv, nPh)
	add(pv, d0)
	each(ORQ, d0, nPh)
	each(XORQ, pv, d0)
	andNot(nPh, mv, nPh)
	each(ORQ, eq, d0)
	add(nPh, nPh)
	each(ANDQ, d0, pv)
	add(pv, pv)
	andNot(d0, nPh, mv)
	andNot(nPh, d0, nPh)
	each(ORQ, nPh, pv)
	return d0
}

func dropRows(rows wide, count func(from, to Op), rise Mem) {
	dropped := GP64()
	MOVBQZX(rows[0].As8(), dropped)
	POPCNTQ(dropped, dropped)
	count(dropped, rise)
	SHRQ(Imm(8), rows[1], rows[0])
	SHRQ(Imm(8), rows[1])
}
