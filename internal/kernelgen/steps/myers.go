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
	Overlay(inside, outside T) T
	Var() T
	Set(T)
	Store(Mem)
}

// Vertical is the differences down a column.
type Vertical[T Bits[T]] struct{ Pv, Mv T }

// Horizontal is the differences along a row.
type Horizontal[T Bits[T]] struct{ NotPh, Mh T }

// D0 is for cells that do not depend on each other, which need no addition and no shift. It takes the Mv on their
// left and the Mh above them in either order, but the one that was computed last should come last.
func D0(eq, earlier, later Vec) Vec { return eq.Or(earlier).Or(later) }

// Below returns the differences along the cells' bottom edge, from those on their left.
func (v Vertical[T]) Below(d0 T) Horizontal[T] {
	return Horizontal[T]{Mh: d0.And(v.Pv), NotPh: d0.Or(v.Pv).AndNot(v.Mv)}
}

// Right returns the differences down the cells' right edge, from those above them:
//
//	Pv = Mh | NotPh &^ D0      Mv = D0 &^ NotPh
func (h Horizontal[T]) Right(d0 T) Vertical[T] {
	return Vertical[T]{Mv: d0.AndNot(h.NotPh), Pv: d0.Overlay(h.Mh, h.NotPh)}
}

// Column is for a word of cells that lie one below the other, where the carry of an addition runs down the
// column. It returns their D0, and the differences below each, which the caller shifts by a row for Right.
// x is Eq, with the Mh from above the word in its first bit.
//
// The result equals left.Below(d0), but comes straight from the sum, so that the next column can start sooner.
func Column[T Bits[T]](x T, left Vertical[T], add func(a, b T) T) (d0 T, below Horizontal[T]) {
	sum, known := add(x.And(left.Pv), left.Pv), x.Or(left.Mv)
	below.NotPh = known.Or(left.Pv).Or(sum).AndNot(left.Mv)
	if d0 = sum.Xor(left.Pv).Or(known); Is(AVX512) {
		below.Mh = left.Pv.AndNot(sum.AndNot(known))
	} else {
		below.Mh = d0.And(left.Pv)
	}
	return d0, below
}

// In memory, the two fields lie so many bytes apart.

func LoadVertical(from Mem, bytes int) Vertical[Vec] {
	return Vertical[Vec]{Load(from), Load(from.Offset(bytes))}
}

func LoadHorizontal(from Mem, bytes int) Horizontal[Vec] {
	return Horizontal[Vec]{Load(from), Load(from.Offset(bytes))}
}

func (v Vertical[T]) Store(to Mem, bytes int) {
	v.Pv.Store(to)
	v.Mv.Store(to.Offset(bytes))
}

func (v Vertical[T]) Set(to Vertical[T]) {
	v.Pv.Set(to.Pv)
	v.Mv.Set(to.Mv)
}

func (v Vertical[T]) Var() Vertical[T]          { return Vertical[T]{v.Pv.Var(), v.Mv.Var()} }
func (h Horizontal[T]) Var() Horizontal[T]      { return Horizontal[T]{h.NotPh.Var(), h.Mh.Var()} }
func (h Horizontal[T]) Set(to Horizontal[T])    { h.fields().Set(to.fields()) }
func (h Horizontal[T]) Store(to Mem, bytes int) { h.fields().Store(to, bytes) }
func (h Horizontal[T]) fields() Vertical[T]     { return Vertical[T]{h.NotPh, h.Mh} }

// Down takes one column through some rows of independent cells, whose variables it moves a column to the right.
func Down(above Horizontal[Vec], rows []Vertical[Vec], eq func(row int) Vec) Horizontal[Vec] {
	for r, left := range rows {
		d0 := D0(eq(r), left.Mv, above.Mh)
		// In this order, six rows fit the registers of AVX2. The results that go unused are dropped.
		notPh, right, mh := left.Below(d0).NotPh, above.Right(d0), left.Below(d0).Mh
		left.Set(right)
		above = Horizontal[Vec]{notPh, mh}
	}
	return above
}
