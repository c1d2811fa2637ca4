// This program writes the kernels of package lanes, where each bit of a vector belongs to another pair.
//
// A cell of the table takes the vertical difference v on its left and the horizontal difference h
// above it, each as two bits: P for +1 and M for −1. Eq says that its letters match.
//
//	Xh = Eq | Mh            Xv = Eq | Mv
//	Ph' = Mv | ^(Xh | Pv)   Pv' = Mh | ^(Xv | Ph)
//	Mh' = Pv & Xh           Mv' = Ph & Xv
//
// This is Myers' step without its addition and shifts. Ph is kept inverted, so that with
// VPANDN a cell takes eight operations.
package main

//go:generate go run . -out ../../edit/interseq/kernels_amd64.s -stubs ../../edit/interseq/kernels_amd64.go -pkg interseq

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorBytes = 32
	passRows    = 4
	columnShift = 6 // a column is two vectors
)

func main() {
	ConstraintExpr("!purego")
	passes()
	totals()
	Generate()
}

// vertical is the difference that one row carries from column to column.
type vertical struct{ pv, mv reg.VecVirtual }

// cell updates v in place, and returns the horizontal difference below the cell.
func cell(eq Mem, v vertical, notPh, mh reg.VecVirtual) (notPhBelow, mhBelow reg.VecVirtual) {
	xh, xv := YMM(), YMM()
	notPhBelow, mhBelow = YMM(), YMM()
	VPOR(eq, mh, xh)
	VPOR(eq, v.mv, xv)
	VPAND(v.pv, xh, mhBelow)
	VPOR(v.pv, xh, xh)
	VPANDN(xh, v.mv, notPhBelow)
	VPANDN(xv, notPh, v.mv)
	VPANDN(notPh, xv, xv)
	VPOR(mh, xv, v.pv)
	return notPhBelow, mhBelow
}

func passes() {
	TEXT("passesAVX2", NOSPLIT,
		"func(profile [][4]uint64, stride int, query []uint16, columns [][2][4]uint64, from, to int, counter [][4]uint64)")
	Pragma("noescape")
	Doc("passesAVX2 is the twin of passesPortable.")
	block, end := Load(Param("profile").Base(), GP64()), Load(Param("profile").Len(), GP64())
	stride := Load(Param("stride"), GP64())
	SHLQ(U8(5), stride)
	SHLQ(U8(5), end)
	ADDQ(block, end)
	from, to := Load(Param("from"), GP64()), Load(Param("to"), GP64())

	Label("pass")
	var rows [passRows]vertical
	for r := range rows {
		rows[r] = vertical{YMM(), YMM()}
		VPCMPEQD(rows[r].pv, rows[r].pv, rows[r].pv)
		VPXOR(rows[r].mv, rows[r].mv, rows[r].mv)
	}
	crossColumns(block, from, to, rows)
	for r, row := range rows {
		count(Mem{Base: block, Disp: r * vectorBytes}, row, fmt.Sprint("carry", r))
	}
	ADDQ(U8(passRows), from)
	ADDQ(U8(passRows), to)
	ADDQ(stride, block)
	CMPQ(block, end)
	JB(LabelRef("pass"))
	VZEROUPPER()
	RET()
}

// crossColumns takes the rows of one pass through those columns from from to to-1 that exist.
func crossColumns(block, from, to reg.Register, rows [passRows]vertical) {
	at, last := GP64(), Load(Param("query").Len(), GP64())
	XORL(at.As32(), at.As32())
	TESTQ(from, from)
	CMOVQGT(from, at)
	CMPQ(to, last)
	CMOVQLT(to, last)
	CMPQ(at, last)
	JGE(LabelRef("crossed"))
	query, column, offset := Load(Param("query").Base(), GP64()), Load(Param("columns").Base(), GP64()), GP64()
	MOVQ(at, offset)
	SHLQ(U8(columnShift), offset)
	ADDQ(offset, column)

	Label("column")
	notPh, mh := YMM(), YMM()
	MOVWQZX(Mem{Base: query, Index: at, Scale: 2}, offset)
	VMOVDQU(Mem{Base: column}, notPh)
	VMOVDQU(Mem{Base: column, Disp: vectorBytes}, mh)
	for r, row := range rows {
		notPh, mh = cell(Mem{Base: block, Index: offset, Scale: 1, Disp: r * vectorBytes}, row, notPh, mh)
	}
	VMOVDQU(notPh, Mem{Base: column})
	VMOVDQU(mh, Mem{Base: column, Disp: vectorBytes})
	ADDQ(U8(1<<columnShift), column)
	INCQ(at)
	CMPQ(at, last)
	JL(LabelRef("column"))
	Label("crossed")
}

// count adds v + 1 to the counter in the live lanes: one for v = 0, two for v = +1.
func count(live Mem, v vertical, label string) {
	plane, left := Load(Param("counter").Base(), GP64()), Load(Param("counter").Len(), GP64())
	one, carry, bit := YMM(), YMM(), YMM()
	VPOR(v.pv, v.mv, one)
	VPANDN(live, one, one)
	VPAND(live, v.pv, carry)
	VPAND(Mem{Base: plane}, one, bit)
	VPOR(bit, carry, carry)
	VPXOR(Mem{Base: plane}, one, one)
	VMOVDQU(one, Mem{Base: plane})
	DECQ(left)

	Label(label)
	ADDQ(U8(vectorBytes), plane)
	VPXOR(Mem{Base: plane}, carry, bit)
	VPAND(Mem{Base: plane}, carry, carry)
	VMOVDQU(bit, Mem{Base: plane})
	DECQ(left)
	JNZ(LabelRef(label))
}

// totals reads 32 lanes at a time, from the counter's highest bit down: sum = 2*sum + bit.
func totals() {
	const sums, lanesPerSum = 4, 8
	laneBits := GLOBL("laneBits", RODATA|NOPTR)
	for lane := range sums * lanesPerSum {
		DATA(4*lane, U32(1<<lane))
	}
	TEXT("totalsAVX2", NOSPLIT, "func(scores, lengths *[256]int32, base int32, counter [][4]uint64)")
	Pragma("noescape")
	Doc("totalsAVX2 is the twin of totalsPortable.")
	scores, lengths := Load(Param("scores"), GP64()), Load(Param("lengths"), GP64())
	counter, size := Load(Param("counter").Base(), GP64()), Load(Param("counter").Len(), GP64())
	SHLQ(U8(5), size)
	base := YMM()
	VMOVD(Load(Param("base"), GP32()), base.AsX())
	VPBROADCASTD(base.AsX(), base)
	var masks, sum [sums]reg.VecVirtual
	for i := range masks {
		masks[i], sum[i] = YMM(), YMM()
		VMOVDQU(laneBits.Offset(i*vectorBytes), masks[i])
	}
	words, plane := GP64(), GP64()
	MOVQ(U32(vectorBytes/4), words)

	Label("word")
	for _, s := range sum {
		VPXOR(s, s, s)
	}
	MOVQ(size, plane)

	Label("plane")
	word := YMM()
	VPBROADCASTD(Mem{Base: counter, Index: plane, Scale: 1, Disp: -vectorBytes}, word)
	for i, s := range sum {
		bit := YMM()
		VPAND(word, masks[i], bit)
		VPCMPEQD(bit, masks[i], bit)
		VPADDD(s, s, s)
		VPSUBD(bit, s, s)
	}
	SUBQ(U8(vectorBytes), plane)
	JNZ(LabelRef("plane"))

	for i, s := range sum {
		VPADDD(base, s, s)
		VPSUBD(Mem{Base: lengths, Disp: i * vectorBytes}, s, s)
		VMOVDQU(s, Mem{Base: scores, Disp: i * vectorBytes})
	}
	ADDQ(U32(sums*vectorBytes), scores)
	ADDQ(U32(sums*vectorBytes), lengths)
	ADDQ(U8(4), counter)
	DECQ(words)
	JNZ(LabelRef("word"))
	VZEROUPPER()
	RET()
}
