package prefilter

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func randomVectors(source seqtest.Source, count int) []vector {
	vectors := make([]vector, count)
	for i := range vectors {
		vectors[i] = vector{source.Uint64(), source.Uint64(), source.Uint64(), source.Uint64()}
	}
	return vectors
}

// guarded returns a T of random vectors beside a protected page.
func guarded[T any](t *testing.T, side simdtest.Side, source seqtest.Source) *T {
	var value T
	vectors := randomVectors(source, int(unsafe.Sizeof(value)/unsafe.Sizeof(vector{})))
	return (*T)(unsafe.Pointer(&simdtest.Guard(t, side, vectors)[0]))
}

func TestKernelsMatchTheirTwinsWithinBounds(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		source := seqtest.New(1)
		rows, deltas := guarded[[stripeRows]vertical](t, side, source), guarded[deltaTile](t, side, source)
		masks, classes := guarded[[2]maskTile](t, side, source), (*[stripeRows]uint16)(simdtest.Guard(t, side, []uint16{0, 1, 1, 0, 0, 1}))
		wantRows, wantDeltas := *rows, *deltas
		sweepGo(&wantRows, classes, masks[:], &wantDeltas, &wantDeltas, tileColumns)
		if sweep(rows, classes, masks[:], deltas, deltas, tileColumns); *rows != wantRows || *deltas != wantDeltas {
			t.Error("sweep differs")
		}

		for _, planeCount := range []int{lowPlanes + 1, lowPlanes + 2, 14} {
			planes := simdtest.Guard(t, side, randomVectors(source, planeCount))
			marks := simdtest.Guard(t, side, randomVectors(source, tileColumns/groupColumns))
			wantPlanes, wantMarks := slices.Clone(planes), slices.Clone(marks)
			countGo(wantPlanes, deltas, wantMarks)
			if count(planes, deltas, marks); !slices.Equal(planes, wantPlanes) || !slices.Equal(marks, wantMarks) {
				t.Errorf("count differs with %d planes", planeCount)
			}
		}

		for _, c := range []class{{0xff, 0x83, 0}, {0xfa, 0, 0}, {5, 0, 0xff}} {
			const stride = 37
			text := simdtest.Guard(t, side, source.Random((lanes-1)*stride+sliceColumns, "\x01\x02\x04\x05\x03\x83"))
			got := guarded[[sliceColumns]vector](t, side, source)
			slice(got, text, stride, c)
			for bit := range lanes * sliceColumns {
				lane, column := bit%lanes, bit/lanes
				if want := (text[lane*stride+column]&c.care == c.want) != (c.flip != 0); want != (got[column][lane/64]>>(lane%64)&1 != 0) {
					t.Fatalf("class %v: lane %d, column %d should be %v", c, lane, column, want)
				}
			}
		}
	})
}
