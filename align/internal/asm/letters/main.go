// Command letters writes the kernel that encodes plain nucleotides.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

//go:generate go run . -out ../../letters/encode_amd64.s -stubs ../../letters/encode_stubs_amd64.go -pkg letters

// A, C, G, T and N differ in their low four bits, so one shuffle gives the letter that a byte
// would have to be, and another its code.
func main() {
	ConstraintExpr("!purego")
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
	Generate()
}
