// Command interpair writes the kernels that solve a pair in each lane of a vector.
package main

//go:generate go run .

import (
	"fmt"

	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// The layout of package interpair's types.
const (
	vectorBytes = 64
	planeBytes  = 272
	// A pair has two planes of the query, and then two of the target.
	pairPlanes = 4
	pairBytes  = pairPlanes * planeBytes
	// A step of the record is D0 and then Pv.
	stepBytes = 2 * vectorBytes
)

func main() {
	kernels := []Kernel{{
		Name: "pack", Body: pack,
		Signature: "func(planes *byte, texts []text, letters *alphabet, blocks int) (refused uint64)",
	}, {
		Name: "walk", Body: walk,
		Signature: "func(cursors *cursors, lanes uint32, planes *byte, record *step, edits *editLists, laneBits int)",
	}}
	for _, lane := range []Lane{Int16, Int32, Int64} {
		kernels = append(kernels, Kernel{
			Name: fmt.Sprint("transpose", lane.Bits()), Body: func() { transpose(lane) },
			Signature: "func(words *word, planes *byte, blocks int)",
		}, Kernel{
			Name: fmt.Sprint("sweep", lane.Bits()), Body: func() { sweep(lane) }, Targets: AllTargets,
			Signature: "func(level *vector, ends *step, words *word, count int, record *step, recordStride int)",
		})
	}
	Generate("../../edit/interpair/kernels", kernels...)
}
