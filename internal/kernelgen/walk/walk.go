// Package walk writes the traceback loop that the stripe, ribbon and belt kernels share.
package walk

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Locate emits the code that finds the cell at a row and column, both counted from 0 at the first
// letter, in a record. It returns the cell's D0 and Pv words and a register whose low six bits
// are the cell's bit. It may jump to "done" where the record lacks the cell.
type Locate func(row, column reg.Register) (d0, pv Op, bit reg.Register)

// Parameters are the first ones of a walk. The cursor is the row, the column, the score and the
// length of the path, which has room for all the runs that the walk adds.
const Parameters = "cursor *[4]int, path *uint64, target, query *byte, top, left int"

// Emit writes a function's body. From the cursor, it takes matches of equal codes and then one
// recorded edit in turn, until it reaches row top or column left.
func Emit(locate Locate) {
	row, column, end, last := GP64(), GP64(), GP64(), GP64()
	cursor := Mem{Base: Load(Param("cursor"), GP64())}
	MOVQ(cursor, row)
	MOVQ(cursor.Offset(8), column)
	MOVQ(cursor.Offset(24), end)
	path := Load(Param("path"), GP64())
	XORQ(last, last)
	TESTQ(end, end)
	JZ(LabelRef("empty"))
	MOVQ(Mem{Base: path, Index: end, Scale: 8, Disp: -8}, last)
	Label("empty")
	target, query := Load(Param("target"), GP64()), Load(Param("query"), GP64())

	// A run is its length in the low 32 bits and its operation in the byte above.
	prepend := func(op, length reg.GPVirtual) {
		previous, longer := GP64(), GP64()
		RORXQ(Imm(32), last, previous)
		ADDQ(length, last)
		LEAQ(Mem{Base: end, Disp: 1}, longer)
		CMPB(previous.As8(), op.As8())
		RORXQ(Imm(32), op, op)
		LEAQ(Mem{Base: op, Index: length, Scale: 1}, op)
		CMOVQNE(op, last)
		CMOVQNE(longer, end)
		MOVQ(last, Mem{Base: path, Index: end, Scale: 8, Disp: -8})
	}

	Label("matches")
	room, matches, differ := GP64(), GP64(), GP64()
	MOVQ(row, room)
	SUBQ(Load(Param("top"), GP64()), room)
	MOVQ(column, matches)
	SUBQ(Load(Param("left"), GP64()), matches)
	CMPQ(matches, room)
	CMOVQLT(matches, room)
	letters := YMM()
	VMOVDQU(Mem{Base: target, Index: column, Scale: 1, Disp: -32}, letters)
	VPCMPEQB(Mem{Base: query, Index: row, Scale: 1, Disp: -32}, letters, letters)
	VPMOVMSKB(letters, differ.As32())
	NOTL(differ.As32())
	LZCNTL(differ.As32(), matches.As32())
	CMPQ(matches, room)
	JGE(LabelRef("edge"))
	TESTQ(matches, matches)
	JZ(LabelRef("edit"))
	equal := func(count reg.GPVirtual) {
		op := GP64()
		MOVQ(U32('='), op)
		SUBQ(count, row)
		SUBQ(count, column)
		prepend(op, count)
	}
	equal(matches)
	TESTL(differ.As32(), differ.As32())
	JZ(LabelRef("matches"))

	Label("edit")
	up, left := GP64(), GP64()
	LEAQ(Mem{Base: row, Disp: -1}, up)
	LEAQ(Mem{Base: column, Disp: -1}, left)
	d0, pv, bit := locate(up, left)
	gap, insert, op := GP64(), GP64(), GP64()
	SHRXQ(bit, d0, gap)
	SHRXQ(bit, pv, insert)
	ANDL(Imm(1), gap.As32())
	ANDL(gap.As32(), insert.As32())
	// A substitution moves both ways, an insertion only up and a deletion only left.
	LEAQ(Mem{Base: left, Index: insert, Scale: 1}, column)
	LEAQ(Mem{Base: up, Index: gap, Scale: 1}, row)
	SUBQ(insert, row)
	ADDL(insert.As32(), gap.As32())
	SHLL(Imm(3), gap.As32())
	MOVQ(U32('X'|'D'<<8|'I'<<16), op)
	SHRXQ(gap, op, op)
	MOVBQZX(op.As8(), op)
	one := GP64()
	MOVQ(U32(1), one)
	prepend(op, one)
	DECQ(Mem{Base: Load(Param("cursor"), GP64()), Disp: 16})
	JMP(LabelRef("matches"))

	Label("edge")
	TESTQ(room, room)
	JZ(LabelRef("done"))
	equal(room)
	Label("done")
	cursor = Mem{Base: Load(Param("cursor"), GP64())}
	MOVQ(row, cursor)
	MOVQ(column, cursor.Offset(8))
	MOVQ(end, cursor.Offset(24))
	VZEROUPPER()
	RET()
}
