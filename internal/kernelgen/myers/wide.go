package main

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

const tileColumns = 4

// wide is bit-sliced: each bit of a vector works through a tile of its own, a few rows by four columns,
// and the tiles lie along an anti-diagonal. The last bit has the top tile. After a step, what left the bottom
// of each tile moves one bit down. The text has two planes for the bits of a base, and may have a third
// that marks the letters which can match at all.
func wide(planes int) {
	bytes := RegisterBytes()
	Shape(bytes, Int64)
	var edges [tileColumns]steps.Horizontal[Vec]
	for column := range edges {
		edges[column] = steps.LoadHorizontal(Arg("edges").At(2*column*bytes), bytes).Var()
	}
	tile, word := Arg("tile").Var(), Imm(0).Var()
	scratch := Local(planes * tileColumns * bytes)
	Do(func() Cond {
		// The input leaves these words at the bottom while the output enters at the top.
		bits := [2]Int{Arg(inputs[0]).Index(word, 8).Int().Not().Var(), Arg(inputs[1]).Index(word, 8).Int().Var()}
		Repeat(Imm(64/tileColumns), func() {
			letter := loadLetters(tile, planes, scratch)
			for plane, stream := range bits {
				input := FromInt(stream)
				for column, edge := range edges {
					v := field(edge, plane)
					v.Set(v.ShiftRightIn(1, v.SlideDown(1, input.ShiftRight(column))))
				}
			}
			row := Arg("rows").Var()
			end := row.Add(Arg("rowCount").Times(4 * bytes))
			Do(func() Cond {
				// A row is Pv, Mv, and the two bits of the query's base, complemented.
				left, low, high := steps.LoadVertical(row.At(0), bytes), Load(row.At(2*bytes)), Load(row.At(3*bytes))
				for column, edge := range edges {
					eq := low.Xor(letter(0, column)).And(high.Xor(letter(1, column)))
					if planes == 3 {
						eq = eq.And(letter(2, column))
					}
					d0 := steps.D0(eq, edge.Mh, left.Mv)
					right := edge.Right(d0)
					edge.Set(left.Below(d0))
					left = right
				}
				left.Store(row.At(0), bytes)
				row.Advance(4 * bytes)
				return row.Unequal(end)
			})
			for plane, stream := range bits {
				for _, edge := range edges {
					stream.Set(stream.ShiftRight(1).Or(field(edge, plane).LowWord().ShiftLeft(63)))
				}
			}
			tile.Advance(1)
		})
		bits[0].Not().Store(Arg(outputs[0]).Index(word, 8))
		bits[1].Store(Arg(outputs[1]).Index(word, 8))
		word.Advance(1)
		return word.Less(Arg("words"))
	})
	for column, edge := range edges {
		edge.Store(Arg("edges").At(2*column*bytes), bytes)
	}
}

func field(h steps.Horizontal[Vec], plane int) Vec { return [2]Vec{h.NotPh, h.Mh}[plane] }

// loadLetters takes a vector at any bit position of each stream of the text, from two loads a byte apart.
// AVX2 lacks the registers to hold them.
func loadLetters(tile Int, planes int, scratch Int) (letter func(plane, column int) Vec) {
	shift := tile.And(Imm(7))
	right, left := Splat(shift), Splat(Imm(8).Sub(shift))
	stream, stride := Arg("text").Add(tile.ShiftRight(3)), Arg("stride").Times(8)
	var letters []Vec
	for i := range planes * tileColumns {
		v := Load(stream.At(0)).ShiftRightBy(right).Or(Load(stream.At(1)).ShiftLeftBy(left))
		if letters, stream = append(letters, v), stream.Add(stride); Is(AVX2) {
			v.Store(scratch.At(i * v.Bytes()))
		}
	}
	return func(plane, column int) Vec {
		i := plane*tileColumns + column
		if !Is(AVX2) {
			return letters[i]
		}
		return Load(scratch.At(i * letters[i].Bytes()))
	}
}
