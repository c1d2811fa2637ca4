// Command diagonal writes the kernels of diagonal transition, for codes that match when equal.
//
// With one more edit, diagonal k reaches the furthest of three rows, and then follows its matches:
//
//	row = max(before[k-1], before[k]+1, before[k+1]+1)
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

//go:generate go run . -out ../../edit/wfa/kernels_amd64.s -stubs ../../edit/wfa/kernels_stubs_amd64.go -pkg wfa

func main() {
	ConstraintExpr("!purego")
	advance()
	advanceWide()
	extend()
	Generate()
}

func load(name string) reg.Register { return Load(Param(name), GP64()) }

func atLeast(floor, value reg.Register) {
	CMPQ(value, floor)
	CMOVQLT(floor, value)
}

func atMost(ceiling, value reg.Register) {
	CMPQ(value, ceiling)
	CMOVQGT(ceiling, value)
}

// furthest returns the row that one edit reaches from three neighbouring diagonals.
func furthest(three Mem) reg.GPVirtual {
	row, other := GP64(), GP64()
	MOVLQSX(three.Offset(4), row)
	MOVLQSX(three.Offset(8), other)
	atLeast(other, row)
	INCQ(row)
	MOVLQSX(three, other)
	atLeast(other, row)
	return row
}

// slide moves row past the matches of two sequences, whose pointers are lined up, as far as stop.
func slide(target, query, row, stop reg.Register) {
	letters, differ := YMM(), GP64()
	Label("slide")
	VMOVDQU(Mem{Base: target, Index: row, Scale: 1}, letters)
	VPCMPEQB(Mem{Base: query, Index: row, Scale: 1}, letters, letters)
	VPMOVMSKB(letters, differ.As32())
	INCL(differ.As32())
	JNZ(LabelRef("mismatch"))
	ADDQ(Imm(32), row)
	CMPQ(row, stop)
	JLT(LabelRef("slide"))
	INCL(differ.As32())
	Label("mismatch")
	TZCNTL(differ.As32(), differ.As32())
	ADDQ(differ, row)
	atMost(stop, row)
}

// advance fills a wave whose first diagonal is lo. before starts one diagonal earlier.
func advance() {
	TEXT("advanceAVX2", NOSPLIT, "func(rows, before *int32, count int, target, query *byte, lo, endRow, endColumn int)")
	Pragma("noescape")
	rows, before, count := load("rows"), load("before"), load("count")
	target, query, lo, endRow, lastRow := load("target"), load("query"), load("lo"), load("endRow"), load("endColumn")
	ADDQ(lo, target)
	SUBQ(lo, lastRow)
	i, stop := GP64(), GP64()
	XORQ(i, i)
	Label("diagonal")
	row := furthest(Mem{Base: before, Index: i, Scale: 4})
	MOVQ(lastRow, stop)
	atMost(endRow, stop)
	TESTQ(row, row)
	JS(LabelRef("store"))
	slide(target, query, row, stop)
	Label("store")
	MOVL(row.As32(), Mem{Base: rows, Index: i, Scale: 4})
	INCQ(target)
	DECQ(lastRow)
	INCQ(i)
	CMPQ(i, count)
	JLT(LabelRef("diagonal"))
	VZEROUPPER()
	RET()
}

// advanceWide is advance for a wave of at least eight diagonals. It finds their rows in vectors, and then
// needs few instructions for each, since most match for less than a word. It declines a wave in which
// a diagonal is unreached or less than a word from its end.
func advanceWide() {
	TEXT("advanceWideAVX2", NOSPLIT, "func(rows, before *int32, count int, target, query *byte, lo, endRow, endColumn int) (done bool)")
	Pragma("noescape")
	rows, count, lo := load("rows"), load("count"), load("lo")
	declined, done := findRows(rows, count, lo), GP8()
	TESTB(Imm(0xff), declined.As8())
	SETEQ(done)
	Store(done, Return("done"))
	JNZ(LabelRef("finish"))

	target, query, end := load("target"), load("query"), GP64()
	ADDQ(lo, target)
	LEAQ(Mem{Base: rows, Index: count, Scale: 4}, end)
	row, differ := GP64(), GP64()
	Label("diagonal")
	MOVL(Mem{Base: rows}, row.As32())
	MOVQ(Mem{Base: target, Index: row, Scale: 1}, differ)
	XORQ(Mem{Base: query, Index: row, Scale: 1}, differ)
	JZ(LabelRef("long"))
	TZCNTQ(differ, differ)
	SHRL(Imm(3), differ.As32())
	ADDL(differ.As32(), row.As32())
	Label("store")
	MOVL(row.As32(), Mem{Base: rows})
	INCQ(target)
	ADDQ(Imm(4), rows)
	CMPQ(rows, end)
	JNE(LabelRef("diagonal"))
	Label("finish")
	VZEROUPPER()
	RET()

	Label("long")
	stop := load("endColumn")
	ADDQ(load("target"), stop)
	SUBQ(target, stop)
	atMost(load("endRow"), stop)
	ADDQ(Imm(8), row)
	slide(target, query, row, stop)
	JMP(LabelRef("store"))
}

var laneNumbers = func() Mem {
	numbers := GLOBL("laneNumbers", RODATA|NOPTR)
	for lane := range 8 {
		DATA(4*lane, U32(lane))
	}
	return numbers
}()

// findRows stores the row that one edit reaches on each diagonal. It returns a mask that is not zero if advanceWide must decline.
func findRows(rows, count, lo reg.Register) reg.GPVirtual {
	broadcast := func(value reg.Register, vector reg.VecVirtual) reg.VecVirtual {
		VMOVQ(value, vector.AsX())
		VPBROADCASTD(vector.AsX(), vector)
		return vector
	}
	before, lastRow, lastColumn, last, i := load("before"), load("endRow"), load("endColumn"), GP64(), GP64()
	SUBQ(Imm(8), lastRow)
	SUBQ(Imm(8), lastColumn)
	SUBQ(lo, lastColumn)
	rowRoom, columnRoom := broadcast(lastRow, YMM()), broadcast(lastColumn, YMM())
	VPSUBD(laneNumbers, columnRoom, columnRoom)
	minusOne, signs, row, room := YMM(), YMM(), YMM(), YMM()
	VPCMPEQD(rowRoom, rowRoom, minusOne)
	VPXOR(rowRoom, rowRoom, signs)
	LEAQ(Mem{Base: count, Disp: -8}, last)
	XORQ(i, i)
	Label("eight")
	atMost(last, i) // the last block overlaps the one before it
	three := Mem{Base: before, Index: i, Scale: 4}
	VMOVDQU(three.Offset(4), row)
	VPMAXSD(three.Offset(8), row, row)
	VPSUBD(minusOne, row, row)
	VPMAXSD(three, row, row)
	VMOVDQU(row, Mem{Base: rows, Index: i, Scale: 4})
	VPSUBD(broadcast(i, room), columnRoom, room)
	for _, limit := range []Op{room, rowRoom} {
		VPSUBD(row, limit, room)
		VPOR(room, signs, signs)
	}
	VPOR(row, signs, signs)
	CMPQ(i, last)
	LEAQ(Mem{Base: i, Disp: 8}, i)
	JLT(LabelRef("eight"))
	mask := GP64()
	VMOVMSKPS(signs, mask.As32())
	return mask
}

// extend is advance for a list of diagonals, numbered from first, which all end at one row.
func extend() {
	TEXT("extendAVX2", NOSPLIT, "func(next, active, before *int32, count int, target, query *byte, first, bottom int)")
	Pragma("noescape")
	next, active, before, count := load("next"), load("active"), load("before"), load("count")
	target, query, bottom := load("target"), load("query"), load("bottom")
	ADDQ(load("first"), target)
	i, diagonal := GP64(), GP64()
	XORQ(i, i)
	Label("diagonal")
	MOVLQSX(Mem{Base: active, Index: i, Scale: 4}, diagonal)
	row := furthest(Mem{Base: before, Index: diagonal, Scale: 4})
	ADDQ(target, diagonal)
	slide(diagonal, query, row, bottom)
	MOVL(row.As32(), Mem{Base: next, Index: i, Scale: 4})
	INCQ(i)
	CMPQ(i, count)
	JLT(LabelRef("diagonal"))
	VZEROUPPER()
	RET()
}
