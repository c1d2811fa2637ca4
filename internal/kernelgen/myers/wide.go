package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	tileColumns  = 4
	stepsPerWord = 64 / tileColumns
	rowBytes     = 4 * vectorBytes // Pv, Mv, and the two complemented bits of the query letter
)

// wideKernel is bit-sliced: each of a vector's 256 bits works through a tile of its own, a few
// rows by four columns, and the tiles lie along an anti-diagonal. A cell needs no add and no shift:
//
//	D0  = Eq | Mv | Mh
//	nPh = (D0 | Pv) &^ Mv          Mh = D0 & Pv          (passed down)
//	Pv  = Mh | (nPh &^ D0)         Mv = D0 &^ nPh        (passed right)
//
// Bit 255 has the top tile. After a step, what left the bottom of each tile moves one bit down.
// With masking, a third plane of the text marks the letters that can match at all.
func wideKernel(f flavour, masking bool) {
	name, planes := "wide", 2
	if masking {
		name, planes = "wideMasked", 3
	}
	TEXT(name+string(f), 0,
		"func(edge *[4][2][4]uint64, rows *[4][4]uint64, rowCount int, text *uint64, stride, tile int, in, out *[2]*uint64, words int)")
	Pragma("noescape")
	k := wide{flavour: f, planes: planes, letters: Mem{Base: GP64()}}
	LEAQ(AllocLocal((planes*tileColumns+1)*vectorBytes).Offset(vectorBytes-1), k.letters.Base)
	ANDQ(I8(-vectorBytes), k.letters.Base)
	k.moveEdge(VMOVDQU)
	k.tile = Load(Param("tile"), GP64())
	word, stepsLeft := AllocLocal(8), GP64()
	MOVQ(U32(0), word)
	stream := func(name string, plane int) Mem {
		address, index := GP64(), GP64()
		MOVQ(pointer(name).Offset(8*plane), address)
		MOVQ(word, index)
		return Mem{Base: address, Index: index, Scale: 8}
	}

	Label("word")
	for plane := range 2 {
		k.bits[plane] = GP64()
		MOVQ(stream("in", plane), k.bits[plane])
	}
	NOTQ(k.bits[0])
	MOVQ(U32(stepsPerWord), stepsLeft)
	Label("step")
	k.loadLetters()
	k.takeInput()
	k.sweepRows()
	k.giveOutput()
	INCQ(k.tile)
	DECQ(stepsLeft)
	JNZ(LabelRef("step"))
	NOTQ(k.bits[0])
	for plane := range 2 {
		MOVQ(k.bits[plane], stream("out", plane))
	}
	INCQ(word)
	CMPQ(word, Load(Param("words"), GP64()))
	JLT(LabelRef("word"))

	k.moveEdge(func(m, r Op) { VMOVDQU(r, m) })
	VZEROUPPER()
	RET()
}

type wide struct {
	flavour
	planes  int
	letters Mem              // this step's text vectors, by plane and column
	tile    reg.Register     // bit position of this step in the text planes
	bits    [2]reg.GPVirtual // input leaves at the bottom while output enters at the top
}

// edge returns the register of nPh (plane 0) or Mh (plane 1) for a column of the tile.
func edge(column, plane int) reg.VecPhysical { return ymm[2*column+plane] }

func (k *wide) moveEdge(move func(memory, register Op)) {
	state := pointer("edge")
	for i := range 2 * tileColumns {
		move(state.Offset(i*vectorBytes), ymm[i])
	}
}

func (k *wide) letter(plane, column int) Op {
	if k.flavour == avx512 && plane < 2 {
		return ymm[24+plane*tileColumns+column]
	}
	return k.letters.Offset((plane*tileColumns + column) * vectorBytes)
}

// loadLetters takes 256 bits at any bit position of each text plane, from two loads a byte apart.
func (k *wide) loadLetters() {
	right, left, low, high := ymm[8], ymm[9], ymm[10], ymm[11]
	shift, address := GP64(), GP64()
	MOVQ(k.tile, shift)
	ANDQ(Imm(7), shift)
	VMOVQ(shift, right.AsX())
	NEGQ(shift)
	ADDQ(Imm(8), shift)
	VMOVQ(shift, left.AsX())
	MOVQ(k.tile, address)
	SHRQ(Imm(3), address)
	ADDQ(Load(Param("text"), GP64()), address)
	stride := Load(Param("stride"), GP64())
	for plane := range k.planes {
		for column := range tileColumns {
			VMOVDQU(Mem{Base: address}, low)
			VMOVDQU(Mem{Base: address, Disp: 1}, high)
			VPSRLQ(right.AsX(), low, low)
			VPSLLQ(left.AsX(), high, high)
			if place := k.letter(plane, column); IsMem(place) {
				VPOR(low, high, low)
				VMOVDQA(low, place)
			} else {
				VPORQ(low, high, place)
			}
			LEAQ(Mem{Base: address, Index: stride, Scale: 8}, address)
		}
	}
}

// takeInput moves every edge one bit down, and puts the stripe's input in bit 255.
func (k *wide) takeInput() {
	input, next := ymm[8], ymm[9]
	for plane := range 2 {
		VMOVQ(k.bits[plane], input.AsX())
		SHRQ(Imm(tileColumns), k.bits[plane])
		for column := range tileColumns {
			vector := edge(column, plane)
			if column > 0 {
				VPSRLQ(Imm(1), input, input)
			}
			if k.flavour == avx512 {
				VALIGNQ(Imm(1), vector, input, next)
				VPSHRDQ(Imm(1), next, vector, vector)
				continue
			}
			VPBLENDD(Imm(3), input, vector, next)
			VPERMQ(Imm(0x39), next, next)
			VPSLLQ(Imm(63), next, next)
			VPSRLQ(Imm(1), vector, vector)
			VPOR(next, vector, vector)
		}
	}
}

func (k *wide) giveOutput() {
	for plane := range 2 {
		for column := range tileColumns {
			bit := GP64()
			VMOVQ(edge(column, plane).AsX(), bit)
			SHLQ(Imm(63), bit)
			if column < tileColumns-1 {
				SHRQ(U8(tileColumns-1-column), bit)
			}
			ORQ(bit, k.bits[plane])
		}
	}
}

// sweepRows takes the rows two at a time.
func (k *wide) sweepRows() {
	row, left := pointer("rows"), Load(Param("rowCount"), GP64())
	Label("rows")
	if k.flavour == avx512 {
		k.rowTernary(row, ymm[:8], ymm[8:16])
		k.rowTernary(row.Offset(rowBytes), ymm[8:16], ymm[:8])
	} else {
		k.row(row)
		k.row(row.Offset(rowBytes))
	}
	ADDQ(U32(2*rowBytes), row.Base)
	SUBQ(Imm(2), left)
	JNZ(LabelRef("rows"))
}

func (k *wide) row(row Mem) {
	pv, mv, low, high, d0, scratch := ymm[8], ymm[9], ymm[10], ymm[11], ymm[12], ymm[13]
	for i, register := range []Op{pv, mv, low, high} {
		VMOVDQU(row.Offset(i*vectorBytes), register)
	}
	for column := range tileColumns {
		nPh, mh := edge(column, 0), edge(column, 1)
		VPXOR(k.letter(0, column), low, d0)
		VPXOR(k.letter(1, column), high, scratch)
		VPAND(scratch, d0, d0)
		if k.planes == 3 {
			VPAND(k.letter(2, column), d0, d0)
		}
		VPOR(mh, d0, d0)
		VPOR(mv, d0, d0)
		andNot(nPh, d0, scratch)
		VPOR(mh, scratch, scratch)
		VPAND(pv, d0, mh)
		VPOR(d0, pv, pv)
		andNot(d0, nPh, d0)
		andNot(pv, mv, nPh)
		pv, mv, d0, scratch = scratch, d0, pv, mv
	}
	VMOVDQU(pv, row)
	VMOVDQU(mv, row.Offset(vectorBytes))
}

// rowTernary reads the edges from one set of registers and leaves them in the other, so that
// the ternary operations, which overwrite an input, need no copies.
func (k *wide) rowTernary(row Mem, from, to []reg.VecPhysical) {
	pv, mv, low, high, d0, lastMv := ymm[16], to[0], ymm[17], ymm[18], ymm[19], ymm[20]
	for i, register := range []Op{pv, mv, low, high} {
		VMOVDQU64(row.Offset(i*vectorBytes), register)
	}
	for column := range tileColumns {
		nPh, mh, nextMv := from[2*column], from[2*column+1], lastMv
		if column < tileColumns-1 {
			nextMv = to[2*column+2]
		}
		VPXORQ(k.letter(0, column), low, d0)
		ternary(first&(second^third), d0, high, k.letter(1, column))
		if k.planes == 3 {
			VPANDQ(k.letter(2, column), d0, d0)
		}
		ternary(first|second|third, d0, mv, mh)
		VPANDNQ(d0, nPh, nextMv)
		VPANDQ(pv, d0, to[2*column+1])
		ternary((second|third)&^first, mv, d0, pv)
		ternary(first|second&^third, mh, nPh, d0)
		pv, mv = mh, nextMv
	}
	VMOVDQU64(pv, row)
	VMOVDQU64(mv, row.Offset(vectorBytes))
}
