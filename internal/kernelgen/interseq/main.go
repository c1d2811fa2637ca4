// Command interseq writes the kernels in which each bit of a vector belongs to another pair.
package main

//go:generate go run .

import (
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// These repeat package interseq.
const (
	passRows         = 4
	leastCounterBits = 4
)

func vectorBytes() int { return max(RegisterBytes(), 32) }

func main() {
	Generate("../../edit/interseq/kernels",
		Kernel{
			Name: "passes", Targets: AllTargets, Body: passes,
			Signature: "func(profile []uint64, stride int, query []uint16, columns []uint64, from, to int, counter []uint64)",
		},
		Kernel{Name: "totals", Targets: AllTargets, Signature: "func(scores, lengths *[MaxLanes]int32, base int32, counter []uint64)", Body: totals},
		Kernel{Name: "walkLeft", Targets: AllTargets, Signature: "func(cell, columns []uint64, alive *LaneSet) (first, last int)", Body: walkLeft},
	)
}

// endOf returns the address after a slice of words.
func endOf(name string) Int { return Arg(name).Add(Len(name).Times(8)) }

// passes takes passRows rows at a time through those columns from from to to-1 that exist.
func passes() {
	size := vectorBytes()
	Shape(size, Int64)
	block, from, to, end := Arg("profile").Var(), Arg("from").Var(), Arg("to").Var(), endOf("profile")
	Do(func() Cond {
		var rows [passRows]steps.Vertical[Vec]
		for r := range rows {
			rows[r] = steps.Vertical[Vec]{Pv: Ones(), Mv: Zero()}.Var()
		}
		at, last, query := from.Max(Imm(0)).Var(), to.Min(Len("query")), Arg("query")
		column := Arg("columns").Add(at.Times(2 * size)).Var()
		While(at.Less(last), func() {
			matches, top := block.Add(query.Index(at, 2).Uint16().Times(passRows*size)), steps.LoadHorizontal(column.At(0), size)
			steps.Down(top, rows[:], func(r int) Vec { return Load(matches.At(r * size)) }).Store(column.At(0), size)
			column.Advance(2 * size)
			at.Advance(1)
		})
		count(block, rows[:])
		from.Advance(passRows)
		to.Advance(passRows)
		block.Set(block.Add(Arg("stride").Times(8)))
		return block.Less(end)
	})
}

// count adds each row's vertical difference plus one to the counter, in the row's live lanes. Full
// adders take the addends of each bit two at a time, and hand their carries on to the next bit.
func count(block Int, rows []steps.Vertical[Vec]) {
	var addends [leastCounterBits + 1][]Vec
	for r, row := range rows {
		live := Load(block.At(r * vectorBytes()))
		addends[0], addends[1] = append(addends[0], live.AndNot(row.Pv.Or(row.Mv))), append(addends[1], live.And(row.Pv))
	}
	counter := Arg("counter")
	for bit := range leastCounterBits {
		sum := Load(counter.At(bit * vectorBytes()))
		for two := range slices.Chunk(addends[bit], 2) {
			carry := sum.And(two[0])
			if len(two) == 2 {
				carry = carry.Or(sum.Or(two[0]).And(two[1]))
				sum = sum.Xor(two[1])
			}
			sum, addends[bit+1] = sum.Xor(two[0]), append(addends[bit+1], carry)
		}
		sum.Store(counter.At(bit * vectorBytes()))
	}
	carry, plane, end := addends[leastCounterBits][0].Var(), counter.Plus(leastCounterBits*vectorBytes()).Var(), endOf("counter")
	While(plane.Less(end), func() {
		bit := Load(plane.At(0))
		bit.Xor(carry).Store(plane.At(0))
		carry.Set(carry.And(bit))
		plane.Advance(vectorBytes())
	})
}

// totals reads the bits of some lanes at a time, from the counter's highest bit down: sum = 2*sum + bit.
func totals() {
	const lanes = 32 // the bits of one word
	words := RegisterBytes() / 16
	Shape(4*lanes, Int32)
	scores, lengths, counter := Arg("scores").Var(), Arg("lengths").Var(), Arg("counter").Var()
	base, laneBit := Splat(Arg("base")), Constant(func(lane int) int { return 1 << lane })
	Repeat(Imm(8*vectorBytes()/lanes/words), func() {
		sums, plane := make([]Vec, words), counter.Add(Len("counter").Times(8)).Var()
		for w := range sums {
			sums[w] = Zero().Var()
		}
		Do(func() Cond {
			plane.Advance(-vectorBytes())
			for w, sum := range sums {
				sum.Set(sum.Add(sum).Sub(LoadSplat(plane.At(4 * w)).And(laneBit).Equal(laneBit)))
			}
			return plane.Unequal(counter)
		})
		for w, sum := range sums {
			sum.Add(base).Sub(Load(lengths.At(4 * lanes * w))).Store(scores.At(4 * lanes * w))
		}
		scores.Advance(4 * lanes * words)
		lengths.Advance(4 * lanes * words)
		counter.Advance(4 * words)
	})
}

// walkLeft counts down for Ph, and up for Mh.
func walkLeft() {
	size := vectorBytes()
	Shape(size, Int64)
	column, index, end := endOf("columns").Var(), Len("columns").ShiftRight(bits.Len(uint(2*size/8))-1).Var(), endOf("cell")
	first, last, alive, found := Len("columns").Var(), Imm(-1).Var(), Load(Arg("alive").At(0)), Zero().Var()
	Do(func() Cond {
		column.Advance(-2 * size)
		index.Advance(-1)
		within := alive.AndNot(Load(end.At(-size)))
		found.Set(found.Or(within))
		If(within.Equal(Zero()).Misses().Any(), func() {
			first.Set(index)
			last.Set(last.Max(index))
		})
		ph, plane := Ones().AndNot(Load(column.At(0))), Arg("cell").Var()
		carry := ph.Or(Load(column.At(size))).Var()
		Do(func() Cond {
			old := Load(plane.At(0))
			old.Xor(carry).Store(plane.At(0))
			carry.Set(carry.And(old.Xor(ph)))
			plane.Advance(size)
			return plane.Less(end)
		})
		return index.NotZero()
	})
	found.Store(Arg("alive").At(0))
	Result("first", first)
	Result("last", last)
}
