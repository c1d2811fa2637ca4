// Command editwfa writes the kernels of diagonal transition, for codes that match when equal.
//
// With one more edit, diagonal k reaches the furthest of three rows, and then follows its matches:
//
//	row = max(before[k-1], before[k]+1, before[k+1]+1)
package main

//go:generate go run .

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// A wave's first diagonal is lo, and before starts one diagonal earlier.
const wave = "rows, before *int32, count int, target, query *byte, lo, endRow, endColumn int"

const rowBytes = 4

func main() {
	Generate("../../edit/wfa/kernels",
		Kernel{Name: "advance", Signature: "func(" + wave + ")", Body: advance},
		Kernel{Name: "advanceWide", Signature: "func(" + wave + ") (done bool)", Body: advanceWide},
		Kernel{
			Name: "extend", Body: extend,
			Signature: "func(rows, before *int32, active []int32, scores *int, score int, target, query *byte, first, bottom int) (kept int)",
		},
	)
}

func advance() {
	rows, before, count, query, endRow := Arg("rows"), Arg("before"), Arg("count"), Arg("query"), Arg("endRow")
	target, lastRow, i := Arg("target").Add(Arg("lo")).Var(), Arg("endColumn").Sub(Arg("lo")).Var(), Imm(0).Var()
	Do(func() Cond {
		row := steps.Furthest(before.Index(i, rowBytes)).Var()
		If(row.AtLeast(Imm(0)), func() { steps.Extend(target, query, row, lastRow.Min(endRow)) })
		row.StoreLow(rows.Index(i, rowBytes), rowBytes)
		target.Advance(1)
		lastRow.Advance(-1)
		i.Advance(1)
		return i.Less(count)
	})
}

// advanceWide is advance for a wave of at least eight diagonals. It finds their rows in vectors, and then
// needs few instructions for each, since most match for less than a word. It declines a wave in which
// a diagonal is unreached or less than a word from its end.
func advanceWide() {
	finish, long, store := NewLabel("finish"), NewLabel("long"), NewLabel("store")
	Result("done", Imm(0))
	finish.JumpIf(findRows().Any())
	Result("done", Imm(1))

	at, target, query := Arg("rows").Var(), Arg("target").Add(Arg("lo")).Var(), Arg("query")
	end := at.Index(Arg("count"), rowBytes).Address()
	diagonal := NewLabel("diagonal").Here()
	row := at.At(0).Uint32().Var()
	differ := target.Index(row, 1).Int().Xor(query.Index(row, 1).Int())
	long.JumpIf(differ.IsZero())
	row.Set(row.Add(differ.TrailingZeros().ShiftRight(3)))
	store.Here()
	row.StoreLow(at.At(0), rowBytes)
	target.Advance(1)
	at.Advance(rowBytes)
	diagonal.JumpIf(at.Unequal(end))
	finish.Jump()

	long.Here()
	row.Advance(8)
	steps.Extend(target, query, row, Arg("endColumn").Add(Arg("target")).Sub(target).Min(Arg("endRow")))
	store.Jump()
	finish.Here()
}

// findRows stores the row that one edit reaches on each diagonal, and marks lanes if advanceWide must decline.
func findRows() Marks {
	const lanes, word = 8, 8
	Shape(lanes*rowBytes, Int32)
	rows, before, count, i := Arg("rows"), Arg("before"), Arg("count"), Imm(0).Var()
	lastRow, last := Splat(Arg("endRow").Plus(-word)), count.Plus(-lanes)
	lastOnDiagonal := Splat(Arg("endColumn").Plus(-word).Sub(Arg("lo"))).Sub(Constant(func(lane int) int { return lane }))
	signs := Zero().Var()
	Do(func() Cond {
		i.Set(i.Min(last)) // the last vector overlaps the one before it
		three := before.Index(i, rowBytes)
		row := Load(three.Offset(rowBytes)).Max(Load(three.Offset(2 * rowBytes))).Add(Splat(Imm(1))).Max(Load(three))
		row.Store(rows.Index(i, rowBytes))
		room := lastOnDiagonal.Sub(Splat(i)).Min(lastRow).Sub(row)
		signs.Set(signs.Or(room.Or(row)))
		i.Advance(lanes)
		return i.Less(count)
	})
	return Zero().Greater(signs).Hits()
}

// extend is advance for a list of diagonals, numbered from first, which all end at one row. It drops those that get there.
func extend() {
	rows, before, scores, score := Arg("rows"), Arg("before"), Arg("scores"), Arg("score")
	target, query, bottom := Arg("target").Add(Arg("first")), Arg("query"), Arg("bottom")
	at, kept := Arg("active").Var(), Arg("active").Var()
	end := at.Index(Len("active"), rowBytes).Address()
	Do(func() Cond {
		diagonal := at.At(0).Int32()
		row := steps.Furthest(before.Index(diagonal, rowBytes)).Var()
		steps.Extend(target.Add(diagonal), query, row, bottom)
		row.StoreLow(rows.Index(diagonal, rowBytes).Offset(rowBytes), rowBytes)
		score.Store(scores.Index(diagonal, 8))
		diagonal.StoreLow(kept.At(0), rowBytes)
		kept.Set(Choose(row.Less(bottom), kept.Plus(rowBytes), kept))
		at.Advance(rowBytes)
		return at.Unequal(end)
	})
	Result("kept", kept.Sub(Arg("active")).ShiftRight(2))
}
