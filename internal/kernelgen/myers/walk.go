package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/dnacmp/dnacmp/internal/kernelgen/walk"
)

// walkKernel walks back through steps of the narrow kernel. Bit 0 of the stripe is at row
// firstRow, and word 0 of the first step at column firstColumn.
func walkKernel() {
	TEXT("walkAVX2", NOSPLIT, "func("+walk.Parameters+", record *[2][8]uint64, steps, firstRow, firstColumn int)")
	Pragma("noescape")
	walk.Emit(func(row, column reg.Register) (d0, pv Op, bit reg.Register) {
		bit = GP64()
		word, step, slot := GP64(), GP64(), GP64()
		MOVQ(row, bit)
		SUBQ(Load(Param("firstRow"), GP64()), bit)
		MOVQ(bit, word)
		SHRQ(Imm(6), word)
		MOVQ(column, step)
		SUBQ(Load(Param("firstColumn"), GP64()), step)
		ADDQ(word, step)
		CMPQ(step, Load(Param("steps"), GP64()))
		JCC(LabelRef("done"))
		SHLQ(Imm(7), step)
		ADDQ(Load(Param("record"), GP64()), step)
		// The slot is the word's number, rotated right by one of its three bits.
		LEAQ(Mem{Base: word, Index: word, Scale: 8}, slot)
		SHRQ(Imm(1), slot)
		ANDQ(Imm(7), slot)
		words := Mem{Base: step, Index: slot, Scale: 8}
		return words, words.Offset(2 * vectorBytes), bit
	})
}
