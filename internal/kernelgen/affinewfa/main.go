// Command affinewfa writes the kernels that compute one affine wavefront. On diagonal k:
//
//	insert[k] = max(opened[k+1], inserted[k+1]) + 1
//	remove[k] = max(opened[k-1], removed[k-1])
//	best[k]   = max(cheaper[k], mismatched[k] + 1, insert[k], remove[k]), and then past its matches
package main

//go:generate go run .

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// The fields of wfa.wave, in words.
const (
	best = iota
	insert
	remove
	cheaper
	mismatched
	opened
	inserted
	removed
	count
)

const rowBytes = 4

func main() {
	Generate("../../affine/wfa/kernels",
		Kernel{Name: "compute", Signature: "func(w *wave, points *int32)", Targets: AllTargets, Body: compute},
		Kernel{Name: "extend", Signature: "func(rows []int32, target, query *byte, lo, inside, endRow, endColumn int)", Body: extend},
	)
}

func compute() {
	bytes := max(RegisterBytes(), 32)
	Shape(bytes, Int32)
	field := func(word int) Int { return Arg("w").At(8 * word).Int() }
	var fronts [count]Int
	for word := range fronts {
		fronts[word] = Arg("points").Index(field(word), rowBytes).Address()
	}
	i, end, one := Imm(0).Var(), field(count).Times(rowBytes), Splat(Imm(1))
	at := func(front, k int) Mem { return fronts[front].Index(i, 1).Offset(k * rowBytes) }
	Do(func() Cond {
		down := Load(at(opened, 1)).Max(Load(at(inserted, 1))).Add(one)
		right := Load(at(opened, -1)).Max(Load(at(removed, -1)))
		row := Load(at(mismatched, 0)).Add(one).Max(Load(at(cheaper, 0))).Max(down).Max(right)
		row.Store(at(best, 0))
		down.Store(at(insert, 0))
		right.Store(at(remove, 0))
		i.Advance(bytes)
		return i.Less(end)
	})
}

// extend moves each diagonal from lo on past its matches, for codes that match when equal.
// Most rows are from 0 to before inside, and match for less than a word, so those get a loop of their own.
func extend() {
	other, store, finish := NewLabel("other"), NewLabel("store"), NewLabel("finish")
	end, i := Arg("rows").Index(Len("rows"), rowBytes).Address(), Imm(0).Sub(Len("rows")).Var()
	target, query, inside := Arg("target").Add(Arg("lo")).Var(), Arg("query"), Arg("inside")

	next := NewLabel("next").Here()
	row := end.Index(i, rowBytes).Uint32().Var()
	other.JumpIf(row.AtLeast(inside))
	differ := target.Index(row, 1).Int().Xor(query.Index(row, 1).Int())
	other.JumpIf(differ.IsZero())
	row.Set(row.Add(differ.TrailingZeros().ShiftRight(3)))
	store.Here()
	row.StoreLow(end.Index(i, rowBytes), rowBytes)
	target.Advance(1)
	i.Advance(1)
	next.JumpIf(i.NotZero())
	finish.Jump()

	other.Here()
	diagonal := target.Sub(Arg("target"))
	last := Arg("endColumn").Sub(diagonal).Min(Arg("endRow"))
	row.Set(end.Index(i, rowBytes).Int32().Max(Imm(0)).Max(Imm(0).Sub(diagonal)).Min(last))
	steps.Extend(target, query, row, last)
	store.Jump()
	finish.Here()
}
