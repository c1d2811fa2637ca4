// Command band128 writes the kernels for a band of 128 rows that slides down the diagonal.
package main

//go:generate go run .

import (
	"github.com/dnacmp/dnacmp/internal/kernelgen/steps"
	. "github.com/dnacmp/dnacmp/internal/kernelgen/vec"
)

func main() {
	Generate("../../edit/band128/kernels", Kernel{
		Name: "slide", Body: slide,
		Signature: "func(state *column, marks *uint64, offsets *[256]uint32, text *byte, blocks int, record *column, recordStride int) (rise int)",
	}, Kernel{
		Name: "walk", Body: walk,
		Signature: "func(c *cursor, target, query *byte, record *column, above int)",
	})
}

// rows has a bit for each row, in two general registers, where a carry crosses words in one cycle.
type rows [2]Int

func (a rows) And(b rows) rows    { return rows{a[0].And(b[0]), a[1].And(b[1])} }
func (a rows) AndNot(b rows) rows { return rows{a[0].AndNot(b[0]), a[1].AndNot(b[1])} }
func (a rows) Or(b rows) rows     { return rows{a[0].Or(b[0]), a[1].Or(b[1])} }
func (a rows) Xor(b rows) rows    { return rows{a[0].Xor(b[0]), a[1].Xor(b[1])} }
func (a rows) add(b rows) rows    { return Add128(a, b) }

func (a rows) Var() rows { return rows{a[0].Var(), a[1].Var()} }

func (a rows) Overlay(inside, outside rows) rows { return outside.AndNot(a).Or(inside) }

func (a rows) Set(b rows) {
	a[0].Set(b[0])
	a[1].Set(b[1])
}

func (a rows) Store(to Mem) {
	a[0].Store(to)
	a[1].Store(to.Offset(8))
}

func load(from Mem) rows { return rows{from.Int(), from.Offset(8).Int()} }

// drop sets a to b without its first eight rows, and with these bits for the last. It counts the bits that go.
func (a rows) drop(b rows, last int) Int {
	count := b[0].And(Imm(0xff)).OnesCount()
	a.Set(rows{b[0].ShiftRight(8).Or(b[1].ShiftLeft(56)), b[1].ShiftRight(8).Or(Imm(last << 56))})
	return count
}

// slide takes Myers' step on blocks of eight columns. The row above the band rises by one a column, so
// zeros shift in. After a block the band drops its top eight rows, and adds eight that rise by one.
func slide() {
	pv, mv, rise := load(Arg("state").At(0)).Var(), load(Arg("state").At(16)).Var(), Imm(0).Var()
	marks, offsets, text, record := Arg("marks").Var(), Arg("offsets"), Arg("text").Var(), Arg("record").Var()
	Repeat(Arg("blocks"), func() {
		column := steps.Vertical[rows]{Pv: pv, Mv: mv}
		for i := range 8 {
			eq := load(marks.Index(offsets.Index(text.At(i).Byte(), 4).Uint32(), 1))
			d0, below := steps.Column(eq, column, rows.add)
			column = steps.Horizontal[rows]{NotPh: below.NotPh.add(below.NotPh), Mh: below.Mh.add(below.Mh)}.Right(d0)
			d0.Store(record.At(32 * i))
			column.Pv.Store(record.At(32*i + 16))
		}
		rise.Set(rise.Add(pv.drop(column.Pv, -1).Sub(mv.drop(column.Mv, 0))))
		record.Set(record.Add(Arg("recordStride")))
		text.Advance(8)
		marks.Advance(1)
	})
	pv.Store(Arg("state").At(0))
	mv.Store(Arg("state").At(16))
	Result("rise", rise)
}

// walk reads D0 and Pv, of which each column has 128 rows.
func walk() {
	record := Arg("record")
	steps.Walk(func(row, column Int, _ *Label) (gap, insertion Int) {
		left := column.Plus(-1)
		bit := row.Add(Arg("above")).Sub(left.And(Imm(-8))).Plus(-1)
		words := record.Add(left.Times(32)).Index(bit.ShiftRight(6), 8)
		gap = words.Int().ShiftRightBy(bit).And(Imm(1))
		return gap, words.Offset(16).Int().ShiftRightBy(bit).And(gap)
	})
}
