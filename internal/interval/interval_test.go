package interval

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

const positions = 60

// setWhere returns the set of the positions that pass a test.
func setWhere(has func(position int) bool) (set Set) {
	for i := range positions {
		if last := len(set) - 1; has(i) && last >= 0 && set[last].End == i {
			set[last].End++
		} else if has(i) {
			set = append(set, Interval{i, i + 1})
		}
	}
	return set
}

func TestAgainstCountingEachPosition(t *testing.T) {
	for seed := range seqtest.Seeds(1000) {
		s := seqtest.New(seed)
		random := func() (intervals []Interval, depth [positions]int) {
			for range s.IntN(8) {
				start := s.IntN(positions - 15)
				intervals = append(intervals, Interval{start, start + 1 + s.IntN(15)})
				for i := start; i < intervals[len(intervals)-1].End; i++ {
					depth[i]++
				}
			}
			return intervals, depth
		}
		a, inA := random()
		b, inB := random()
		check := func(name string, got Set, has func(int) bool) {
			if want := setWhere(has); !slices.Equal(got, want) {
				t.Fatalf("seed %d: %s is %v, want %v", seed, name, got, want)
			}
		}
		var added Set
		for _, v := range a {
			added.Add(v)
		}
		check("Add", added, func(i int) bool { return inA[i] > 0 })
		check("AtLeast", AtLeast(3, a), func(i int) bool { return inA[i] >= 3 })
		check("Union", Union(a), func(i int) bool { return inA[i] > 0 })
		check("Without", added.Without(Union(b)), func(i int) bool { return inA[i] > 0 && inB[i] == 0 })
		if got, want := added.Count(Interval{20, 40}), setWhere(func(i int) bool { return inA[i] > 0 && 20 <= i && i < 40 }).Len(); got != want {
			t.Fatalf("seed %d: Count is %d, want %d", seed, got, want)
		}
	}
}
