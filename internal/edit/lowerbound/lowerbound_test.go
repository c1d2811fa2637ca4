package lowerbound

import (
	"math"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/edit/myers"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// everyWindowEdge returns the rows of the table that are edges of windows, and the distance.
func everyWindowEdge(target, query []byte, relation seqcode.Relation, isEdge func(row int) bool) (rows [][]int, distance int) {
	row := make([]int, len(target)+1)
	for j := range row {
		row[j] = j
	}
	for i := 0; ; i++ {
		if isEdge(i) {
			rows = append(rows, row)
		}
		if i == len(query) {
			return rows, row[len(target)]
		}
		row = naive.NextRow(row, target, query[i], relation)
	}
}

func reversed(codes []byte) []byte {
	codes = slices.Clone(codes)
	slices.Reverse(codes)
	return codes
}

// checkAdmissible compares the bound with the true remaining distance of every cell that an alignment within the upper bound can use.
func checkAdmissible(t *testing.T, name string, seed uint64, p *dp.Problem) {
	t.Helper()
	target, query := p.Target.Codes(), p.Query.Codes()
	before, distance := everyWindowEdge(target, query, p.Relation, func(row int) bool { return (len(query)-row)%myers.Height == 0 })
	after, _ := everyWindowEdge(reversed(target), reversed(query), p.Relation, func(row int) bool { return row%myers.Height == 0 })
	slices.Reverse(before)
	var bound Bound
	for _, upper := range []int{distance, distance + 10, distance + 300} {
		if err := bound.Compute(t.Context(), p, upper); err != nil {
			t.Fatal(err)
		}
		for w := range before {
			row := len(query) - w*myers.Height
			for j, spent := range before[w] {
				if rest := after[w][len(target)-j]; spent+rest <= upper && bound.At(row, j) > rest {
					t.Fatalf("%s, seed %d: the bound of row %d, column %d is %d, but it needs only %d", name, seed, row, j, bound.At(row, j), rest)
				}
			}
			checkReach(t, &bound.Chains, row, (int(seed)*37+w*myers.Height)%len(target), distance/(w+1))
		}
		if start := bound.At(0, 0); start > distance {
			t.Fatalf("%s, seed %d: the bound is %d, and the distance %d", name, seed, start, distance)
		}
	}
}

// checkReach compares Reach with trying every gap, and checks that the bound changes by one a column at most.
func checkReach(t *testing.T, c *Chains, row, column, budget int) {
	t.Helper()
	for _, direction := range []int{-1, 1} {
		want := -1
		for gap := range budget + 1 {
			here := c.At(row, column+direction*gap)
			if change := here - c.At(row, column+direction*gap+1); change*change > 1 {
				t.Fatalf("row %d: the bound changes by %d in one column", row, change)
			}
			if gap+here <= budget {
				want = gap
			}
		}
		if got := max(c.Reach(row, column, budget, direction > 0), -1); got != want {
			t.Fatalf("row %d, column %d, budget %d, direction %d: reach %d, want %d", row, column, budget, direction, got, want)
		}
	}
}

func TestBoundNeverExceedsTheRemainingDistance(t *testing.T) {
	const length = 2200
	for seed := range seqtest.Seeds(12) {
		source, alphabet := seqtest.New(seed), dptest.AlphabetOf(seed)
		plain := source.Random(length, seqtest.DNA)
		for kind, target := range []struct {
			name string
			seq  []byte
		}{
			{"plain", plain},
			{"tandem repeat", source.Mutate(source.Tandem(length, 2+source.IntN(150), seqtest.DNA), 0.03, seqtest.DNA)},
			{"duplication", slices.Concat(plain[:1200], source.Mutate(plain[400:1400], 0.02, seqtest.DNA))},
			{"low complexity", source.Random(length, "AAAAAAAT")},
			{"runs of N", slices.Concat(plain[:500], source.Random(400, "N"), plain[900:1500], source.Random(30, "N"), plain[1530:])},
			{"ambiguous letters", source.Mutate(plain, 0.2, "NRY")},
		} {
			query := source.Mutate(target.seq, 0.15*math.Pow(source.Float64(), 3), alphabet.Letters)
			if kind%2 == int(seed/6) {
				query = source.Rearrange(source.Mutate(plain, 0.008, seqtest.DNA), 20<<(seed%6), "ACGTN")
			}
			checkAdmissible(t, target.name, seed, dptest.New(alphabet.Rule, target.seq, query))
		}
	}
}

// A deletion and a later insertion cancel in the difference of the lengths, and hardly show in any one window.
func TestBoundChargesForLongGaps(t *testing.T) {
	const gap, apart = 1000, 48 * myers.Height
	for seed := range uint64(3) {
		source := seqtest.New(seed)
		target := source.Random(3*apart+gap, seqtest.DNA)
		query := slices.Concat(target[:apart], target[apart+gap:2*apart], source.Random(gap, seqtest.DNA), target[2*apart:])
		var bound Bound
		err := bound.Compute(t.Context(), dptest.New(dptest.AlphabetOf(seed).Rule, target, query), 4*gap)
		if got := bound.At(0, 0); err != nil || got > 2*gap || got < 3*gap/2 {
			t.Errorf("seed %d: bound %d for distance %d, error %v", seed, got, 2*gap, err)
		}
	}
}

// With more copies of a window than are solved or kept as matches, the others must still count.
func TestTheBestOfManyCopiesIsNotLost(t *testing.T) {
	for seed := range seqtest.Seeds(8) {
		source := seqtest.New(seed)
		unit := source.Random(myers.Height, seqtest.DNA)
		var target []byte
		for range 8 {
			// Edits in clusters leave more seeds whole than fewer edits that are spread out.
			at, near := source.IntN(400), slices.Clone(unit)
			copy(near[at:], source.Random(source.IntN(60), "N"))
			target = append(target, source.Mutate(near, 0.02*source.Float64(), seqtest.DNA)...)
		}
		p := dptest.New(seqcode.DNA, target, slices.Concat(unit, unit))
		checkAdmissible(t, "copies", seed, p)
		var bound Bound
		if err := bound.Compute(t.Context(), p, len(target)); err != nil {
			t.Fatal(err)
		}
		if w := bound.windows[1]; w.count != len(w.matches) || w.elsewhere >= coarse.mostProved()-leastSaving {
			t.Errorf("seed %d: the copies that are no matches did not lower the cost elsewhere: %+v", seed, w)
		}
	}
}

func TestBoundIsNearlyTightWhateverTheThreadsAndSeedLength(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(40*myers.Height, seqtest.DNA)
	p := dptest.New(seqcode.DNA, target, source.Mutate(target, 0.05, seqtest.DNA))
	distance, _ := naive.LevenshteinNear(p.Target.Codes(), p.Query.Codes(), p.Relation, 1200)
	var bound Bound
	for p.Threads = 1; p.Threads <= 3; p.Threads++ {
		err := bound.Compute(t.Context(), p, distance)
		if total := bound.At(0, 0); err != nil || total > distance || total < distance*95/100 {
			t.Errorf("%d threads: bound %d for distance %d, error %v", p.Threads, total, distance, err)
		}
	}
	for length := shortestSeed; length <= longestSeed; length++ {
		if err := new(scanner).scan(t.Context(), task{p, &bound.table, distance, length}, bound.windows, 0); err != nil {
			t.Fatal(err)
		}
		bound.link(bound.windows, p.Query.Len(), p.Target.Len())
		if total := bound.At(0, 0); total > distance || total < distance*90/100 {
			t.Errorf("seeds of %d: bound %d for distance %d", length, total, distance)
		}
	}
}

func TestSeedsGrowWithTheDiagonalsWhereEditsAreFew(t *testing.T) {
	for _, c := range []struct{ upper, rows, want int }{
		{10_000, 1_000_000, 7}, {200_000, 10_000_000, 8}, {600_000, 20_000_000, 9}, {3_000_000, 100_000_000, 10}, {600_000, 6_000_000, 7},
	} {
		if got := seedLength(c.upper, c.rows); got != c.want {
			t.Errorf("%d edits in %d rows: seeds of %d, want %d", c.upper, c.rows, got, c.want)
		}
	}
}

func TestSeedsInATandemRepeatAreNotFollowed(t *testing.T) {
	run := seqtest.New(1).Tandem(4*myers.Height, 3, seqtest.DNA)
	var bound Bound
	if err := bound.Compute(t.Context(), dptest.New(seqcode.DNA, run, run), 100); err != nil {
		t.Fatal(err)
	}
	if counts := bound.scanners[0].buckets; slices.Max(counts) > 0 {
		t.Errorf("seeds were counted: %v", counts)
	}
}

func TestFewEditsNeedNoStripes(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(40*myers.Height, seqtest.DNA)
	var bound Bound
	if err := bound.Compute(t.Context(), dptest.New(seqcode.DNA, target, source.Mutate(target, 0.01, seqtest.DNA)), 250); err != nil {
		t.Fatal(err)
	}
	for i, w := range bound.windows {
		if w.elsewhere > fine.mostProved() || w.count == 0 {
			t.Errorf("window %d was not settled at the fine resolution: %+v", i, w)
		}
	}
}

// Beyond mostLinks the bound may be weaker, but must stay a bound, and Reach must agree with it.
func TestVeryLongChains(t *testing.T) {
	const count, gap = mostLinks + 500, 3 * mostLinks
	windows := make([]window, count)
	for i := range windows {
		windows[i] = window{matches: [4]match{{lo: gap, hi: gap}}, count: 1, elsewhere: 1}
	}
	var c Chains
	c.link(windows, count*myers.Height, count*myers.Height)
	if got := c.At(0, 0); got != count {
		t.Errorf("the bound is %d, and the path without matches costs %d", got, count)
	}
	for i := range windows {
		windows[i].matches[0] = match{}
	}
	c.link(windows, count*myers.Height, count*myers.Height)
	if got := c.At(0, gap); got != mostLinks {
		t.Errorf("the bound is %d, want the %d windows that were read", got, mostLinks)
	}
	checkReach(t, &c, 0, gap, mostLinks+10)
}
