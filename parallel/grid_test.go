package parallel

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestPairNumbersPast32Bits(t *testing.T) {
	triangle := newGrid(math.MaxInt32, math.MaxInt32, false, 0)
	for _, row := range []int{2, 65_536, 65_537, 92_682, 92_683, 1_000_000, 1 << 27, math.MaxInt32 - 1} {
		start := new(big.Int).Binomial(int64(row), 2).Int64()
		if got := triangle.start(row); got != start {
			t.Errorf("row %d starts at %d, want %d", row, got, start)
		}
		got, want := slices.Collect(triangle.share(start-1, start+2).spans()), []span{{row - 1, row - 2, row - 1}, {row, 0, 2}}
		if !slices.Equal(got, want) {
			t.Errorf("the pairs around the start of row %d are %v, want %v", row, got, want)
		}
	}
	rectangle := newGrid(3_000_000, 2_000_000, true, 0)
	got := slices.Collect(rectangle.share(rectangle.pairs()-5, 6_000_000_000_000).spans())
	if want := []span{{2_999_999, 1_999_995, 2_000_000}}; !slices.Equal(got, want) {
		t.Errorf("the last pairs are %v, want %v", got, want)
	}
}

func TestSharesOfBillionsOfPairsAreEvenAndComplete(t *testing.T) {
	const count, shares = 150_000, 7
	source, labels := seqtest.New(1), make([]Label, count)
	for i := range labels {
		labels[i].Length = 1 + source.IntN(i+1)
	}
	for _, layout := range []Layout{
		{Queries: labels, Targets: labels},
		{Queries: labels, Targets: labels, Measure: Measure{Nearest: 1}},
		{Queries: labels[:1], Targets: labels, Against: true},
	} {
		g, work, pairs := layout.grid(), newWorkModel(&layout), int64(0)
		for i := range shares {
			s := g.share(work.cut(g, i, shares), work.cut(g, i+1, shares))
			if part := work.total(s) * shares / work.total(g.whole()); math.Abs(part-1) > 0.001 || s.first != pairs {
				t.Errorf("%+v: share %d starts at %d after %d pairs, and has %v of an even part", g, i, s.first, pairs, part)
			}
			for span := range s.spans() {
				pairs += int64(span.to - span.from)
			}
		}
		if pairs != g.pairs() || g.triangle && pairs != 11_249_925_000 {
			t.Errorf("%+v: %d pairs in all", g, pairs)
		}
	}
}
