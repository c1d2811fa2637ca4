// Command tile writes the kernels that sweep a tile of Gotoh's tables, for lanes of 8, 16 and 32 bits.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

//go:generate go run . -out ../../affine/gotoh/kernels_amd64.s

// width is the instructions for one size of lane.
type width struct {
	bytes                     int
	add, sub, min, max, equal func(...Op)
	widen                     func(...Op) // loads one letter into each lane
	extract                   func(i, x, m Op)
}

func (w width) lanes() int { return vectorBytes / w.bytes }

func main() {
	ConstraintExpr("!purego")
	for _, w := range []width{
		{1, VPADDB, VPSUBB, VPMINSB, VPMAXSB, VPCMPEQB, func(ops ...Op) { VMOVDQU(ops[0], ops[1]) }, VPEXTRB},
		{2, VPADDW, VPSUBW, VPMINSW, VPMAXSW, VPCMPEQW, VPMOVZXBW, VPEXTRW},
		{4, VPADDD, VPSUBD, VPMINSD, VPMAXSD, VPCMPEQD, VPMOVZXBD, VPEXTRD},
	} {
		differences{begin("differences", w)}.write()
		scores{begin("scores", w)}.write()
	}
	Generate()
}
