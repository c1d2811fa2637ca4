// Command pieces writes the kernel that packs a text for the index of pieces, two bits to a letter.
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

func main() {
	Generate("../../search/pieces/kernels", Kernel{Name: "pack", Signature: "func(packed, codes *byte, classes *classTable, turns int)", Body: pack})
}

// pack turns 32 codes into 8 bytes in each turn, and spoils the 12 bytes after those.
func pack() {
	packed, codes, classes := Arg("packed").Var(), Arg("codes").Var(), LoadTable(Arg("classes").At(0))
	everyFourth := Constant(func(lane int) int { return lane % 4 * 4 })
	Repeat(Arg("turns"), func() {
		four := classes.LookupLowBits(Load(codes.At(0))).As(Int32)
		inLowByte := four.ShiftLeft(6).Or(four.ShiftRight(4)).Or(four.ShiftRight(14)).Or(four.ShiftRight(24))
		bytes := inLowByte.As(Int8).Lookup(everyFourth)
		bytes.StoreBlock(packed.At(0), 0)
		bytes.StoreBlock(packed.At(4), 1)
		packed.Advance(8)
		codes.Advance(32)
	})
}
