// Command prefilter writes the kernels in which each bit of a vector belongs to another stretch of the text.
package main

//go:generate go run .

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

// These repeat the constants of package prefilter.
const (
	vectorBytes  = 32
	stripeRows   = 6
	tileColumns  = 96
	groupColumns = 16
	lowPlanes    = 4
)

func main() {
	Generate("../../edit/prefilter/kernels",
		Kernel{
			Name: "sweep", Targets: AllTargets, Body: sweep,
			Signature: "func(rows *[stripeRows]vertical, classes *[stripeRows]uint16, masks []maskTile, above, below *deltaTile, columns int)",
		},
		Kernel{Name: "count", Targets: AllTargets, Signature: "func(planes []vector, deltas *deltaTile, marks []vector)", Body: count},
		Kernel{Name: "slice", Signature: "func(masks *uint64, text *byte, stride int, care, want, flip byte)", Body: slice},
	)
}

// sweep moves a stripe of rows across the columns.
func sweep() {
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

// count adds each column's horizontal difference to 256 signed counters, held as bit planes, and
// marks the groups of columns in which a counter is negative. From the lowest plane up:
//
//	plane' = plane ^ carry    carry' = carry & (plane ^ Mh)    starting with carry = Ph | Mh
func count() {
	planes, deltas, marks := Arg("planes"), Arg("deltas").Var(), Arg("marks").Var()
	signAt := planes.Add(Len("planes").Plus(-1).Times(vectorBytes))
	var low [lowPlanes]Vec
	for i := range low {
		low[i] = Load(planes.At(i * vectorBytes)).Var()
	}
	sign := Load(signAt.At(0)).Var()
	Repeat(Len("marks"), func() {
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

// slice writes half of each of 32 mask vectors. For 128 lanes:
//
//	bit lane of masks[column] = (text[lane*stride+column]&care == want) ^ flip
//
// It packs eight lanes into each byte, and then transposes the bytes by four perfect shuffles.
func slice() {
	const rows = BlockBytes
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
	masks := Arg("masks")
	shuffle(func(v Vec, column int) {
		v.StoreBlock(masks.At(column*vectorBytes), 0)
		v.StoreBlock(masks.At((column+rows)*vectorBytes), 1)
	})
}
