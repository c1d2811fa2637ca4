// Command seqcode writes the kernels that encode letters and find their matches.
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

func main() {
	Generate("../../seqcode/kernels",
		Kernel{Name: "encodePlain", Signature: "func(codes *byte, text []byte, table *[64]byte) (done int, sawN bool)", Body: encodePlain},
		Kernel{Name: "markCodes", Signature: "func(marks []uint64, codes *byte, mask, value byte, flip uint64)", Body: markCodes},
	)
}

// encodePlain relies on A, C, G, T and N differing in their low four bits: one look-up gives the
// letter that a byte would have to be, and another its code.
func encodePlain() {
	const block = 32
	codes, text, last := Arg("codes"), Arg("text"), Len("text").Plus(-block)
	row := func(i int) Vec { return LoadTable(Arg("table").At(BlockBytes * i)) }
	expected, coded, upperCase, letterN := row(0), row(1), row(2), row(3)
	done, seenN, finish := Imm(0).Var(), Zero().Var(), NewLabel("finish")
	Do(func() Cond {
		done.Set(done.Min(last)) // the last block overlaps the one before it
		letters := Load(text.Index(done, 1)).And(upperCase)
		finish.JumpIf(expected.LookupLowBits(letters).Equal(letters).Misses().Any())
		coded.LookupLowBits(letters).Store(codes.Index(done, 1))
		seenN.Set(seenN.Or(letters.Equal(letterN)))
		done.Advance(block)
		return done.Less(Len("text"))
	})
	finish.Here()
	Result("done", done)
	Result("sawN", Choose(seenN.Hits().Any(), Imm(1), Imm(0)))
}

// markCodes sets a bit for each code with code&mask == value, and flips the result by flip.
func markCodes() {
	Shape(64, Int8)
	marks, codes := Arg("marks").Var(), Arg("codes").Var()
	mask, value, flip := Splat(Arg("mask")), Splat(Arg("value")), Arg("flip")
	Repeat(Len("marks"), func() {
		Load(codes.At(0)).And(mask).Equal(value).Bits().Xor(flip).Store(marks.At(0))
		marks.Advance(8)
		codes.Advance(64)
	})
}
