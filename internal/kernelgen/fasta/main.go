// Command fasta writes the kernels that scan the reader's bytes.
//
// They test 32 bytes at once against a set of ASCII bytes, given as 16 rows of 8 bits:
//
//	inSet(b) = b < 128 and rows[b mod 16] & (1 << (b div 16)) ≠ 0
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

const block = 32

func main() {
	Generate("../../../fasta/kernels",
		Kernel{Name: "span", Signature: "func(rows *[16]byte, text []byte) (read int)", Body: span},
		Kernel{Name: "joinLines", Signature: "func(rows *[16]byte, dst, text []byte) (written, read, lines int)", Body: joinLines},
		Kernel{Name: "copyTwoLines", Signature: "func(firstRows, secondRows *[16]byte, dst, text []byte) (first, second int)", Body: copyTwoLines},
	)
}

// outsiders marks the bytes of text that are not in the set.
func outsiders(rows, text Vec) Marks {
	bit := Constant(func(lane int) int { return 1 << (lane % 8) }).Lookup(text.ShiftRight(4))
	return rows.LookupLowBits(text).And(bit).Equal(Zero()).Hits()
}

// span counts the leading bytes of text that are in the set. It leaves a last part of a block unread.
func span() {
	rows, text, last := LoadTable(Arg("rows").At(0)), Arg("text"), Len("text").Plus(-block)
	read, done := Imm(0).Var(), NewLabel("done")
	While(read.AtMost(last), func() {
		others := outsiders(rows, Load(text.Index(read, 1)))
		If(others.Any(), func() {
			read.Set(read.Add(others.BeforeFirst()))
			done.Jump()
		})
		read.Advance(block)
	})
	done.Here()
	Result("read", read)
}

// joinLines stores each block whole and advances only over its leading letters, so that the next
// store overwrites the line end. It leaves up to a block unread, since a CRLF may begin at a block's last byte.
func joinLines() {
	rows, dst, text, last := LoadTable(Arg("rows").At(0)), Arg("dst"), Arg("text"), Len("text").Plus(-block-1)
	written, read, lines := Imm(0).Var(), Imm(0).Var(), Imm(0).Var()
	advance := func(count Int) {
		read.Set(read.Add(count))
		written.Set(written.Add(count))
	}
	done, next := NewLabel("done"), NewLabel("next").Here()
	done.JumpIf(read.Greater(last))
	letters := Load(text.Index(read, 1))
	letters.Store(dst.Index(written, 1))
	others := outsiders(rows, letters)
	If(others.None(), func() {
		advance(Imm(block))
		next.Jump()
	})
	advance(others.BeforeFirst())
	If(text.Index(read, 1).Byte().Unequal(Imm('\n')), func() {
		done.JumpIf(text.Index(read, 1).Uint16().Unequal(Imm('\r' | '\n'<<8)))
		read.Advance(1)
	})
	read.Advance(1)
	lines.Advance(1)
	next.Jump()

	done.Here()
	Result("written", written)
	Result("read", read)
	Result("lines", lines)
}

// copyTwoLines copies a span of one set, one more byte, and a span of another set, and returns where the spans end.
// It stores whole blocks, and gives up with second 0 where a block and one more byte would not fit text.
func copyTwoLines() {
	dst, text, last := Arg("dst"), Arg("text"), Len("text").Plus(-block-1)
	at, done := Imm(0).Var(), NewLabel("done")
	Result("second", at)
	for _, line := range []string{"first", "second"} {
		rows := LoadTable(Arg(line + "Rows").At(0))
		var others Marks
		Do(func() Cond {
			done.JumpIf(at.Greater(last))
			letters := Load(text.Index(at, 1))
			letters.Store(dst.Index(at, 1))
			others = outsiders(rows, letters)
			at.Advance(block)
			return others.None()
		})
		at.Set(at.Plus(1 - block).Add(others.BeforeFirst()))
		Result(line, at.Plus(-1))
	}
	done.Here()
}
