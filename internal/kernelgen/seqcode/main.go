// Command letters writes the kernels that encode letters and find their matches.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

//go:generate go run . -out ../../seqcode/kernels_amd64.s -stubs ../../seqcode/kernels_stubs_amd64.go -pkg seqcode

func main() {
	ConstraintExpr("!purego")
	encodePlain()
	markCodes()
	Generate()
}

// A, C, G, T and N differ in their low four bits, so one shuffle gives the letter that a byte
// would have to be, and another its code.
func encodePlain() {
	TEXT("encodePlainAVX2", NOSPLIT, "func(codes, text *byte, length int, table *[64]byte) (done int, sawN bool)")
	Pragma("noescape")
	codes, text := Load(Param("codes"), GP64()), Load(Param("text"), GP64())
	last, table := Load(Param("length"), GP64()), Mem{Base: Load(Param("table"), GP64())}
	expected, coded, fold, letterN, seenN := YMM(), YMM(), YMM(), YMM(), YMM()
	VBROADCASTI128(table, expected)
	VBROADCASTI128(table.Offset(16), coded)
	VBROADCASTI128(table.Offset(32), fold)
	VBROADCASTI128(table.Offset(48), letterN)
	VPXOR(seenN, seenN, seenN)
	SUBQ(Imm(32), last)
	done := GP64()
	XORQ(done, done)

	Label("block")
	// The last block overlaps the one before it.
	CMPQ(done, last)
	CMOVQGT(last, done)
	letters, scratch, plain := YMM(), YMM(), GP32()
	VPAND(Mem{Base: text, Index: done, Scale: 1}, fold, letters)
	VPSHUFB(letters, expected, scratch)
	VPCMPEQB(letters, scratch, scratch)
	VPMOVMSKB(scratch, plain)
	INCL(plain)
	JNZ(LabelRef("finish"))
	VPSHUFB(letters, coded, scratch)
	VMOVDQU(scratch, Mem{Base: codes, Index: done, Scale: 1})
	VPCMPEQB(letters, letterN, scratch)
	VPOR(scratch, seenN, seenN)
	CMPQ(done, last)
	LEAQ(Mem{Base: done, Disp: 32}, done)
	JLT(LabelRef("block"))

	Label("finish")
	sawN := GP8()
	VPTEST(seenN, seenN)
	SETNE(sawN)
	Store(done, Return("done"))
	Store(sawN, Return("sawN"))
	VZEROUPPER()
	RET()
}

// markCodes sets a bit for each code with code&mask == value, and flips the result by flip.
func markCodes() {
	TEXT("markCodesAVX2", NOSPLIT, "func(marks *uint64, codes *byte, words int, mask, value byte, flip uint32)")
	Pragma("noescape")
	marks, codes := Mem{Base: Load(Param("marks"), GP64())}, Mem{Base: Load(Param("codes"), GP64())}
	words, flip := Load(Param("words"), GP64()), Load(Param("flip"), GP32())
	mask, value := YMM(), YMM()
	VMOVD(Load(Param("mask"), GP32()), mask.AsX())
	VMOVD(Load(Param("value"), GP32()), value.AsX())
	VPBROADCASTB(mask.AsX(), mask)
	VPBROADCASTB(value.AsX(), value)
	Label("word")
	for half := range 2 {
		block, bits := YMM(), GP32()
		VPAND(codes.Offset(32*half), mask, block)
		VPCMPEQB(block, value, block)
		VPMOVMSKB(block, bits)
		XORL(flip, bits)
		MOVL(bits, marks.Offset(4*half))
	}
	ADDQ(Imm(64), codes.Base)
	ADDQ(Imm(8), marks.Base)
	DECQ(words)
	JNZ(LabelRef("word"))
	VZEROUPPER()
	RET()
}
