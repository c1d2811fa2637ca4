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
		ahead, err := bound.Compute(t.Context(), p, upper)
		if err != nil {
			t.Fatal(err)
		}
		for w := range ahead {
			for j, spent := range before[w] {
				if rest := after[w][len(target)-j]; spent+rest <= upper && ahead[w] > rest {
					t.Fatalf("%s, seed %d: %d windows from the end the bound is %d, but column %d needs only %d", name, seed, w, ahead[w], j, rest)
				}
			}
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

func TestBurstIsProvedBeyondWhatSeedsCan(t *testing.T) {
	for seed := range uint64(3) {
		source := seqtest.New(seed)
		target := source.Random(8*myers.Height, seqtest.DNA)
		query := slices.Concat(target[:6*myers.Height], source.Random(myers.Height, seqtest.DNA), target[7*myers.Height:])
		p := dptest.New(dptest.AlphabetOf(seed).Rule, target, query)
		checkAdmissible(t, "burst", seed, p)
		if ahead, err := new(Bound).Compute(t.Context(), p, 400); err != nil || ahead[8] < 200 {
			t.Errorf("seed %d: bounds %v, error %v", seed, ahead, err)
		}
	}
}

func TestBoundIsNearlyTightWhateverTheThreadsAndSeedLength(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(40*myers.Height, seqtest.DNA)
	p := dptest.New(seqcode.DNA, target, source.Mutate(target, 0.05, seqtest.DNA))
	distance, _ := naive.LevenshteinNear(p.Target.Codes(), p.Query.Codes(), p.Relation, 1200)
	for p.Threads = 1; p.Threads <= 3; p.Threads++ {
		ahead, err := new(Bound).Compute(t.Context(), p, distance)
		if total := ahead[len(ahead)-1]; err != nil || total > distance || total < distance*95/100 {
			t.Errorf("%d threads: bound %d for distance %d, error %v", p.Threads, total, distance, err)
		}
	}
	for length := 7; length <= longestSeed; length++ {
		var table myers.Table
		table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
		costs, total := make([]int, p.Query.Len()/myers.Height), 0
		if err := new(scanner).scan(t.Context(), task{p, &table, distance, length}, costs, 0); err != nil {
			t.Fatal(err)
		}
		for _, cost := range costs {
			total += cost
		}
		if total > distance || total < distance*90/100 {
			t.Errorf("seeds of %d: bound %d for distance %d", length, total, distance)
		}
	}
}
