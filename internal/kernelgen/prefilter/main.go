// Command prefilter writes the kernels in which each bit of a vector belongs to another stretch of the text.
package main

//go:generate go run .

import (
	"fmt"

	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// These repeat the constants of package prefilter.
const (
	stripeRows   = 6
	tileColumns  = 96
	groupColumns = 16
	lowPlanes    = 4
)

func main() {
	kernels := []Kernel{{Name: "slice", Signature: "func(masks *uint64, pitch int, text *byte, stride int, care, want, flip byte)", Body: slice}}
	for _, size := range []struct {
		lanes   int
		targets Target
	}{{256, AllTargets}, {512, AVX512}} {
		kernels = append(kernels, Kernel{
			Name: fmt.Sprint("sweep", size.lanes), Targets: size.targets, Body: func() { sweep(size.lanes / 8) },
			Signature: "func(rows *uint64, classes *[stripeRows]uint16, masks, above, below *uint64, columns int)",
		}, Kernel{
			Name: fmt.Sprint("count", size.lanes), Targets: size.targets, Body: func() { count(size.lanes / 8) },
			Signature: "func(planes []uint64, deltas, marks *uint64, groups int)",
		})
	}
	Generate("../../edit/prefilter/kernels", kernels...)
}

// sweep moves a stripe of rows across the columns.
func sweep(vectorBytes int) {
	Shape(vectorBytes, Int64)
	var rows [stripeRows]steps.Vertical[Vec]
	var matches [stripeRows]Int
	for r := range rows {
		rows[r] = steps.LoadVertical(Arg("rows").At(2*r*vectorBytes), vectorBytes).Var()
		matches[r] = Arg("masks").Add(Arg("classes").At(2 * r).Uint16().Times(tileColumns * vectorBytes))
	}
	above, below, at, end := Arg("above"), Arg("below"), Imm(0).Var(), Arg("columns").Times(vectorBytes)
	Do(func() Cond {
		top := steps.LoadHorizontal(above.Index(at, 2), vectorBytes)
		steps.Down(top, rows[:], func(r int) Vec { return Load(matches[r].Index(at, 1)) }).Store(below.Index(at, 2), vectorBytes)
		at.Advance(vectorBytes)
		return at.Less(end)
	})
	for r, row := range rows {
		row.Store(Arg("rows").At(2*r*vectorBytes), vectorBytes)
	}
}

// count adds each column's horizontal difference to the lanes' signed counters, held as bit planes, and
// marks the groups of columns in which a counter is negative. From the lowest plane up:
//
//	plane' = plane ^ carry    carry' = carry & (plane ^ Mh)    starting with carry = Ph | Mh
func count(vectorBytes int) {
	Shape(vectorBytes, Int64)
	planes, deltas, marks := Arg("planes"), Arg("deltas").Var(), Arg("marks").Var()
	signAt := planes.Index(Len("planes"), 8).Offset(-vectorBytes).Address()
	var low [lowPlanes]Vec
	for i := range low {
		low[i] = Load(planes.At(i * vectorBytes)).Var()
	}
	sign := Load(signAt.At(0)).Var()
	Repeat(Arg("groups"), func() {
		negative := Zero().Var()
		Repeat(Imm(groupColumns), func() {
			mh := Load(deltas.At(vectorBytes))
			carry := Load(deltas.At(0)).Xor(Ones()).Or(mh).Var()
			ripple := func(plane Vec) Vec {
				passes, sum := plane.Xor(mh), plane.Xor(carry)
				carry.Set(passes.And(carry))
				return sum
			}
			for _, plane := range low {
				plane.Set(ripple(plane))
			}
			at := planes.Plus(lowPlanes * vectorBytes).Var()
			While(at.Less(signAt), func() {
				ripple(Load(at.At(0))).Store(at.At(0))
				at.Advance(vectorBytes)
			})
			sign.Set(sign.Xor(carry))
			negative.Set(negative.Or(sign))
			deltas.Advance(2 * vectorBytes)
		})
		negative.Store(marks.At(0))
		marks.Advance(vectorBytes)
	})
	for i, plane := range low {
		plane.Store(planes.At(i * vectorBytes))
	}
	sign.Store(signAt.At(0))
}

// slice writes 128 lanes of each of 32 mask vectors, which lie pitch bytes apart:
//
//	bit lane of masks[column] = (text[lane*stride+column]&care == want) ^ flip
//
// It packs eight lanes into each byte, and then transposes the bytes by four perfect shuffles.
func slice() {
	const rows, vectorBytes = BlockBytes, 32
	from, to := Local(rows*vectorBytes), Local(rows*vectorBytes)
	stride, care, want, flip := Arg("stride"), Splat(Arg("care")), Splat(Arg("want")), Splat(Arg("flip"))
	text, row := Arg("text").Add(stride.Times(7)).Var(), from.Var()
	Repeat(Imm(rows), func() {
		packed := Zero()
		for range 8 {
			packed = packed.ShiftLeft(1).Sub(Load(text.At(0)).And(care).Equal(want))
			text.Set(text.Sub(stride))
		}
		packed.Xor(flip).Store(row.At(0))
		text.Set(text.Add(stride.Times(16)))
		row.Advance(vectorBytes)
	})

	shuffle := func(store func(v Vec, row int)) {
		for row := range rows / 2 {
			first, second := Load(from.At(row*vectorBytes)), Load(from.At((row+rows/2)*vectorBytes))
			store(first.ZipLow(second), 2*row)
			store(first.ZipHigh(second), 2*row+1)
		}
		from, to = to, from
	}
	for range 3 {
		shuffle(func(v Vec, row int) { v.Store(to.At(row * vectorBytes)) })
	}
	masks, pitch := Arg("masks").Var(), Arg("pitch")
	later := pitch.Times(rows)
	shuffle(func(v Vec, _ int) {
		v.StoreBlock(masks.At(0), 0)
		v.StoreBlock(masks.Index(later, 1), 1)
		masks.Set(masks.Add(pitch))
	})
}
