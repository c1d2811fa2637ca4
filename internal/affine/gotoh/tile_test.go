package gotoh

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelsAgreeWithTheirTwinsBesideProtectedPages(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range uint64(60) {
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

func newTrial[T Lane](t *testing.T, side simdtest.Side, seed uint64, prices Prices[T]) *trial[T] {
	source, relation, reach := seqtest.New(seed), seqcode.Relation(seed%3), lanes[T]()-1
	columns := []int{1, 2, reach, reach + 1, reach + 2, 2*reach + 1, 100}[seed%7]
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
		s.Begin(query, relation)
		s.FillEdge(0, 1)
	}
	return r
}

func (r *trial[T]) check(t *testing.T, seed uint64) {
	t.Helper()
	same := slices.Equal(r.got.Value, r.want.Value) && slices.Equal(r.got.Gap, r.want.Gap)
	for row := range r.twin.query {
		same = same && r.kernel.EdgeValue(row) == r.twin.EdgeValue(row) && *at[T](&r.kernel.frame.gap, row) == *at[T](&r.twin.frame.gap, row)
	}
	if !same {
		t.Fatalf("seed %d, %T: the borders or edges differ:\n got %v\nwant %v", seed, T(0), r.got, r.want)
	}
}

func compareKernels[T Lane](t *testing.T, side simdtest.Side, seed uint64) {
	t.Helper()
	for _, detailed := range []bool{false, true} {
		compareDifferences[T](t, side, seed, detailed)
		compareScores[T](t, side, seed, detailed)
	}
}

func compareDifferences[T Lane](t *testing.T, side simdtest.Side, seed uint64, recording bool) {
	t.Helper()
	r := newTrial(t, side, seed, Prices[T]{Match: -2, Mismatch: 1, Open: 3})
	var got []Step
	want := make([]Step, Steps[T](len(r.text)))
	if recording {
		got = simdtest.Guard(t, side, want)
	}
	r.kernel.Differences(r.text, r.in, r.got, got)
	r.twin.differencesGo(r.text, r.in, r.want, want)
	r.check(t, seed)
	for cell := 0; recording && cell < len(r.twin.query)*len(r.text); cell++ {
		read := func(record []Step) [3]T {
			best, insert, remove := Recorded[T](record, cell/len(r.text), cell%len(r.text))
			return [3]T{best, insert, remove}
		}
		if read(got) != read(want) {
			t.Fatalf("seed %d, %T: cell %d is recorded as %v, want %v", seed, T(0), cell, read(got), read(want))
		}
	}
}

func compareScores[T Lane](t *testing.T, side simdtest.Side, seed uint64, byRow bool) {
	t.Helper()
	r := newTrial(t, side, seed, Prices[T]{Match: 1, Mismatch: -2, Open: 2, Extend: 1})
	r.kernel.Scores(r.text, r.in, r.got, 2, byRow)
	r.twin.scoresGo(r.text, r.in, r.want, 2)
	r.check(t, seed)
	var got, want T
	for row := range r.twin.query {
		if byRow || row%rowsPerLane == 0 {
			got, want = 0, 0
		}
		got, want = max(got, r.kernel.Best(row)), max(want, r.twin.Best(row))
		if got != want && (byRow || row%rowsPerLane == rowsPerLane-1) {
			t.Fatalf("seed %d, %T: the best score at row %d is %d, want %d", seed, T(0), row, got, want)
		}
	}
}
