package align

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

var firstSeed = flag.Uint64("seed", 0, "the first seed of the harness")

// eachCombination returns the metrics in every mode that they have.
func eachCombination(metrics ...Metric) (all []Options) {
	for _, metric := range metrics {
		for mode := range Overlap + 1 {
			if _, err := New(Options{Metric: metric, Mode: mode}); err == nil {
				all = append(all, Options{Metric: metric, Mode: mode})
			}
		}
	}
	return all
}

func unitMetrics() []Options { return eachCombination(Indel, OSA, Damerau, Hamming, SNP) }

func TestMetricsAgreeWithFullTables(t *testing.T) {
	lengths := []int{0, 1, 2, 3, 7, 8, 9, 31, 32, 33, 63, 64, 65, 127, 128, 129, 191, 192, 193, 255, 256, 257}
	seed := *firstSeed
	simdtest.EachLevel(t, func(t *testing.T) {
		h := harness{}
		for _, o := range unitMetrics() {
			for _, length := range lengths {
				seed++
				source := seqtest.New(seed)
				o.Match, o.BothStrands = Match(source.IntN(4)), source.IntN(3) == 0
				target, query := drawPair(source, &o, length)
				h.check(t, fmt.Sprint("seed ", seed), o, target, query)
			}
		}
	})
}

// Bands that double, move and shrink, and more than one buffer of marks.
func TestMetricsOnLongPairs(t *testing.T) {
	h, seed := harness{}, *firstSeed
	for _, o := range unitMetrics() {
		lengths := []int{511, 512, 513, 1200}
		if o.Metric.ComparesColumns() {
			lengths = []int{8191, 8193}
		}
		for _, length := range lengths {
			seed++
			source := seqtest.New(seed)
			o.Match = Match(source.IntN(4))
			target, query := drawPair(source, &o, length)
			h.check(t, fmt.Sprint("seed ", seed), o, target, query)
		}
	}
}

// Short unrelated words are dense in swaps and ties.
func TestMetricsOnShortWords(t *testing.T) {
	h, all := harness{}, eachCombination(Indel, OSA, Damerau)
	for seed := *firstSeed; seed < *firstSeed+12_000; seed++ {
		source := seqtest.New(seed)
		o, alphabet := all[source.IntN(len(all))], "ACGRTYN"[:2+source.IntN(6)]
		o.Match = Match(source.IntN(3))
		h.check(t, fmt.Sprint("seed ", seed), o, source.Random(source.IntN(14), alphabet), source.Random(source.IntN(14), alphabet))
	}
}

// fewestEdits tries every series of edits, shortest first, until the target matches the query.
func fewestEdits(target, query string, matches func(t, q byte) bool) int {
	seen, words := map[string]bool{}, []string{target}
	for edits := 0; ; edits++ {
		var next []string
		for _, w := range words {
			if slices.EqualFunc([]byte(w), []byte(query), matches) {
				return edits
			} else if seen[w] {
				continue
			}
			seen[w] = true
			for i := range len(w) + 1 {
				for _, letter := range []string{"", "A", "C", "G"} {
					next = append(next, w[:i]+letter+w[i:], w[:i]+letter+w[min(i+1, len(w)):])
				}
				if i+1 < len(w) {
					next = append(next, w[:i]+w[i+1:i+2]+w[i:i+1]+w[i+2:])
				}
			}
		}
		words = next
	}
}

func TestDamerauIsTheFewestEditsUnderAmbiguousMatching(t *testing.T) {
	for match, relation := range map[Match]seqcode.Relation{MatchIUPAC: seqcode.Overlap, MatchQueryIUPAC: seqcode.Subset} {
		a := must(New(Options{Metric: Damerau, Match: match}))
		for seed := range seqtest.Seeds(100) {
			source := seqtest.New(seed)
			target, query := source.Random(2+source.IntN(3), "ACGACGRM"), source.Random(2+source.IntN(3), "ACGACGRS")
			want := fewestEdits(string(target), string(query), func(t, q byte) bool {
				return relation.Matches(seqcode.IUPAC.Code(t), seqcode.IUPAC.Code(q))
			})
			if got := must(a.Distance(t.Context(), target, query)).Distance; got != want {
				t.Fatalf("%v, %s to %s: %d, want %d", match, target, query, got, want)
			}
		}
	}
}

func TestColumnMetricsRefuseWhatDoesNotFit(t *testing.T) {
	for _, o := range eachCombination(Hamming, SNP) {
		o.MaxDistance = AtMost(0)
		for _, lengths := range [][2]int{{3, 4}, {4, 3}, {0, 1}} {
			_, err := must(New(o)).Distance(t.Context(), []byte("ACGT")[:lengths[0]], []byte("ACGT")[:lengths[1]])
			got, refused := errors.AsType[*LengthError](err)
			if refused != (o.Mode == Global || lengths[0] < lengths[1]) || refused && *got != (LengthError{o.Metric, lengths[0], lengths[1]}) {
				t.Errorf("%v, %v, lengths %v: error %v", o.Metric, o.Mode, lengths, err)
			}
		}
	}
}

func TestPenaltiesNeedTheAffineMetric(t *testing.T) {
	if _, err := New(Options{Penalties: DefaultPenalties()}); err == nil {
		t.Error("Levenshtein took penalties that it would ignore")
	}
}

func TestMetricsAllocateNothingForADistance(t *testing.T) {
	length := 2000
	if testing.Short() {
		length = 700
	}
	for _, o := range eachCombination(Levenshtein, Indel, OSA, Damerau, Hamming, SNP) {
		o.BothStrands = true
		target, query := drawPair(seqtest.New(3), &o, length)
		a := must(New(o))
		if count := testing.AllocsPerRun(1, func() { must(a.Distance(t.Context(), target, query)) }); count != 0 {
			t.Errorf("%v, %v: %v allocations", o.Metric, o.Mode, count)
		}
	}
}

func TestCancellingStopsEveryMetric(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	target, query := bytes.Repeat([]byte("A"), 9<<20), bytes.Repeat([]byte("C"), 9<<20)
	for _, o := range unitMetrics() {
		length := 100_000
		if o.Metric.ComparesColumns() {
			length = len(target)
		}
		if _, err := must(New(o)).Distance(ctx, target[:length], query[:length]); !errors.Is(err, context.Canceled) {
			t.Errorf("%v, %v: error %v", o.Metric, o.Mode, err)
		}
	}
}
