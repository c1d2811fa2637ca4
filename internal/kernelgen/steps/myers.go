package steps

import . "github.com/dnacmp/dnacmp/internal/kernelgen/vec"

// The names are those of Myers 1999 and Hyyrö 2003. Each has a bit for each of many cells:
//
//	Eq      the cell's two letters match
//	D0      the cell scores the same as its upper-left neighbour
//	Pv, Mv  it scores one more, or one less, than the cell above
//	Ph, Mh  it scores one more, or one less, than the cell to its left
//
// Ph is kept complemented, as NotPh, which saves every NOT.

// Bits is a vector, or general registers.
type Bits[T any] interface {
	And(T) T
	AndNot(T) T
	Or(T) T
	Xor(T) T
}

// Vertical is the differences down a column, and Horizontal those along a row.
type (
	Vertical[T Bits[T]]   struct{ Pv, Mv T }
	Horizontal[T Bits[T]] struct{ NotPh, Mh T }
)

// Below returns the differences along the cells' bottom edge, from those on their left.
func (v Vertical[T]) Below(d0 T) Horizontal[T] {
	return Horizontal[T]{d0.Or(v.Pv).AndNot(v.Mv), d0.And(v.Pv)}
}

// Right returns the differences down the cells' right edge, from those above them.
func (h Horizontal[T]) Right(d0 T) Vertical[T] {
	return Vertical[T]{h.NotPh.AndNot(d0).Or(h.Mh), d0.AndNot(h.NotPh)}
}

// Cell is the step for cells that do not depend on each other, which needs no addition and no shift.
func Cell(eq Vec, left Vertical[Vec], above Horizontal[Vec]) (right Vertical[Vec], below Horizontal[Vec]) {
	d0 := eq.Or(left.Mv).Or(above.Mh)
	below = left.Below(d0)
	return above.Right(d0), below
}

// Column is the step for a word of cells that lie one below the other. It returns their D0, and the differences
// below each, which the caller shifts by a row for Right. x is Eq, with the Mh above the word in its first bit.
//
// The carry of the addition runs down the column. Below would wait for D0, which is one operation later than the sum.
func Column[T Bits[T]](x T, left Vertical[T], add func(a, b T) T) (d0 T, below Horizontal[T]) {
	sum, known := add(x.And(left.Pv), left.Pv), x.Or(left.Mv)
	below.NotPh = known.Or(left.Pv).Or(sum).AndNot(left.Mv)
	d0 = sum.Xor(left.Pv).Or(known)
	below.Mh = d0.And(left.Pv)
	return d0, below
}

// LoadVertical and LoadHorizontal read two vectors in a row.
func LoadVertical(from Mem) Vertical[Vec] {
	pv := Load(from)
	return Vertical[Vec]{pv, Load(from.Offset(pv.Bytes()))}
}

func LoadHorizontal(from Mem) Horizontal[Vec] {
	v := LoadVertical(from)
	return Horizontal[Vec]{v.Pv, v.Mv}
}
