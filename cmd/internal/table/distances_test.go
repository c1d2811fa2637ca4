package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func appendPlainly(dst []byte, distances []int32) []byte {
	for _, distance := range distances {
		dst = fmt.Appendf(dst, ",%d", distance)
	}
	return dst
}

func TestDistancesAreWrittenInDecimal(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		random, cells := rand.New(rand.NewPCG(1, 1)), &text{separator: ','}
		cells.fillSmallCells()
		for _, below := range []int32{10, pairBase, pairBase + 1, 120, 1000, 1020, math.MaxInt32} {
			for count := range 70 {
				distances := make([]int32, count)
				for i := range distances {
					distances[i] = random.Int32N(below)
				}
				if got, want := cells.appendDistances([]byte("name"), distances), appendPlainly([]byte("name"), distances); string(got) != string(want) {
					t.Fatalf("got %s, want %s", got, want)
				}
			}
		}
	})
}

func TestTheKernelTakesEveryDistanceBelow1000InsideItsSlices(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		if simd.Active != simd.AVX512 {
			t.Skip("only AVX-512 has the kernel")
		}
		const lanes = 16
		distances, dst := simdtest.Guard(t, side, make([]int32, lanes)), simdtest.Guard(t, side, make([]byte, 4*lanes))
		for highest := range int32(1001) {
			copy(distances, distances[1:])
			distances[lanes-1] = highest
			want := appendPlainly(nil, distances)
			if highest == 1000 {
				want = nil
			}
			if end, left := (&text{separator: ','}).putInVectors(dst, 0, distances); string(dst[:end]) != string(want) || (len(left) == 0) != (want != nil) {
				t.Fatalf("got %s with %d left, want %s", dst[:end], len(left), want)
			}
		}
	})
}
