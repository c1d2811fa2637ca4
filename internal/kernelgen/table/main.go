// Command table writes the kernel that turns a row of a matrix into text.
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

func main() {
	Generate("../../../cmd/internal/table/kernels", Kernel{
		Name: "putDistances", Targets: AVX512, Body: putDistances,
		Signature: "func(dst *byte, distances []int32, separator byte) (written, read int)",
	})
}

// putDistances writes each distance after a separator, which is not zero, a vector of them at a time. It stops
// before a vector that is incomplete or has a distance above 999. dst has room for four bytes a distance.
func putDistances() {
	Shape(RegisterBytes(), Int32)
	lanes := RegisterBytes() / int(Int32)
	dst, distances, last := Arg("dst"), Arg("distances"), Len("distances").Plus(-lanes)
	number := func(n int) Vec { return Splat(Imm(n)) }
	// A lane becomes the separator and three digits, with zero bytes in place of leading zeros.
	oneDigit := Splat(Arg("separator")).Or(number('0' << 24))
	twoDigits := oneDigit.Or(number('0' << 16))
	threeDigits := twoDigits.Or(number('0' << 8))
	written, read, done := Imm(0).Var(), Imm(0).Var(), NewLabel("done")
	While(read.AtMost(last), func() {
		n := Load(distances.Index(read, int(Int32)))
		done.JumpIf(n.SubToZero(number(999)).Equal(Zero()).Misses().Any())
		tens, hundreds := n.Mul(number(205)).ShiftRight(11), n.Mul(number(41)).ShiftRight(12)
		// Each quotient is added to its own byte, and ten times taken from the next.
		digits := n.ShiftLeft(24).Add(tens.Mul(number(1<<16 - 10<<24))).Add(hundreds.Mul(number(1<<8 - 10<<16)))
		zeros := Select(n.Greater(number(99)), threeDigits, Select(n.Greater(number(9)), twoDigits, oneDigit))
		text, count := digits.Add(zeros).DropZeroBytes()
		text.Store(dst.Index(written, 1))
		written.Set(written.Add(count))
		read.Advance(lanes)
	})
	done.Here()
	Result("written", written)
	Result("read", read)
}
