// Command gotoh writes the kernels that sweep a tile of Gotoh's tables, for lanes of 8, 16 and 32 bits.
package main

//go:generate go run .

import (
	"fmt"

	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

func main() {
	var kernels []Kernel
	for _, lane := range []Lane{Int8, Int16, Int32} {
		add := func(name string, body func(*sweep)) {
			kernels = append(kernels, Kernel{
				Name: fmt.Sprint(name, 8*lane), Signature: "func(t *tile)", Targets: AllTargets,
				Body: func() { body(newSweep(lane)) },
			})
		}
		add("differences", func(s *sweep) { differences(s, false) })
		add("record", func(s *sweep) { differences(s, true) })
		add("scores", scores)
	}
	Generate("../../affine/gotoh/kernels", kernels...)
}
