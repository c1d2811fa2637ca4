// Command interseq writes the kernels in which each bit of a vector belongs to another pair.
package main

//go:generate go run .

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// These repeat the constants of package interseq.
const (
	vectorBytes = 32
	passRows    = 4
)

func main() {
	Generate("../../edit/interseq/kernels",
		Kernel{
			Name: "passes", Targets: AllTargets, Body: passes,
			Signature: "func(profile []vector, stride int, query []uint16, columns []column, from, to int, counter []vector)",
		},
		Kernel{Name: "totals", Signature: "func(scores, lengths *[Width]int32, base int32, counter []vector)", Body: totals},
	)
}

// passes takes passRows rows at a time through those columns from from to to-1 that exist.
func passes() {
	block, from, to := Arg("profile").Var(), Arg("from").Var(), Arg("to").Var()
	end := block.Add(Len("profile").Times(vectorBytes))
	Do(func() Cond {
		var rows [passRows]steps.Vertical[Vec]
		for r := range rows {
			rows[r] = steps.Vertical[Vec]{Pv: Ones(), Mv: Zero()}.Var()
		}
		at, last, query := from.Max(Imm(0)).Var(), to.Min(Len("query")), Arg("query")
		column := Arg("columns").Add(at.Times(2 * vectorBytes)).Var()
		While(at.Less(last), func() {
			matches, top := block.Add(query.Index(at, 2).Uint16()), steps.LoadHorizontal(column.At(0), vectorBytes)
			steps.Down(top, rows[:], func(r int) Vec { return Load(matches.At(r * vectorBytes)) }).Store(column.At(0), vectorBytes)
			column.Advance(2 * vectorBytes)
			at.Advance(1)
		})
		for r, row := range rows {
			count(Load(block.At(r*vectorBytes)), row.Pv, row.Mv)
		}
		from.Advance(passRows)
		to.Advance(passRows)
		block.Set(block.Add(Arg("stride").Times(vectorBytes)))
		return block.Less(end)
	})
}

// count adds the vertical difference plus one to the counter, in the live lanes.
func count(live, pv, mv Vec) {
	plane := Arg("counter").Var()
	one, lowest := live.AndNot(pv.Or(mv)), Load(plane.At(0))
	carry := live.And(pv).Or(one.And(lowest)).Var()
	lowest.Xor(one).Store(plane.At(0))
	Repeat(Len("counter").Plus(-1), func() {
		plane.Advance(vectorBytes)
		bit := Load(plane.At(0))
		bit.Xor(carry).Store(plane.At(0))
		carry.Set(carry.And(bit))
	})
}

// totals reads 32 lanes at a time, from the counter's highest bit down: sum = 2*sum + bit.
func totals() {
	const lanes = 32
	Shape(4*lanes, Int32)
	scores, lengths, counter := Arg("scores").Var(), Arg("lengths").Var(), Arg("counter").Var()
	base, laneBit := Splat(Arg("base")), Constant(func(lane int) int { return 1 << lane })
	Repeat(Imm(8*vectorBytes/lanes), func() {
		sum, plane := Zero().Var(), counter.Add(Len("counter").Times(vectorBytes)).Var()
		Do(func() Cond {
			plane.Advance(-vectorBytes)
			sum.Set(sum.Add(sum).Sub(LoadSplat(plane.At(0)).And(laneBit).Equal(laneBit)))
			return plane.Unequal(counter)
		})
		sum.Add(base).Sub(Load(lengths.At(0))).Store(scores.At(0))
		scores.Advance(4 * lanes)
		lengths.Advance(4 * lanes)
		counter.Advance(lanes / 8)
	})
}
