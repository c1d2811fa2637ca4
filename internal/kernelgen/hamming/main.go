// Command hamming writes the kernels that set a bit for each column where target t and query q differ.
package main

//go:generate go run .

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

const parameters = "marks []uint64, target, query *byte"

func main() {
	Generate("../../hamming/kernels",
		mismatches("markUnequal", func(t, q Vec) Int { return t.Equal(q).Bits().Not() }),
		mismatches("markDisjoint", func(t, q Vec) Int { return t.And(q).Equal(Zero()).Bits() }),
		mismatches("markOutside", func(t, q Vec) Int { return t.AndNot(q).Equal(Zero()).Bits().Not() }),
		Kernel{Name: "markSNPs", Signature: "func(" + parameters + ", bases *baseTable)", Body: markSNPs},
	)
}

func mismatches(name string, mark func(t, q Vec) Int) Kernel {
	return Kernel{Name: name, Signature: "func(" + parameters + ")", Body: func() { eachWord(mark) }}
}

func markSNPs() {
	Shape(64, Int8)
	bases := LoadTable(Arg("bases").At(0))
	isBase := func(codes Vec) Vec { return bases.LookupLowBits(codes).Equal(codes) }
	eachWord(func(t, q Vec) Int { return isBase(t).And(isBase(q)).AndNot(t.Equal(q)).Bits() })
}

// eachWord stores what mark makes of every 64 columns.
func eachWord(mark func(t, q Vec) Int) {
	Shape(64, Int8)
	marks, target, query := Arg("marks").Var(), Arg("target").Var(), Arg("query").Var()
	Repeat(Len("marks"), func() {
		mark(Load(target.At(0)), Load(query.At(0))).Store(marks.At(0))
		marks.Advance(8)
		target.Advance(64)
		query.Advance(64)
	})
}
