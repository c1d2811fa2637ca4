// Command antidiag writes the kernels for a band of diagonals that holds one cell in each bit.
package main

//go:generate go run .

import (
	"fmt"

	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// These repeat the constants of package antidiag.
const (
	planeBytes  = 24 * 8
	copyBytes   = 56 * 8
	streamBytes = 8 * copyBytes
	recordDelay = 8
)

const parameters = "e *edges, text *letters, offsets *uint16, rounds int"

func main() {
	kernels := []Kernel{{Name: "shiftCopies", Signature: "func(s *stream, words int, flip uint64)", Targets: AllTargets, Body: shiftCopies}, {
		Name: "walk", Signature: "func(c *cursor, target, query *byte, record *recordedRound, firstSum, firstDiagonal int)", Body: walk,
	}}
	for _, width := range []struct {
		words   int
		targets Target
	}{{2, AllTargets}, {4, AllTargets}, {8, AllTargets}, {12, AVX2 | NEON}, {16, AVX512}, {24, AVX512}} {
		kernels = append(kernels, Kernel{
			Name: fmt.Sprint("advance", width.words), Signature: "func(" + parameters + ") (kept int)",
			Targets: width.targets, Body: func() { advance(width.words, false) },
		}, Kernel{
			Name: fmt.Sprint("record", width.words), Signature: "func(" + parameters + ", record *recordedRound, window int) (kept int)",
			Targets: width.targets, Body: func() { advance(width.words, true) },
		})
	}
	Generate("../../edit/antidiag/kernels", kernels...)
}

// shiftCopies flips the first copy of a stream, and fills the others from it.
func shiftCopies() {
	Shape(RegisterBytes(), Int64)
	at, flip := Arg("s").Var(), Splat(Arg("flip"))
	end := at.Add(Arg("words").Times(8))
	Do(func() Cond {
		bits, next := Load(at.At(0)).Xor(flip), Load(at.At(8)).Xor(flip)
		bits.Store(at.At(0))
		for shift := 1; shift < 8; shift++ {
			bits.ShiftRightIn(shift, next).Store(at.At(shift * copyBytes))
		}
		at.Advance(RegisterBytes())
		return at.Less(end)
	})
}

// walk reads a window, which has a word of insertions and one of deletions for each anti-diagonal from firstSum on.
func walk() {
	steps.Walk(func(row, column Int, done *Label) (gap, insertion Int) {
		step, cell := row.Sub(Arg("firstSum")).Add(column), column.Sub(Arg("firstDiagonal")).Sub(row).ShiftRight(1)
		done.JumpIf(step.Less(Imm(0)))
		done.JumpIf(cell.AtLeast(Imm(64)))
		words := Arg("record").Index(step.Add(step), 8)
		insertion = words.Int().ShiftRightBy(cell).And(Imm(1))
		return words.Offset(8).Int().ShiftRightBy(cell).And(Imm(1)).Or(insertion), insertion
	})
}
