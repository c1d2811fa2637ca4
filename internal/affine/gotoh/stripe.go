// Package gotoh has the kernels that carry a row of Gotoh's tables down a stripe of query letters,
// one tile of columns at a time.
//
// Each lane of a 256-bit vector has four rows of the stripe, and is one column behind the lane
// that has the four rows above. So the lanes lie along an anti-diagonal, and need nothing of each
// other within a step. The last lane has the top rows.
package gotoh

import (
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	vectorBytes = 32
	rowsPerLane = 4
	// Slack is the number of cells that a kernel may read after the end of a Border.
	Slack = 2 * vectorBytes
	// Widest is a number of columns that takes well under a millisecond with AVX2, and a few without.
	Widest = 1 << 14
)

// Lane is the type of one cell. There is no vector kernel for int64.
type Lane interface{ int8 | int16 | int32 | int64 }

type vector [vectorBytes / 8]uint64

// Edge is the state of a stripe's rows between two columns: a value and a gap for each.
type Edge struct{ value, gap [rowsPerLane]vector }

// frame is what the kernels know of a stripe. The generator has the same layout.
type frame struct {
	Edge
	best [rowsPerLane]vector
	// A cell costs base, plus delta where its target letter & keep == want.
	keep, want [rowsPerLane]vector
	// present has all bits set in the rows that the query has. The others pass on what they get.
	present                   [rowsPerLane]vector
	base, delta, open, extend vector
	corner, match             vector
	_                         vector // stays zero
	// window is a clear, a set and a clear vector, from which the masks of the working lanes are cut.
	window [3]vector
}

// Border is the state of a run of columns between two rows.
type Border[T Lane] struct{ Value, Gap []T }

// Slice returns the border from one index to before another.
func (b Border[T]) Slice(from, to int) Border[T] { return Border[T]{b.Value[from:to], b.Gap[from:to]} }

// Resize makes room for length cells and the Slack. It does not keep their values.
func (b *Border[T]) Resize(length int) {
	if length += Slack; length > len(b.Value) {
		length += length / 8
		b.Value, b.Gap = make([]T, length), make([]T, length)
	}
}

// Prices are the terms of a kernel's recurrence.
type Prices[T Lane] struct{ Match, Mismatch, Open, Extend T }

// Stripe is up to Height rows of a table.
type Stripe[T Lane] struct {
	frame    *frame // allocated alone, which aligns it
	prices   Prices[T]
	query    []byte
	relation seqcode.Relation
}

// NewStripe returns a stripe that is ready for Begin.
func NewStripe[T Lane](prices Prices[T]) Stripe[T] {
	f := new(frame)
	fill(&f.match, prices.Match)
	fill(&f.open, prices.Open)
	fill(&f.extend, prices.Extend)
	fill(&f.window[1], T(-1))
	return Stripe[T]{frame: f, prices: prices}
}

// Height returns the most rows of a stripe.
func Height[T Lane]() int { return rowsPerLane * lanes[T]() }

// Largest returns the largest value of a lane.
func Largest[T Lane]() int64 { return 1<<(8*unsafe.Sizeof(T(0))-1) - 1 }

func lanes[T Lane]() int { return vectorBytes / int(unsafe.Sizeof(T(0))) }

// lane returns the lane of v that has a row.
func lane[T Lane](v *vector, row int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(v), vectorBytes-(uintptr(row)/rowsPerLane+1)*unsafe.Sizeof(T(0))))
}

func at[T Lane](rows *[rowsPerLane]vector, row int) *T {
	return lane[T](&rows[uint(row)%rowsPerLane], row)
}

func fill[T Lane](v *vector, value T) {
	ones := ^uint64(0) >> (64 - 8*unsafe.Sizeof(value))
	word := uint64(value) & ones * (^uint64(0) / ones)
	*v = vector{word, word, word, word}
}

func fillRows[T Lane](rows *[rowsPerLane]vector, value T) {
	for i := range rows {
		fill(&rows[i], value)
	}
}

// Begin starts a stripe with one row for each letter of query.
func (s *Stripe[T]) Begin(query []byte, relation seqcode.Relation) {
	f, hit, miss := s.frame, s.prices.Match, s.prices.Mismatch
	s.query, s.relation = query, relation
	f.best, f.want = [rowsPerLane]vector{}, [rowsPerLane]vector{}
	var flip byte
	holder := &f.keep
	switch relation {
	case seqcode.Equal:
		holder = &f.want
		fillRows(&f.keep, T(-1))
	case seqcode.Subset:
		flip = 0xff
	case seqcode.Overlap:
		hit, miss = miss, hit
	}
	for row, letter := range query {
		*at[T](holder, row) = T(letter ^ flip)
	}
	fill(&f.base, miss)
	fill(&f.delta, hit-miss)
	fillRows(&f.present, T(-1))
	for row := len(query); row < Height[T](); row++ {
		*at[T](&f.present, row) = 0
	}
}

// Edge returns the state that the next tile starts from, and that the last one has left.
func (s *Stripe[T]) Edge() *Edge { return &s.frame.Edge }

// FillEdge gives all rows one state.
func (s *Stripe[T]) FillEdge(value, gap T) {
	fillRows(&s.frame.value, value)
	fillRows(&s.frame.gap, gap)
}

// SetEdge gives one row its state.
func (s *Stripe[T]) SetEdge(row int, value, gap T) {
	*at[T](&s.frame.value, row), *at[T](&s.frame.gap, row) = value, gap
}

// EdgeValue returns the value that a row has in the last column swept.
func (s *Stripe[T]) EdgeValue(row int) T { return *at[T](&s.frame.value, row) }

func (s *Stripe[T]) price(target, query byte) T {
	if s.relation.Matches(target, query) {
		return s.prices.Match
	}
	return s.prices.Mismatch
}
