package gotoh

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelsAgreeWithTheirTwinsBesideProtectedPages(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		if !simd.Vectorized() {
			t.Skip("the twin is the kernel")
		}
		for seed := range uint64(42) {
			compareKernels[int8](t, side, seed)
			compareKernels[int16](t, side, seed)
			compareKernels[int32](t, side, seed)
		}
	})
}

// trial is one tile, with a stripe and an output for the kernel and for its twin.
type trial[T Lane] struct {
	kernel, twin  Stripe[T]
	text          []byte
	in, got, want Border[T]
}

func newTrial[T Lane](t *testing.T, side simdtest.Side, seed uint64, prices Prices[T], last bool) *trial[T] {
	source, relation, reach := seqtest.New(seed), seqcode.Relation(seed%3), lanes[T]()-1
	columns := []int{1, 2, reach, reach + 1, reach + 2, 2*reach + 1, 300}[seed%7]
	query := source.Random([]int{Height[T](), 1 + source.IntN(Height[T]())}[seed%2], "\x01\x02\x04\x08\x05")
	r := &trial[T]{kernel: NewStripe(prices), twin: NewStripe(prices)}
	r.text = simdtest.Guard(t, side, source.Random(columns+2*reach, "\x01\x02\x04\x08\x05"))[reach:][:columns]
	cells := func(length int) []T {
		values := make([]T, length)
		for i := range values {
			values[i] = T(source.IntN(4))
		}
		return simdtest.Guard(t, side, values)
	}
	r.in = Border[T]{cells(columns + Slack), cells(columns + Slack)}
	r.got, r.want = Border[T]{cells(columns), cells(columns)}, Border[T]{cells(columns), cells(columns)}
	for _, s := range []*Stripe[T]{&r.kernel, &r.twin} {
		s.Begin(query, relation, last)
		s.FillEdge(0, 1)
	}
	return r
}

func (r *trial[T]) check(t *testing.T, seed uint64) {
	t.Helper()
	same := r.twin.last || slices.Equal(r.got.Value, r.want.Value) && slices.Equal(r.got.Gap, r.want.Gap)
	for row := range r.twin.query {
		same = same && r.kernel.EdgeValue(row) == r.twin.EdgeValue(row) && *at[T](&r.kernel.frame.gap, row) == *at[T](&r.twin.frame.gap, row)
	}
	if !same {
		t.Fatalf("seed %d, %T: the borders or edges differ:\n got %v\nwant %v", seed, T(0), r.got, r.want)
	}
}

func compareKernels[T Lane](t *testing.T, side simdtest.Side, seed uint64) {
	t.Helper()
	for _, last := range []bool{false, true} {
		compareDifferences[T](t, side, seed, last, false)
		compareDifferences[T](t, side, seed, last, true)
		compareScores[T](t, side, seed, last)
	}
}

func compareDifferences[T Lane](t *testing.T, side simdtest.Side, seed uint64, last, recording bool) {
	t.Helper()
	r := newTrial(t, side, seed, Prices[T]{Match: -2, Mismatch: 1, Open: 3}, last)
	var got Record[T]
	want := make(Record[T], RecordLen[T](len(r.text)))
	if recording {
		got = simdtest.Guard(t, side, want)
	}
	r.kernel.Differences(r.text, r.in, r.got, got)
	r.twin.differencesGo(r.text, r.in, r.want, want)
	r.check(t, seed)
	for cell := 0; recording && cell < len(r.twin.query)*len(r.text); cell++ {
		read := func(record Record[T]) [2]T {
			insert, remove := record.At(cell/len(r.text), cell%len(r.text))
			return [2]T{insert, remove}
		}
		if read(got) != read(want) {
			t.Fatalf("seed %d, %T: cell %d is recorded as %v, want %v", seed, T(0), cell, read(got), read(want))
		}
	}
}

func compareScores[T Lane](t *testing.T, side simdtest.Side, seed uint64, last bool) {
	t.Helper()
	r := newTrial(t, side, seed, Prices[T]{Match: 1, Mismatch: -2, Open: 2, Extend: 1}, last)
	r.kernel.SetCorner(2)
	r.twin.SetCorner(2)
	r.kernel.Scores(r.text, r.in, r.got)
	r.twin.scoresGo(r.text, r.in, r.want)
	r.check(t, seed)
	var highest T
	for row := range r.twin.query {
		if highest = max(highest, r.twin.Best(row)); r.kernel.Best(row) != r.twin.Best(row) {
			t.Fatalf("seed %d, %T: the best score at row %d is %d, want %d", seed, T(0), row, r.kernel.Best(row), r.twin.Best(row))
		}
	}
	if got := r.kernel.Highest(); got != highest {
		t.Fatalf("seed %d, %T: the highest score is %d, want %d", seed, T(0), got, highest)
	}
}

func BenchmarkKernels(b *testing.B) {
	benchmarkKernels[int8](b, "8")
	benchmarkKernels[int16](b, "16")
	benchmarkKernels[int32](b, "32")
}

// benchmarkKernels sweeps as many rows as the widest level takes at once.
func benchmarkKernels[T Lane](b *testing.B, bits string) {
	b.Helper()
	source, rows := seqtest.New(1), rowsPerLane*wideBytes/int(unsafe.Sizeof(T(0)))
	columns := 2 * rows
	query, text := source.Random(rows, seqtest.DNA), source.Random(columns+2*wideBytes, seqtest.DNA)[wideBytes:][:columns]
	var border Border[T]
	border.Resize(columns)
	record := make(Record[T], (columns+wideBytes)*2*rows)
	run := func(name string, prices Prices[T], sweep func(*Stripe[T])) {
		s := NewStripe(prices)
		simdtest.Benchmark(b, name+bits, rows*columns, func() {
			clear(border.Value)
			clear(border.Gap)
			for stripe := range slices.Chunk(query, Height[T]()) {
				s.Begin(stripe, seqcode.Equal, false)
				s.FillEdge(0, 0)
				sweep(&s)
			}
		})
	}
	run("differences", Prices[T]{Match: -2, Open: 3}, func(s *Stripe[T]) { s.Differences(text, border, border, nil) })
	run("record", Prices[T]{Match: -2, Open: 3}, func(s *Stripe[T]) { s.Differences(text, border, border, record) })
	run("scores", Prices[T]{Match: 1, Mismatch: -2, Open: 4, Extend: 1}, func(s *Stripe[T]) { s.Scores(text, border, border) })
}
