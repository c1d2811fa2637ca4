package steps

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// The fields of dp.Cursor, and the layout of a dp.Run.
const (
	rowField, columnField, scoreField, pathField, pathLenField = 0, 8, 16, 24, 32

	runBytes, opByte = 8, 4
)

// Walk is a traceback through a record, for a kernel with the arguments c, target and query.
// It takes an edit and the matches before it in turn, from a cursor at an edit. It stops at an edit
// whose matches fill a vector or come near the table's edge. The path is not empty, and has room.
// readEdit gives the two bits that traceback.Step takes, or jumps to done if the record lacks the cell.
//
// It compares the letters after all three possible edits while it reads the record, so that neither waits for the other.
func Walk(readEdit func(row, column Int, done *Label) (gap, insertion Int)) {
	letters := min(RegisterBytes(), 32)
	Shape(letters, Int8)
	c, target, query := Arg("c"), Arg("target"), Arg("query")
	row, column, score := c.At(rowField).Int().Var(), c.At(columnField).Int().Var(), c.At(scoreField).Int().Var()
	end := c.At(pathField).Int().Index(c.At(pathLenField).Int(), runBytes).Address().Var()
	done, edit := NewLabel("done"), NewLabel("edit").Here()
	matchesBefore := func(up, left int) Int {
		return Load(target.Index(column, 1).Offset(-letters - left)).Equal(Load(query.Index(row, 1).Offset(-letters - up))).Misses().AfterLast()
	}
	gap, insertion := readEdit(row, column, done)
	matches := Choose(insertion.NotZero(), matchesBefore(1, 0), matchesBefore(0, 1))
	matches = Choose(gap.NotZero(), matches, matchesBefore(1, 1))
	done.JumpIf(matches.Equal(Imm(letters)))
	done.JumpIf(matches.Plus(1).AtLeast(row.Min(column)))
	row.Set(row.Plus(-1).Add(gap).Sub(insertion).Sub(matches))
	column.Set(column.Plus(-1).Add(insertion).Sub(matches))
	score.Advance(-1)

	op := Imm('X' | 'D'<<8 | 'I'<<16).ShiftRightBy(gap.Add(insertion).Times(8)).And(Imm(0xff))
	run := op.ShiftLeft(8 * opByte).Plus(1).Var()
	If(end.At(opByte-runBytes).Byte().Equal(op), func() {
		end.Advance(-runBytes)
		run.Set(run.Add(end.At(0).Uint32()))
	})
	run.Store(end.At(0))
	matches.Or(Imm('=' << (8 * opByte))).Store(end.At(runBytes))
	end.Set(Choose(matches.IsZero(), end.Plus(runBytes), end.Plus(2*runBytes)))
	edit.Jump()

	done.Here()
	c = Arg("c")
	row.Store(c.At(rowField))
	column.Store(c.At(columnField))
	score.Store(c.At(scoreField))
	end.Sub(c.At(pathField).Int()).ShiftRight(3).Store(c.At(pathLenField))
}
