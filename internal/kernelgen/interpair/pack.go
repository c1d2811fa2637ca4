package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// pack writes two planes for each text, with bits 1 and 2 of its letters, and zeros up to so many blocks of 16 bytes.
// It sets a bit of refused for each text that has a letter outside the alphabet. A text has at least 32 letters.
func pack() {
	const letters, sliceBytes = 32, 24
	expected, upperCase := LoadTable(Arg("letters").At(0)), LoadTable(Arg("letters").At(BlockBytes))
	planes, texts, refused, bit := Arg("planes").Var(), Arg("texts").Var(), Imm(0).Var(), Imm(1).Var()
	Repeat(Len("texts"), func() {
		Shape(BlockBytes, Int8)
		at := planes.Var()
		Repeat(Arg("blocks"), func() {
			Zero().Store(at.At(0))
			Zero().Store(at.At(planeBytes))
			at.Advance(BlockBytes)
		})

		Shape(letters, Int8)
		at.Set(planes)
		text, known := texts.At(0).Int().Var(), Ones().Var()
		last := text.Add(texts.At(8).Int()).Plus(-letters)
		take := func(from Int, kept func(bits Int) Int) {
			block := Load(from.At(0)).And(upperCase)
			known.Set(known.And(expected.LookupLowBits(block).Equal(block)))
			for plane := range 2 {
				mask := Splat(Imm(2 << plane))
				kept(block.And(mask).Equal(mask).Bits()).StoreLow(at.At(plane*planeBytes), letters/8)
			}
		}
		While(text.Less(last), func() {
			take(text, func(bits Int) Int { return bits })
			text.Advance(letters)
			at.Advance(letters / 8)
		})
		// The last block overlaps the one before it.
		take(last, func(bits Int) Int { return bits.ShiftRightBy(text.Sub(last)) })
		refused.Set(Choose(known.Misses().Any(), refused.Or(bit), refused))
		bit.Set(bit.Add(bit))
		planes.Advance(2 * planeBytes)
		texts.Advance(sliceBytes)
	})
	Result("refused", refused)
}

// transpose cuts the planes into words of a lane's size, and puts those of all pairs side by side.
func transpose(lane Lane) {
	Shape(BlockBytes, lane)
	side := BlockBytes / int(lane)
	words, planes := Arg("words").Var(), Arg("planes").Var()
	Repeat(Arg("blocks"), func() {
		Repeat(Imm(pairPlanes), func() {
			to, from := words.Var(), planes.Var()
			Repeat(Imm(vectorBytes/BlockBytes), func() {
				square := make([]Vec, side)
				for pair := range square {
					square[pair] = Load(from.At(pair * pairBytes))
				}
				for i, word := range transposed(square) {
					word.Store(to.At(i * pairPlanes * vectorBytes))
				}
				to.Advance(BlockBytes)
				from.Advance(side * pairBytes)
			})
			words.Advance(vectorBytes)
			planes.Advance(planeBytes)
		})
		words.Advance((side - 1) * pairPlanes * vectorBytes)
		planes.Advance(BlockBytes - pairBytes)
	})
}

// transposed takes as many vectors as each has lanes. Each round moves one bit of a lane's number into the vector's.
func transposed(square []Vec) []Vec {
	for done, half := 1, len(square)/2; done < len(square); done *= 2 {
		var next []Vec
		for i, v := range square[:half] {
			next = append(next, v.ZipLow(square[half+i]), v.ZipHigh(square[half+i]))
		}
		square = next
	}
	return square
}
