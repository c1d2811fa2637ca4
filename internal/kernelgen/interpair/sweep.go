package main

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// sweep computes the band for count words of letters, and records each anti-diagonal.
// It takes one register's lanes at a time: all at once would not fit the registers of AVX2.
//
// ends marks a diagonal of each lane, in one of the two moves. level counts the cells on it that add nothing to the score.
func sweep(lane Lane) {
	Shape(RegisterBytes(), lane)
	part := Imm(0).Var()
	Do(func() Cond {
		sweepPart(lane, Arg("ends").Add(part), Arg("words").Add(part).Var(), Arg("record").Add(part).Var()).Store(Arg("level").Index(part, 1))
		part.Advance(RegisterBytes())
		return part.Less(Imm(vectorBytes))
	})
}

// sweepPart holds one anti-diagonal in a lane, with its highest diagonal in bit 0, and moves it a row down and a column
// to the right in turn. Zeros shift in at the band's edges, and stand for neighbours that offer no cheaper way.
func sweepPart(lane Lane, ends, words, record Int) (level Vec) {
	// Before the table, a cell's score is its distance from the main diagonal.
	lowHalf := 1<<(lane.Bits()/2) - 1
	above, below := Splat(Imm(lowHalf)), Splat(Imm(^lowHalf))
	vertical := steps.Vertical[Vec]{Pv: below, Mv: above}.Var()
	horizontal := steps.Horizontal[Vec]{NotPh: below, Mh: below}.Var()
	// The query's planes are complemented, which saves a NOT for each Eq.
	query, target := [2]Vec{Ones().Var(), Ones().Var()}, [2]Vec{Zero().Var(), Zero().Var()}
	level = Zero().Var()

	move := func(half int, earlier, later Vec) (risesAtEnd Vec) {
		d0 := steps.D0(query[0].Xor(target[0]).And(query[1].Xor(target[1])), earlier, later)
		d0.Store(record.At(half * stepBytes))
		right, down := horizontal.Right(d0), vertical.Below(d0)
		right.Pv.Store(record.At(half*stepBytes + vectorBytes))
		vertical.Set(right)
		horizontal.Set(down)
		return Load(ends.At(half * vectorBytes)).AndNot(d0)
	}
	Repeat(Arg("count"), func() {
		var coming [pairPlanes]Vec
		for plane := range coming {
			if coming[plane] = Load(words.At(plane * vectorBytes)).Var(); plane < len(query) {
				coming[plane].Set(coming[plane].Xor(Ones()))
			}
		}
		Repeat(Imm(lane.Bits()), func() {
			for plane, letters := range query {
				letters.Set(letters.ShiftRightIn(1, coming[plane]))
				coming[plane].Set(coming[plane].ShiftRight(1))
			}
			vertical.Set(steps.Vertical[Vec]{Pv: vertical.Pv.ShiftRight(1), Mv: vertical.Mv.ShiftRight(1)})
			first := move(0, horizontal.Mh, vertical.Mv)

			for plane, letters := range target {
				letters.Set(coming[2+plane].And(Splat(Imm(1))).Or(letters.ShiftLeft(1)))
				coming[2+plane].Set(coming[2+plane].ShiftRight(1))
			}
			horizontal.Set(steps.Horizontal[Vec]{NotPh: horizontal.NotPh.ShiftLeft(1), Mh: horizontal.Mh.ShiftLeft(1)})
			second := move(1, vertical.Mv, horizontal.Mh)

			level.Set(level.Sub(first.Or(second).Equal(Zero())))
			record.Set(record.Add(Arg("recordStride")))
		})
		words.Advance(pairPlanes * vectorBytes)
	})
	return level
}
