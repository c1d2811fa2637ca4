// Command stripe writes the kernels that carry a row of the Levenshtein table down a stripe.
//
// All of them work on differences between neighbouring cells, named as in Myers 1999. Pv and Mv
// mark cells that are one more and one less than the cell above; Ph and Mh, than the cell to the
// left; Eq marks matching letters; D0 marks cells equal to their upper-left neighbour. Ph is
// kept complemented, as nPh, which saves every NOT.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

//go:generate go run . -out ../../edit/myers/kernels_amd64.s -stubs ../../edit/myers/kernels_stubs_amd64.go -pkg myers

// flavour is an instruction set. Both use 256-bit vectors; AVX-512 adds ternary logic and funnel shifts.
type flavour string

const (
	avx2   flavour = "AVX2"
	avx512 flavour = "AVX512"
)

// The truth tables of VPTERNLOG's operands. The destination is the first.
const (
	first  = 0xf0
	second = 0xcc
	third  = 0xaa
)

const vectorBytes = 32

// The kernels fill the register file, so they place their vectors themselves.
var ymm = []reg.VecPhysical{
	reg.Y0, reg.Y1, reg.Y2, reg.Y3, reg.Y4, reg.Y5, reg.Y6, reg.Y7,
	reg.Y8, reg.Y9, reg.Y10, reg.Y11, reg.Y12, reg.Y13, reg.Y14, reg.Y15,
	reg.Y16, reg.Y17, reg.Y18, reg.Y19, reg.Y20, reg.Y21, reg.Y22, reg.Y23,
	reg.Y24, reg.Y25, reg.Y26, reg.Y27, reg.Y28, reg.Y29, reg.Y30, reg.Y31,
}

// ternary sets a to the function of a, b and c that has this truth table.
func ternary(table int, a, b, c Op) { VPTERNLOGQ(U8(table&0xff), c, b, a) }

// andNot sets dst to a &^ b.
func andNot(a, b, dst Op) { VPANDN(a, b, dst) }

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func main() {
	ConstraintExpr("!purego")
	walkKernel()
	for _, f := range []flavour{avx2, avx512} {
		for _, variant := range []bool{false, true} {
			narrowKernel(f, variant)
			wideKernel(f, variant)
		}
	}
	Generate()
}
