// Command hamming writes the kernels that set a bit for each column where target t and query q differ:
//
//	unequal   t != q
//	disjoint  t & q == 0
//	outside   t &^ q != 0
//	SNP       t != q, and bases[t&15] == t, and bases[q&15] == q
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

//go:generate go run . -out ../../hamming/kernels_amd64.s -stubs ../../hamming/kernels_stubs_amd64.go -pkg hamming

const parameters = "marks *uint64, target, query *byte, words int"

func main() {
	ConstraintExpr("!purego")
	markByZero("markUnequalAVX2", VPXOR, true)
	markByZero("markDisjointAVX2", VPAND, false)
	markByZero("markOutsideAVX2", VPANDN, true)
	markSNPs()
	Generate()
}

// markByZero marks the columns where combine gives zero, or with invert the others.
func markByZero(name string, combine func(t, q, result Op), invert bool) {
	TEXT(name, NOSPLIT, "func("+parameters+")")
	Pragma("noescape")
	zero := YMM()
	VPXOR(zero, zero, zero)
	eachBlock(func(t, q reg.VecVirtual, bits reg.Register) {
		combine(t, q, t)
		VPCMPEQB(t, zero, t)
		VPMOVMSKB(t, bits)
		if invert {
			NOTL(bits)
		}
	})
}

func markSNPs() {
	TEXT("markSNPsAVX2", NOSPLIT, "func("+parameters+", bases *byte)")
	Pragma("noescape")
	bases := YMM()
	VBROADCASTI128(Mem{Base: Load(Param("bases"), GP64())}, bases)
	isBase := func(codes reg.VecVirtual) reg.VecVirtual {
		mask := YMM()
		VPSHUFB(codes, bases, mask)
		VPCMPEQB(codes, mask, mask)
		return mask
	}
	eachBlock(func(t, q reg.VecVirtual, bits reg.Register) {
		marked := YMM()
		VPCMPEQB(t, q, marked)
		VPANDN(isBase(t), marked, marked)
		VPAND(isBase(q), marked, marked)
		VPMOVMSKB(marked, bits)
	})
}

// eachBlock writes the loop that stores the bits that mark makes of every 32 columns.
func eachBlock(mark func(t, q reg.VecVirtual, bits reg.Register)) {
	marks, words := Mem{Base: Load(Param("marks"), GP64())}, Load(Param("words"), GP64())
	target, query := Mem{Base: Load(Param("target"), GP64())}, Mem{Base: Load(Param("query"), GP64())}
	Label("word")
	low, high := GP64(), GP64()
	for half, bits := range []reg.GPVirtual{low, high} {
		t, q := YMM(), YMM()
		VMOVDQU(target.Offset(32*half), t)
		VMOVDQU(query.Offset(32*half), q)
		mark(t, q, bits.As32())
	}
	SHLQ(Imm(32), high)
	ORQ(high, low)
	MOVQ(low, marks)
	ADDQ(Imm(64), target.Base)
	ADDQ(Imm(64), query.Base)
	ADDQ(Imm(8), marks.Base)
	DECQ(words)
	JNZ(LabelRef("word"))
	VZEROUPPER()
	RET()
}
