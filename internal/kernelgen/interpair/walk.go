package main

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// The layout of a cursor, whose fields have 16 bits, and of the lists of edits.
const (
	rowField, columnField, scoreField, cursorBytes = 0, 2, 4, 8

	editBytes, listLength = 4, 128
)

// walk traces the marked lanes, none of score 0. They take turns, so that their chains of loads overlap.
func walk() {
	unfinished := Arg("lanes").Var()
	Do(func() Cond {
		waiting := unfinished.Var()
		Do(func() Cond {
			lane := waiting.TrailingZeros()
			finished := turn(lane).Plus(-1).ShiftRight(63)
			unfinished.Set(unfinished.Xor(finished.ShiftLeftBy(lane)))
			waiting.Set(waiting.And(waiting.Plus(-1)))
			return waiting.NotZero()
		})
		return unfinished.NotZero()
	})
}

// turn takes a lane back over a run of matches and the edit before it, without a branch, and returns the score that is left.
func turn(lane Int) (score Int) {
	// A word that is loaded at a byte's boundary has at least so many bits before a given one.
	const longestRun = 56
	cursor := Arg("cursors").Index(lane, cursorBytes)
	row, column := cursor.Offset(rowField).Uint16(), cursor.Offset(columnField).Uint16()
	planes := lane.Times(pairBytes).Add(Arg("planes"))
	query, target := before(planes, row, 0), before(planes, column, 2)
	differ := query[0].Xor(target[0]).Or(query[1].Xor(target[1]))
	matches := differ.Or(Imm(1 << (63 - longestRun))).LeadingZeros().Min(row.Min(column))
	atEdit := matches.Plus(-longestRun).ShiftRight(63)

	laneBits := Arg("laneBits")
	bit := lane.Mul(laneBits).Add(laneBits.Add(row).Sub(column).Plus(-1).ShiftRight(1))
	row, column = row.Sub(matches), column.Sub(matches)
	words := row.Add(column).Add(laneBits).Times(stepBytes).Add(Arg("record")).Index(bit.ShiftRight(6), 8).Offset(-2 * stepBytes)
	gap := words.Int().ShiftRightBy(bit).And(atEdit)
	insertion := words.Offset(vectorBytes).Int().ShiftRightBy(bit).And(gap)
	row = row.Sub(atEdit).Add(gap).Sub(insertion)
	row.StoreLow(cursor.Offset(rowField), 2)
	column.Sub(atEdit).Add(insertion).StoreLow(cursor.Offset(columnField), 2)

	// Where the matches go on, the next turn overwrites this edit.
	score = cursor.Offset(scoreField).Uint16()
	op := Imm('X' | 'D'<<8 | 'I'<<16).ShiftRightBy(gap.Add(insertion).Times(8))
	op.ShiftLeft(16).Or(row).StoreLow(Arg("edits").Index(lane.Times(listLength).Add(score), editBytes).Offset(-editBytes), editBytes)
	score = score.Sub(atEdit)
	score.StoreLow(cursor.Offset(scoreField), 2)
	return score
}

// before returns the bits of two planes, from the first given, that come before a letter. The nearest is the highest.
func before(planes, letter Int, first int) (bits [2]Int) {
	at, unwanted := planes.Index(letter.ShiftRight(3), 1).Offset(first*planeBytes-7), Imm(8).Sub(letter.And(Imm(7)))
	for plane := range bits {
		bits[plane] = at.Offset(plane * planeBytes).Int().ShiftLeftBy(unwanted)
	}
	return bits
}
