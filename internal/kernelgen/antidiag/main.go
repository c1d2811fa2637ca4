// Command belt writes the kernels for a band of diagonals that holds one cell in each bit.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/dnacmp/dnacmp/internal/kernelgen/walk"
)

//go:generate go run . -out ../../edit/antidiag/kernels_amd64.s -stubs ../../edit/antidiag/kernels_stubs_amd64.go -pkg antidiag

const (
	vectorBytes = 32
	mostVectors = 3
	edgeWords   = mostVectors * vectorBytes / 8
	planeBytes  = 1824
)

func load(name string) reg.Register { return Load(Param(name), GP64()) }

func main() {
	ConstraintExpr("!purego")
	spreadKernel(vectorBytes/2, XMM)
	spreadKernel(vectorBytes, YMM)
	halvesKernel()
	walkKernel()
	for vectors := 1; vectors <= mostVectors; vectors++ {
		advanceKernel(vectors, false)
		advanceKernel(vectors, true)
	}
	Generate()
}

// baseBits has a shuffle table for each of a base's two bits, by the low four bits of its code.
var baseBits = func() Mem {
	tables := GLOBL("baseBits", RODATA|NOPTR)
	for at := range 2 * vectorBytes {
		nibble, plane := at%16, at/vectorBytes
		DATA(at, U8((nibble>>(plane+1)|nibble>>3)&1))
	}
	return tables
}()

// spreadKernel goes down the codes in steps of stride, once for each vector within a stride, and
// shifts each base's two bits into bytes that hold those of the seven before.
func spreadKernel(size int, vector func() reg.VecVirtual) {
	TEXT(fmt.Sprint("spread", size, "AVX2"), NOSPLIT, "func(low, high, codes *byte, length, stride int, flip byte)")
	Pragma("noescape")
	planes := []reg.Register{load("low"), load("high")}
	codes, start, stride := load("codes"), load("length"), load("stride")
	tables, flips := []reg.VecVirtual{vector(), vector()}, vector()
	VMOVD(Load(Param("flip"), GP32()), flips.AsX())
	VPBROADCASTB(flips.AsX(), flips)
	for plane, table := range tables {
		VPXOR(baseBits.Offset(plane*vectorBytes), flips, table)
	}
	left, at, spread := GP64(), GP64(), []reg.VecVirtual{vector(), vector()}
	MOVQ(stride, left)
	Label("pass")
	SUBQ(U8(size), start)
	MOVQ(start, at)
	for _, bytes := range spread {
		VPXOR(flips, flips, bytes)
	}
	Label("block")
	block, bit := vector(), vector()
	VMOVDQU(Mem{Base: codes, Index: at, Scale: 1}, block)
	for plane, bytes := range spread {
		VPSHUFB(block, tables[plane], bit)
		VPADDB(bytes, bytes, bytes)
		VPOR(bit, bytes, bytes)
		VMOVDQU(bytes, Mem{Base: planes[plane], Index: at, Scale: 1})
	}
	SUBQ(stride, at)
	JGE(LabelRef("block"))
	SUBQ(U8(size), left)
	JGT(LabelRef("pass"))
	VZEROUPPER()
	RET()
}

// walkKernel walks back through one segment's record, whose first anti-diagonal has this sum of row
// and column. inverse is 2^16 over stride, rounded up, and pitch the bytes from one plane to the next.
func walkKernel() {
	TEXT("walkAVX2", NOSPLIT, "func("+walk.Parameters+", record *uint64, firstSum, firstDiagonal, stride, inverse, pitch int)")
	Pragma("noescape")
	walk.Emit(func(row, column reg.Register) (d0, pv Op, bit reg.Register) {
		step, cell := GP64(), GP64()
		LEAQ(Mem{Base: row, Index: column, Scale: 1}, step)
		SUBQ(load("firstSum"), step)
		JLT(LabelRef("done"))
		MOVQ(column, cell)
		SUBQ(load("firstDiagonal"), cell)
		SUBQ(row, cell)
		SHRQ(Imm(1), cell)
		bit = load("inverse")
		IMULQ(cell, bit)
		SHRQ(Imm(16), bit)
		before := load("stride")
		IMULQ(bit, before)
		SUBQ(before, cell)
		pitch := load("pitch")
		IMULQ(pitch, step)
		ADDQ(step, step)
		ADDQ(load("record"), step)
		ADDQ(step, pitch)
		MOVBQZX(Mem{Base: step, Index: cell, Scale: 1}, step)
		MOVBQZX(Mem{Base: pitch, Index: cell, Scale: 1}, cell)
		ORQ(step, cell)
		return cell, step, bit
	})
}
