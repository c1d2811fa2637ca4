// Command wavefront writes the kernel that computes one affine wavefront, for codes that match when equal.
//
//	insert[k] = max(opened[k+1], inserted[k+1]) + 1
//	remove[k] = max(opened[k-1], removed[k-1])
//	best[k]   = max(cheaper[k], mismatched[k] + 1, insert[k], remove[k]), and then past its matches
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

//go:generate go run . -out ../../affine/wfa/kernel_amd64.s

// The fields of wavefront.wave, in words. A slice takes three.
const (
	best = 3 * iota
	insert
	remove
	cheaper
	mismatched
	opened
	inserted
	removed
	lo
	count   = lo + 1
	rows    = lo + 2
	columns = lo + 3
)

const pointBytes, vectorBytes = 4, 32

type wave struct{ reg.Register }

func (w wave) field(word int) Mem { return Mem{Base: w.Register, Disp: 8 * word} }

func (w wave) load(word int) reg.GPVirtual {
	value := GP64()
	MOVQ(w.field(word), value)
	return value
}

func main() {
	ConstraintExpr("!purego")
	TEXT("computeAVX2", NOSPLIT, "func(w *struct{}, target, query *byte)")
	w := wave{Load(Param("w"), GP64())}
	w.edit()
	w.slide()
	VZEROUPPER()
	RET()
	Generate()
}

// edit applies the recurrence to eight diagonals at a time.
func (w wave) edit() {
	i, fronts := GP64(), map[int]Mem{}
	for word := best; word <= removed; word += 3 {
		fronts[word] = Mem{Base: w.load(word), Index: i, Scale: pointBytes}
	}
	minusOne, down, right, row := YMM(), YMM(), YMM(), YMM()
	VPCMPEQD(minusOne, minusOne, minusOne)
	XORQ(i, i)
	Label("eight")
	VMOVDQU(fronts[opened].Offset(2*pointBytes), down)
	VPMAXSD(fronts[inserted], down, down)
	VPSUBD(minusOne, down, down)
	VMOVDQU(fronts[opened], right)
	VPMAXSD(fronts[removed], right, right)
	VMOVDQU(fronts[mismatched], row)
	VPSUBD(minusOne, row, row)
	VPMAXSD(fronts[cheaper], row, row)
	VPMAXSD(down, row, row)
	VPMAXSD(right, row, row)
	VMOVDQU(down, fronts[insert])
	VMOVDQU(right, fronts[remove])
	VMOVDQU(row, fronts[best])
	ADDQ(Imm(vectorBytes/pointBytes), i)
	CMPQ(i, w.field(count))
	JLT(LabelRef("eight"))
}

// slide moves each diagonal past its matches, and no further than the table's edge.
func (w wave) slide() {
	front, left, lastRow, edge := w.load(best), w.load(count), w.load(rows), w.load(columns)
	target, query := Load(Param("target"), GP64()), Load(Param("query"), GP64())
	ADDQ(w.field(lo), target)
	SUBQ(w.field(lo), edge)
	row, stop, differ, letters := GP64(), GP64(), GP64(), YMM()
	Label("diagonal")
	MOVLQSX(Mem{Base: front}, row)
	MOVQ(edge, stop)
	CMPQ(stop, lastRow)
	CMOVQGT(lastRow, stop)
	Label("compare")
	CMPQ(row, stop)
	JGE(LabelRef("store"))
	VMOVDQU(Mem{Base: target, Index: row, Scale: 1}, letters)
	VPCMPEQB(Mem{Base: query, Index: row, Scale: 1}, letters, letters)
	VPMOVMSKB(letters, differ.As32())
	NOTL(differ.As32())
	// This counts 32 and sets the carry flag when all match, and LEA leaves that flag alone.
	TZCNTL(differ.As32(), differ.As32())
	LEAQ(Mem{Base: row, Index: differ, Scale: 1}, row)
	JCS(LabelRef("compare"))
	Label("store")
	CMPQ(row, stop)
	CMOVQGT(stop, row)
	MOVL(row.As32(), Mem{Base: front})
	ADDQ(Imm(pointBytes), front)
	INCQ(target)
	DECQ(edge)
	DECQ(left)
	JNZ(LabelRef("diagonal"))
}
