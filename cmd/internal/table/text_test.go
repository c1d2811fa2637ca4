package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestDistancesAreWrittenInDecimal(t *testing.T) {
	random, cells := rand.New(rand.NewPCG(1, 1)), &text{separator: ','}
	cells.fillSmallCells()
	for _, below := range []int32{10, pairBase, pairBase + 1, 1100, math.MaxInt32} {
		for count := range 70 {
			distances, want := make([]int32, count), []byte("name")
			for i := range distances {
				distances[i] = random.Int32N(below)
				want = fmt.Appendf(want, ",%d", distances[i])
			}
			if got := cells.appendDistances([]byte("name"), distances); string(got) != string(want) {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
