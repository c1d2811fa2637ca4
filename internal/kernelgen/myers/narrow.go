package main

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

const (
	halfBytes = 32
	// A field of the state, an entry of the profile and each half of a record have all eight words.
	wordsBytes = 2 * halfBytes
)

// half is four of a stripe's eight words: the even ones or the odd ones.
type half struct {
	right steps.Vertical[Vec]
	below steps.Horizontal[Vec]
}

// narrow is Myers' step on eight words that lie along an anti-diagonal: word w is at column step-w,
// so it needs only what word w-1 passed down one step earlier. Even words share one vector and odd words
// the other, so only every second hand-over changes lane. With recording, it stores D0 and Pv of every step.
func narrow(recording bool) {
	Shape(halfBytes, Int64)
	var halves [2]half
	var recent [8]Int // the profile's entries for the last columns, by step modulo 8
	for h := range halves {
		at := Arg("state").At(h * halfBytes)
		halves[h] = half{steps.LoadVertical(at, wordsBytes).Var(), steps.LoadHorizontal(at.Offset(2*wordsBytes), wordsBytes).Var()}
	}
	profile, text, spread, done := Arg("profile"), Arg("text").Var(), UnalignedLocal(2*halfBytes), Imm(0).Var()
	for i := range recent {
		recent[i] = Arg("state").At(4*wordsBytes + 8*i).Int().Var()
	}
	var record Int
	if recording {
		record = Arg("record").Var()
	}
	even, odd := halves[0].below, halves[1].below
	Do(func() Cond {
		spreadInput(done, spread)
		passedDown := Imm(0)
		for step := range 8 {
			recent[step].Set(text.At(step).Byte().Times(wordsBytes))
			// The top bit of each lane of the words above is what they pass down.
			Shape(halfBytes, Int32)
			notPh, mh := LoadSplat(spread.Offset(4*step)), LoadSplat(spread.Offset(halfBytes+4*step))
			Shape(halfBytes, Int64)
			above := [2]steps.Horizontal[Vec]{{NotPh: odd.NotPh.SlideUp(1, notPh), Mh: odd.Mh.SlideUp(1, mh)}, even}
			for _, h := range []int{1, 0} {
				var entries []Mem
				for word := h; word < 8; word += 2 {
					entries = append(entries, profile.Index(recent[(step+8-word)%8], 1).Offset(h*halfBytes))
				}
				d0 := halves[h].step(LoadLanes(entries...), above[h])
				if recording {
					d0.Store(record.At(2*step*wordsBytes + h*halfBytes))
					halves[h].right.Pv.Store(record.At((2*step+1)*wordsBytes + h*halfBytes))
				}
			}
			passedDown = odd.NotPh.TopBit().ShiftLeft(step).Or(passedDown)
			passedDown = odd.Mh.TopBit().ShiftLeft(8 + step).Or(passedDown)
		}
		passedDown.Not().StoreLow(Arg(outputs[0]).Index(done, 1), 1)
		passedDown.ShiftRight(8).StoreLow(Arg(outputs[1]).Index(done, 1), 1)
		if text.Advance(8); recording {
			record.Advance(8 * 2 * wordsBytes)
		}
		done.Advance(1)
		return done.Times(8).Less(Len("text"))
	})
	for h, words := range halves {
		words.right.Store(Arg("state").At(h*halfBytes), wordsBytes)
		words.below.Store(Arg("state").At(h*halfBytes+2*wordsBytes), wordsBytes)
	}
	for i, offset := range recent {
		offset.Store(Arg("state").At(4*wordsBytes + 8*i))
	}
}

// spreadInput stores the next eight bits of NotPh, and then of Mh, from above the stripe as masks of 32 bits.
func spreadInput(done Int, spread Mem) {
	for plane, name := range inputs {
		Shape(halfBytes, Int8)
		eight := LoadSplat(Arg(name).Index(done, 1)).As(Int32)
		Shape(halfBytes, Int32)
		bit := Constant(func(step int) int { return 1 << step })
		eight.And(bit).Equal([]Vec{Zero(), bit}[plane]).Store(spread.Offset(plane * halfBytes))
	}
}

// step takes four words to their next column, and returns its D0.
func (h half) step(eq Vec, above steps.Horizontal[Vec]) Vec {
	d0, below := steps.Column(eq.Or(above.Mh.ShiftRight(63)), h.right, Vec.Add)
	shifted := steps.Horizontal[Vec]{NotPh: below.NotPh.ShiftLeftIn(1, above.NotPh), Mh: below.Mh.ShiftLeftIn(1, above.Mh)}
	h.right.Set(shifted.Right(d0))
	h.below.Set(below)
	return d0
}
