// This program writes the byte-scanning kernels of package fasta.
//
// Both kernels test 32 bytes at once against a set of ASCII bytes, given as 16 rows of 8 bits:
//
//	inSet(b) = b < 128 and rows[b mod 16] & (1 << (b div 16)) ≠ 0
//
// VPSHUFB does both look-ups, and gives zero for an index with its top bit set.
package main

//go:generate go run . -out ../../../fasta/kernels_amd64.s -stubs ../../../fasta/kernels_amd64.go -pkg fasta

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const vectorBytes = 32

func main() {
	ConstraintExpr("!purego")
	constants := GLOBL("nibbleConstants", RODATA|NOPTR)
	DATA(0, U64(0x8040201008040201))
	DATA(8, U64(0x0f0f0f0f0f0f0f0f))
	span(constants)
	joinLines(constants)
	Generate()
}

// set holds a set of bytes in registers.
type set struct{ rows, bits, nibble, zero reg.VecVirtual }

func loadSet(constants Mem) set {
	s := set{YMM(), YMM(), YMM(), YMM()}
	VBROADCASTI128(Mem{Base: Load(Param("rows"), GP64())}, s.rows)
	VPBROADCASTQ(constants, s.bits)
	VPBROADCASTQ(constants.Offset(8), s.nibble)
	VPXOR(s.zero, s.zero, s.zero)
	return s
}

// outsiders returns a mask of the bytes of text that are not in the set, and sets ZF if there is none.
func (s set) outsiders(text reg.VecVirtual) reg.GPVirtual {
	row, bit, mask := YMM(), YMM(), GP64()
	VPSHUFB(text, s.rows, row)
	VPSRLW(U8(4), text, bit)
	VPAND(s.nibble, bit, bit)
	VPSHUFB(bit, s.bits, bit)
	VPAND(row, bit, bit)
	VPCMPEQB(s.zero, bit, bit)
	VPMOVMSKB(bit, mask.As32())
	TESTL(mask.As32(), mask.As32())
	return mask
}

func counter() reg.GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

func span(constants Mem) {
	TEXT("spanAVX2", NOSPLIT, "func(rows *[16]byte, text []byte) int")
	Pragma("noescape")
	Doc("spanAVX2 counts the leading bytes of text that are in the set. It may stop up to 31 bytes before the end.")
	s := loadSet(constants)
	text, last := Load(Param("text").Base(), GP64()), Load(Param("text").Len(), GP64())
	SUBQ(U8(vectorBytes), last)
	read, block := counter(), YMM()

	Label("next")
	CMPQ(read, last)
	JG(LabelRef("done"))
	VMOVDQU(Mem{Base: text, Index: read, Scale: 1}, block)
	mask := s.outsiders(block)
	JNZ(LabelRef("found"))
	ADDQ(U8(vectorBytes), read)
	JMP(LabelRef("next"))

	Label("found")
	TZCNTQ(mask, mask)
	ADDQ(mask, read)

	Label("done")
	Store(read, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// joinLines stores each vector whole and advances only over its leading letters,
// so that the next store overwrites the line end.
func joinLines(constants Mem) {
	TEXT("joinLinesAVX2", NOSPLIT, "func(rows *[16]byte, dst, text []byte) (written, read, lines int)")
	Pragma("noescape")
	Doc("joinLinesAVX2 is joinLinesPortable, but may stop up to 32 bytes before the end of text.")
	s := loadSet(constants)
	dst := Load(Param("dst").Base(), GP64())
	text, last := Load(Param("text").Base(), GP64()), Load(Param("text").Len(), GP64())
	SUBQ(U8(vectorBytes+1), last) // a CRLF may begin at a vector's last byte
	written, read, lines, block := counter(), counter(), counter(), YMM()
	next := Mem{Base: text, Index: read, Scale: 1}

	Label("next")
	CMPQ(read, last)
	JG(LabelRef("done"))
	VMOVDQU(next, block)
	VMOVDQU(block, Mem{Base: dst, Index: written, Scale: 1})
	mask := s.outsiders(block)
	JNZ(LabelRef("found"))
	ADDQ(U8(vectorBytes), read)
	ADDQ(U8(vectorBytes), written)
	JMP(LabelRef("next"))

	Label("found")
	TZCNTQ(mask, mask)
	ADDQ(mask, read)
	ADDQ(mask, written)
	CMPB(next, U8('\n'))
	JE(LabelRef("newline"))
	pair := GP32()
	MOVWLZX(next, pair)
	CMPL(pair, U32('\r'|'\n'<<8))
	JNE(LabelRef("done"))
	INCQ(read)

	Label("newline")
	INCQ(read)
	INCQ(lines)
	JMP(LabelRef("next"))

	Label("done")
	Store(written, Return("written"))
	Store(read, Return("read"))
	Store(lines, Return("lines"))
	VZEROUPPER()
	RET()
}
