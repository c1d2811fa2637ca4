// Command myers writes the kernels that carry a row of the Levenshtein table down a stripe.
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

const (
	narrowParameters = "state *narrowState, profile *profile, text []byte, inPlus, inMinus, outPlus, outMinus *uint64"
	wideParameters   = "edges, rows *uint64, rowCount int, text *uint64, stride, tile int, inPlus, inMinus, outPlus, outMinus *uint64, words int"
)

// The arguments that hold the differences along the rows above and below the stripe.
var inputs, outputs = [2]string{"inPlus", "inMinus"}, [2]string{"outPlus", "outMinus"}

func main() {
	Generate("../../edit/myers/kernels",
		Kernel{Name: "narrow", Signature: "func(" + narrowParameters + ")", Targets: AllTargets, Body: func() { narrow(false) }},
		Kernel{Name: "narrowRecord", Signature: "func(" + narrowParameters + ", record *Step)", Targets: AllTargets, Body: func() { narrow(true) }},
		Kernel{Name: "wide", Signature: "func(" + wideParameters + ")", Targets: AllTargets, Body: func() { wide(2) }},
		Kernel{Name: "wideMasked", Signature: "func(" + wideParameters + ")", Targets: AllTargets, Body: func() { wide(3) }},
	)
}
