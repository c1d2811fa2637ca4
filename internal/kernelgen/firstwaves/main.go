// Command firstwaves writes a kernel that runs diagonal transition from the corner of the table, for several waves
// in one call. Short reads need no more, and for them a call for each wave costs as much as its cells.
package main

//go:generate go run .

import (
	"math"

	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// The waves are stored as package wfa does it: one after the other, each between two margins of unreached diagonals.
const (
	rowBytes  = 4
	margin    = 2
	unreached = math.MinInt32 / 2
)

func main() {
	Generate("../../edit/wfa/first", Kernel{
		Name:      "firstWaves",
		Signature: "func(rows *int32, target, query *byte, endRow, endColumn, most int) (score int)",
		Body:      firstWaves,
	})
}

// firstWaves stops after the wave that reaches the end, or that of score most. Neither sequence is shorter than most.
func firstWaves() {
	query, endRow := Arg("query"), Arg("endRow")
	// at is where diagonal k goes, and before is where diagonal k-1 of the last wave is.
	at, score, k := Arg("rows").Var(), Imm(0).Var(), Imm(0).Var()
	storeMargin := func() {
		for i := range margin {
			Imm(unreached).StoreLow(at.At(i*rowBytes), rowBytes)
		}
		at.Advance(margin * rowBytes)
	}
	storeMargin()
	row, before := Imm(0).Var(), at.Plus(-margin*rowBytes).Var()
	extend, finish := NewLabel("extend").Here(), NewLabel("finish")
	steps.Extend(Arg("target").Add(k), query, row, Arg("endColumn").Sub(k).Min(endRow))
	row.StoreLow(at.At(0), rowBytes)
	at.Advance(rowBytes)
	k.Advance(1)
	If(k.Greater(score), func() {
		storeMargin()
		finish.JumpIf(score.Equal(Arg("most")))
		// A diagonal outside the wave is read in the margin.
		end := Arg("endColumn").Sub(endRow).Min(k).Max(Imm(0).Sub(k)).Sub(k)
		finish.JumpIf(at.Index(end, rowBytes).Offset(-margin * rowBytes).Int32().Equal(endRow))
		score.Set(k)
		k.Set(Imm(0).Sub(k))
		before.Set(at.Index(k.Add(k), rowBytes).Offset((1 - 2*margin) * rowBytes).Address())
		storeMargin()
	})
	row.Set(steps.Furthest(before.At(0)))
	before.Advance(rowBytes)
	extend.Jump()
	finish.Here()
	Result("score", score)
}
