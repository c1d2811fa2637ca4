package prefilter

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestKernelsMatchTheirTwinsWithinBounds(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for _, w := range []width{usual, widthFor(1<<30, 0)} {
			checkKernels(t, side, w)
		}
	})
}

func checkKernels(t *testing.T, side simdtest.Side, w width) {
	source := seqtest.New(1)
	random := func(vectors int) []uint64 {
		words := make([]uint64, w.vectors(vectors))
		for i := range words {
			words[i] = source.Uint64()
		}
		return simdtest.Guard(t, side, words)
	}
	rows, deltas, masks := random(2*stripeRows), random(2*tileColumns), random(2*tileColumns)
	classes := (*[stripeRows]uint16)(simdtest.Guard(t, side, []uint16{0, 1, 1, 0, 0, 1}))
	wantRows, wantDeltas := slices.Clone(rows), slices.Clone(deltas)
	sweepGo(w, wantRows, classes, masks, wantDeltas, wantDeltas, tileColumns)
	if sweep(w, rows, classes, masks, deltas, deltas, tileColumns); !slices.Equal(rows, wantRows) || !slices.Equal(deltas, wantDeltas) {
		t.Errorf("%d lanes: sweep differs", w.lanes())
	}

	for _, planeCount := range []int{lowPlanes + 1, lowPlanes + 2, 14} {
		planes, marks := random(planeCount), random(tileColumns/groupColumns)
		wantPlanes, wantMarks := slices.Clone(planes), slices.Clone(marks)
		countGo(w, wantPlanes, deltas, wantMarks)
		if count(w, planes, deltas, marks); !slices.Equal(planes, wantPlanes) || !slices.Equal(marks, wantMarks) {
			t.Errorf("%d lanes: count differs with %d planes", w.lanes(), planeCount)
		}
	}

	for _, c := range []class{{0xff, 0x83, 0}, {0xfa, 0, 0}, {5, 0, 0xff}} {
		const stride = 37
		text := simdtest.Guard(t, side, source.Random((w.lanes()-1)*stride+sliceColumns, "\x01\x02\x04\x05\x03\x83"))
		got := random(sliceColumns)
		slice(w, got, text, stride, c)
		for bit := range w.lanes() * sliceColumns {
			lane, column := bit%w.lanes(), bit/w.lanes()
			if want := (text[lane*stride+column]&c.care == c.want) != (c.flip != 0); want != (got[bit/64]>>(bit%64)&1 != 0) {
				t.Fatalf("class %v: lane %d, column %d should be %v", c, lane, column, want)
			}
		}
	}
}
