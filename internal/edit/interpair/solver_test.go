package interpair

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

type answer struct {
	distance int
	edits    []Edit
}

// textbook returns the answer of the full table.
func textbook(rule seqcode.Rule, pair Pair, limit int) answer {
	p := dptest.New(rule, pair.Target, pair.Query)
	distance, path := naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	if distance > limit {
		return answer{distance: Beyond}
	}
	a, row := answer{distance: distance}, 0
	for _, run := range slices.Backward(path) {
		for range run.Len {
			if run.Op != dp.Equal {
				a.edits = append(a.edits, Edit{Row: uint16(row), Op: run.Op})
			}
			if run.Op != dp.Delete {
				row++
			}
		}
	}
	return a
}

func newSolver(t *testing.T, rule seqcode.Rule, limit int, trace bool) *Solver {
	t.Helper()
	if !simd.Vectorized() {
		t.Skip("there are no lanes at this level")
	}
	return New(Options{Rule: rule, Limit: limit, Trace: trace, Memory: MostMemory})
}

// check solves the pairs from a band on, holds each answer against want, and returns which pairs have one.
func check(t *testing.T, s *Solver, first int, pairs []Pair, want func(index int) answer) (solved []int) {
	t.Helper()
	s.solveFrom(first, pairs, func(i, distance int, edits []Edit) {
		if w := want(i); distance != w.distance || s.trace && !slices.Equal(edits, w.edits) || slices.Contains(solved, i) {
			t.Fatalf("from band %d, limit %d, %s and %s: got %d %v, want %v once", first, s.limit, pairs[i].Target, pairs[i].Query, distance, edits, w)
		}
		solved = append(solved, i)
	})
	return solved
}

func TestAnswersAreThoseOfTheFullTable(t *testing.T) {
	for seed := range seqtest.Seeds(48) {
		source, alphabet := seqtest.New(seed), dptest.AlphabetOf(seed)
		limit := []int{dp.NoLimit, dp.NoLimit, source.IntN(8), source.IntN(140)}[seed/6%4]
		pairs, want := make([]Pair, 90), make([]answer, 90)
		for i := range pairs {
			letters := []string{seqtest.DNA, seqtest.DNA, seqtest.DNA, "ACGTacgtUu", alphabet.Letters}[i%5]
			pairs[i].Target, pairs[i].Query = source.Pair(source.IntN(8+8*int(seed)), letters)
			want[i] = textbook(alphabet.Rule, pairs[i], limit)
		}
		simdtest.EachLevel(t, func(t *testing.T) {
			for _, trace := range []bool{true, false} {
				s := newSolver(t, alphabet.Rule, limit, trace)
				for first := range bands {
					if solved := check(t, s, first, pairs, func(i int) answer { return want[i] }); len(solved) < len(pairs)/4 {
						t.Errorf("seed %d, from band %d: only %d pairs were solved", seed, first, len(solved))
					}
				}
			}
		})
	}
}

// One gap out and one back make the cheapest path that reaches a diagonal, so these pairs lie on both sides of each band's limit.
func TestPathsAlongTheEdgesOfTheBands(t *testing.T) {
	source := seqtest.New(1)
	middle := source.Random(300, seqtest.DNA)
	for band := range bands {
		w := narrowest << band
		var pairs []Pair
		for out := int(w) - 2; out <= int(w)+2; out++ {
			for _, back := range []int{0, 1, out / 2, out - 1, out} {
				ahead, behind := slices.Concat(source.Random(out, seqtest.DNA), middle), slices.Concat(middle, source.Random(back, seqtest.DNA))
				pairs = append(pairs, Pair{ahead, behind}, Pair{behind, ahead})
			}
		}
		// Here the shift by one more period saves just one edit, so a bound that is too high shows.
		for period := int(w) - 3; period <= int(w)+1; period++ {
			for _, gap := range []int{0, 3} {
				repeat := append(source.Tandem(300, period, "CT"), 'A')
				ahead := slices.Concat(bytes.Repeat([]byte("A"), period+gap), repeat)
				behind := slices.Concat(repeat, bytes.Repeat([]byte("G"), period))
				pairs = append(pairs, Pair{ahead, behind}, Pair{behind, ahead})
			}
		}
		want := make([]answer, len(pairs))
		for i, pair := range pairs {
			want[i] = textbook(seqcode.DNA, pair, dp.NoLimit)
		}
		simdtest.EachLevel(t, func(t *testing.T) {
			if len(check(t, newSolver(t, seqcode.DNA, dp.NoLimit, true), band, pairs, func(i int) answer { return want[i] })) == 0 {
				t.Errorf("band %d solved no pair", band)
			}
		})
	}
}

func TestTheHighestScoreFillsAListOfEdits(t *testing.T) {
	most, widest := len(editLists{}[0]), narrowest<<(bands-1)
	for end := -int(widest); end < int(widest); end++ {
		if widest.certain(end) > most {
			t.Errorf("a path to diagonal %d may have %d edits, and a list holds %d", end, widest.certain(end), most)
		}
	}
	pair := Pair{Target: bytes.Repeat([]byte("C"), most-1), Query: bytes.Repeat([]byte("G"), most)}
	want, pairs := textbook(seqcode.DNA, pair, dp.NoLimit), slices.Repeat([]Pair{pair}, mostLanes)
	simdtest.EachLevel(t, func(t *testing.T) {
		if solved := check(t, newSolver(t, seqcode.DNA, dp.NoLimit, true), 0, pairs, func(int) answer { return want }); len(solved) != len(pairs) {
			t.Errorf("%d of %d pairs were solved", len(solved), len(pairs))
		}
	})
}

func TestEveryLengthIsSolvedInsideItsSlices(t *testing.T) {
	source := seqtest.New(1)
	for _, length := range []int{0, 1, 31, 32, 33, 63, 64, 65, 120, 128, 129, longest - 1, longest} {
		target := source.Random(length, seqtest.DNA)
		query := source.Mutate(target, 0.01, seqtest.DNA)
		query = query[:min(len(query), longest)]
		want := textbook(seqcode.DNA, Pair{target, query}, dp.NoLimit)
		simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
			pairs := slices.Repeat([]Pair{{simdtest.Guard(t, side, target), simdtest.Guard(t, side, query)}}, mostLanes)
			for band := range bands {
				s := newSolver(t, seqcode.DNA, dp.NoLimit, true)
				s.group.mostSteps = 0 // the record is then no longer than it must be
				for range 2 {
					if solved := check(t, s, band, pairs, func(int) answer { return want }); len(solved) != len(pairs) {
						t.Fatalf("length %d, band %d: %d pairs were solved", length, band, len(solved))
					}
					s.group.words, s.group.record = simdtest.Guard(t, side, s.group.words), simdtest.Guard(t, side, s.group.record)
				}
			}
		})
	}
}

func TestOnlyPlainBasesAreTaken(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		for rule, plain := range map[seqcode.Rule]string{seqcode.DNA: "ACGTUacgtu", seqcode.IUPAC: "ACGTUacgtu", seqcode.Exact: "ACGT"} {
			s := newSolver(t, rule, dp.NoLimit, false)
			for letter := range 256 {
				seq := bytes.Repeat([]byte("C"), 1+letter%100)
				other := slices.Clone(seq)
				seq[letter*7%len(seq)] = byte(letter)
				s.group.set(0, &Pair{seq, other})
				s.group.set(1, &Pair{other, other})
				s.group.set(2, &Pair{other, seq})
				want := uint32(0b010)
				if strings.IndexByte(plain, byte(letter)) >= 0 {
					want = 0b111
				}
				if got := s.group.pack(3, &s.letters, 1); got != want {
					t.Errorf("rule %d, letter %q: lanes %03b were taken", rule, byte(letter), got)
				}
			}
		}
	})
}

func TestTheRecordStaysWithinItsMemory(t *testing.T) {
	newSolver(t, seqcode.DNA, dp.NoLimit, true)
	for _, memory := range []int{0, 100_000, 128 << 10, MostMemory} {
		s := New(Options{Limit: dp.NoLimit, Trace: true, Memory: memory})
		for length := range longest + 2 {
			seq := bytes.Repeat([]byte("A"), length)
			s.solveFrom(bands-1, []Pair{{seq, seq}, {seq, seq}}, func(int, int, []Edit) {})
		}
		if used := cap(s.group.record) * columnBytes / 2; used > memory || used < memory*3/4 {
			t.Errorf("the record has %d of %d bytes", used, memory)
		}
	}
}

func TestThePlanFollowsThePairs(t *testing.T) {
	s, source := newSolver(t, seqcode.DNA, dp.NoLimit, true), seqtest.New(1)
	if s.Pays() {
		t.Error("lanes are said to pay before any pair was seen")
	}
	if simd.Active == simd.NEON {
		t.Skip("the cases below were measured on x86")
	}
	for _, c := range []struct {
		letters                string
		length, distance, band int
	}{
		{"ACGT", 150, 3, 0}, {"ACGT", 1000, 95, 2}, {"ACGT", 2000, 2, -1}, {"ACGT", 300, 45, 1},
		{"ACGT", 1000, 520, -1}, {"ACGT", 24, 14, 0}, {"ACGTN", 150, 3, -1},
	} {
		for range 100 {
			seq := source.Random(c.length, c.letters)
			s.Learn(Pair{seq, seq}, c.distance)
		}
		if got := s.plan.firstBand(); got != c.band {
			t.Errorf("%+v: the plan is band %d", c, got)
		}
	}
}
