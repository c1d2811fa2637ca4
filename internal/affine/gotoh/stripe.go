// Package gotoh has the kernels that carry a row of Gotoh's tables down a stripe of query letters,
// one tile of columns at a time.
//
// Each lane of a vector has two rows of the stripe, and is one column behind the lane that has the
// two rows above. So the lanes lie along an anti-diagonal, and need nothing of each other within a
// step. The last lane has the top rows.
package gotoh

import (
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	// A vector is two x86 registers, or four of NEON's. One register with four rows to a lane needs fewer
	// steps at a tile's ends, but each step waits for a chain through the rows, and takes a fifth longer on Zen 5.
	narrowBytes, wideBytes = 64, 128
	rowsPerLane            = 2
	// Slack is the number of cells that a kernel may read after the end of a Border.
	Slack = wideBytes + wideBytes/2
)

// Lane is the type of one cell. There is no vector kernel for int64.
type Lane interface{ int8 | int16 | int32 | int64 }

// vector has room for the widest level. Narrower ones use the start of it.
type vector [wideBytes / 8]uint64

// Edge is the state of a stripe's rows between two columns: a value and a gap for each.
type Edge struct{ value, gap [rowsPerLane]vector }

// frame is what the kernels know of a stripe. The generator has the same layout.
type frame struct {
	Edge
	best [rowsPerLane]vector
	// A cell's price is equal where its target letter & keep == want, and unequal elsewhere.
	keep, want [rowsPerLane]vector
	// present has all bits set in the rows that the query has, if the stripe is short.
	present                      [rowsPerLane]vector
	equal, unequal, open, extend vector
	corner                       vector
	// window is a clear, a set and a clear vector, from which the masks of the working lanes are cut.
	window [3]vector
}

// tile is the arguments of a kernel. The generator has the same layout.
type tile struct {
	frame                                    *frame
	text                                     *byte
	inValue, inGap, outValue, outGap, record unsafe.Pointer
	columns, steps                           int
	// short is 1 for a short stripe, and equal if only equal letters match.
	short, equal int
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
	// last says that nothing reads the border below the stripe, which saves masks and steps.
	last bool
}

// NewStripe returns a stripe that is ready for Begin.
func NewStripe[T Lane](prices Prices[T]) Stripe[T] {
	f := new(frame)
	fill(&f.open, prices.Open)
	fill(&f.extend, prices.Extend)
	fill(&f.window[1], T(-1))
	return Stripe[T]{frame: f, prices: prices}
}

// Height returns the most rows of a stripe at the active vector level.
func Height[T Lane]() int { return rowsPerLane * lanes[T]() }

// Largest returns the largest value of a lane.
func Largest[T Lane]() int64 { return 1<<(8*unsafe.Sizeof(T(0))-1) - 1 }

func lanes[T Lane]() int {
	if simd.Active == simd.AVX512 {
		return wideBytes / int(unsafe.Sizeof(T(0)))
	}
	return narrowBytes / int(unsafe.Sizeof(T(0)))
}

// CellsPerNanosecond is about how fast Differences fills a wide band. It was measured on a Zen 5, and is scaled for NEON.
func CellsPerNanosecond[T Lane]() float64 {
	const stepNanoseconds, scalar = 6, 0.5
	if !vectorised[T]() {
		return scalar
	}
	return float64(Height[T]()) / float64(stepNanoseconds*simd.Slowdown())
}

func vectorised[T Lane]() bool { return simd.Vectorized() && unsafe.Sizeof(T(0)) <= 4 }

func lanesOf[T Lane](v *vector) []T { return unsafe.Slice((*T)(unsafe.Pointer(v)), lanes[T]()) }

// at returns the lane that has a row.
func at[T Lane](rows *[rowsPerLane]vector, row int) *T {
	all := lanesOf[T](&rows[uint(row)%rowsPerLane])
	return &all[len(all)-1-int(uint(row)/rowsPerLane)]
}

func fill[T Lane](v *vector, value T) {
	ones := ^uint64(0) >> (64 - 8*unsafe.Sizeof(value))
	w := uint64(value) & ones * (^uint64(0) / ones)
	*v = vector{w, w, w, w, w, w, w, w, w, w, w, w, w, w, w, w}
}

func fillRows[T Lane](rows *[rowsPerLane]vector, value T) {
	fill(&rows[0], value)
	fill(&rows[1], value)
}

// Begin starts a stripe with one row for each letter of query. If last is set, its tiles leave an arbitrary border.
func (s *Stripe[T]) Begin(query []byte, relation seqcode.Relation, last bool) {
	f, equal, unequal := s.frame, s.prices.Match, s.prices.Mismatch
	s.query, s.relation, s.last = query, relation, last
	var flip byte
	letters, other := &f.keep, T(0)
	switch relation {
	case seqcode.Equal:
		letters, other = &f.want, -1
	case seqcode.Subset:
		flip = 0xff
	case seqcode.Overlap:
		equal, unequal = unequal, equal
	}
	fillRows(&f.keep, other)
	f.best, f.want, f.corner = [rowsPerLane]vector{}, [rowsPerLane]vector{}, vector{}
	fill(&f.equal, equal)
	fill(&f.unequal, unequal)
	upper, lower := lanesOf[T](&letters[0]), lanesOf[T](&letters[1])
	for lane := len(upper) - 1; lane >= 0 && len(query) >= rowsPerLane; lane, query = lane-1, query[rowsPerLane:] {
		upper[lane], lower[lane] = T(query[0]^flip), T(query[1]^flip)
	}
	if len(query) == 1 {
		*at[T](letters, len(s.query)-1) = T(query[0] ^ flip)
	}
	if s.short() {
		fillRows(&f.present, T(-1))
		for row := range rowsPerLane {
			clear(lanesOf[T](&f.present[row])[:s.firstLane(row)])
		}
	}
}

// short reports whether some rows are past the query's end, and must pass on what they get.
func (s *Stripe[T]) short() bool { return !s.last && len(s.query) < Height[T]() }

// firstLane returns the first lane whose upper (0) or lower (1) row the query has.
func (s *Stripe[T]) firstLane(row int) int {
	return lanes[T]() - (len(s.query)+rowsPerLane-1-row)/rowsPerLane
}

// Rows returns the number of rows.
func (s *Stripe[T]) Rows() int { return len(s.query) }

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

// EdgeSum returns the sum of EdgeValue over all rows.
func (s *Stripe[T]) EdgeSum() (sum int) {
	for row := range rowsPerLane {
		for _, value := range lanesOf[T](&s.frame.value[row])[s.firstLane(row):] {
			sum += int(value)
		}
	}
	return sum
}

func (s *Stripe[T]) price(target, query byte) T {
	if s.relation.Matches(target, query) {
		return s.prices.Match
	}
	return s.prices.Mismatch
}

// steps returns the number of steps that take the last lane of interest across a tile.
func (s *Stripe[T]) steps(columns int) int {
	if s.last {
		return columns + lanes[T]() - 1 - s.firstLane(0)
	}
	return columns + lanes[T]() - 1
}

func (s *Stripe[T]) tile(text []byte, in, out Border[T]) tile {
	in, out = in.Slice(0, len(text)+Slack), out.Slice(0, len(text))
	t := tile{
		frame: s.frame, text: &text[0], columns: len(text), steps: s.steps(len(text)),
		inValue: unsafe.Pointer(&in.Value[0]), inGap: unsafe.Pointer(&in.Gap[0]),
		outValue: unsafe.Pointer(&out.Value[0]), outGap: unsafe.Pointer(&out.Gap[0]),
	}
	if s.short() {
		t.short = 1
	}
	if s.relation == seqcode.Equal {
		t.equal = 1
	}
	return t
}
