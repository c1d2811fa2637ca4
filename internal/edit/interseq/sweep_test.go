package interseq

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func encoded(rule seqcode.Rule, text []byte) *seqcode.Seq {
	var seq seqcode.Seq
	seq.Encode(rule, text)
	return &seq
}

func plainDistance(rule seqcode.Rule, target, query []byte) int {
	t, q := encoded(rule, target), encoded(rule, query)
	relation, row := rule.Relation(t.Letters, q.Letters), make([]int, len(target)+1)
	for j := range row {
		row[j] = j
	}
	for _, letter := range q.Codes() {
		diagonal := row[0]
		row[0]++
		for j, code := range t.Codes() {
			if !relation.Matches(code, letter) {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(target)]
}

// family returns a query and relatives of it, close and far, of many lengths.
func family(source seqtest.Source) (targets [][]byte, query []byte) {
	alphabet := []string{"ACGT", "AC", "ACGTacgtUNRYKMSWBDHV"}[source.IntN(3)]
	root := source.Random(source.IntN([]int{6, 40, 140}[source.IntN(3)]), alphabet)
	targets = make([][]byte, []int{1, 65, Lanes()}[source.IntN(3)])
	for lane := range targets {
		targets[lane] = source.Rearrange(source.Mutate(root, source.Float64()/2, alphabet), source.IntN(30), alphabet)
	}
	return targets, source.Mutate(root, 0.1, alphabet+"NY")
}

func TestScoresAreExactWhereTheBandHoldsThePath(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for seed := range seqtest.Seeds(40) {
			source, rule := seqtest.New(seed), seqcode.Rule(seed%4)
			targets, query := family(source)
			alphabet, rows := NewAlphabet(rule, targets), 0
			for _, target := range targets {
				rows = max(rows, len(target))
			}
			profile := alphabet.NewProfile(targets)
			profile.blocks = simdtest.Guard(t, side, profile.blocks)
			covered := source.IntN(2 * (len(query) + 1))
			band := Band{}.Cover(len(query)-len(targets[0]), covered)
			sweep := Sweep{columns: simdtest.Guard(t, side, make([]uint64, 2*vectorWords()*len(query)))}
			sweep.Start(profile, simdtest.Guard(t, side, alphabet.Query(nil, encoded(rule, query))), band, rows)
			sweep.counter = simdtest.Guard(t, side, sweep.counter)
			finish(t, &sweep, 1+source.IntN(50), seed)

			for lane, target := range targets {
				got, want := int(sweep.Scores[lane]), plainDistance(rule, target, query)
				escape := band.Escape(len(query) - len(target))
				if got < want || want < min(got, escape) || lane == 0 && want <= covered && got != want {
					t.Fatalf("seed %d, lane %d, band %v: score %d, distance %d, escape %d", seed, lane, band, got, want, escape)
				}
			}
		}
	})
}

// finish advances to the end, and checks that no score falls on the way.
func finish(t *testing.T, sweep *Sweep, step int, seed uint64) {
	t.Helper()
	for left := sweep.Advance(0); left > 0; {
		before := sweep.Scores
		left = sweep.Advance(step)
		for lane, score := range sweep.Scores {
			if score < before[lane] {
				t.Fatalf("seed %d, lane %d: the score fell from %d to %d", seed, lane, before[lane], score)
			}
		}
	}
}

func TestTheCounterHoldsTheLongestTarget(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		targets := [][]byte{seqtest.New(1).Random(MaxLength, "A")}
		alphabet := NewAlphabet(seqcode.DNA, targets)
		var sweep Sweep
		sweep.Start(alphabet.NewProfile(targets), alphabet.Query(nil, encoded(seqcode.DNA, []byte("CAC"))), Band{-MaxLength, 3}, MaxLength)
		if sweep.Advance(MaxLength); sweep.Scores[0] != MaxLength-1 {
			t.Errorf("score %d, want %d", sweep.Scores[0], MaxLength-1)
		}
	})
}

func BenchmarkKernels(b *testing.B) {
	const length, width = 160, 48
	gene := seqtest.New(1).Random(length, seqtest.DNA)
	alphabet := NewAlphabet(seqcode.DNA, [][]byte{gene})
	query := alphabet.Query(nil, encoded(seqcode.DNA, gene))
	profiles := map[int]*Profile{} // by the lanes of a level
	var sweep Sweep
	simdtest.Benchmark(b, "passes", length*width*MaxLanes, func() {
		if profiles[Lanes()] == nil {
			profiles[Lanes()] = alphabet.NewProfile([][]byte{gene})
		}
		for range MaxLanes / Lanes() {
			sweep.Start(profiles[Lanes()], query, Band{-width / 2, width / 2}, length)
			sweep.advance(length)
		}
	})
}
