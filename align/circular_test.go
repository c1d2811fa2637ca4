package align

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func turned(seq []byte, offset int) []byte { return slices.Concat(seq[offset:], seq[:offset]) }

// bestRotation returns the first best of the full tables of all rotations, and its offset.
func bestRotation(o Options, target, query []byte) (best Alignment, offset int) {
	for i := range target {
		if a := plainAnswer(&o, turned(target, i), query); i == 0 || a.Score > best.Score || !o.Mode.Scored() && a.Distance < best.Distance {
			best, offset = a, i
		}
	}
	return best, offset
}

// checkCircular returns the answer, after checking that the cutoff and the trace do not change it.
func checkCircular(t *testing.T, name string, o Options, target, query []byte) Alignment {
	t.Helper()
	o.Circular = true
	a := must(New(o))
	got := Alignment{Result: must(a.Distance(t.Context(), target, query))}
	if o.metric().CIGAR {
		traced := must(a.Align(t.Context(), target, query))
		span := traced.TargetEnd - traced.TargetStart
		if traced.Result != got.Result || traced.Rotation != traced.TargetStart || traced.TargetStart >= len(target) || span > len(target) ||
			span != traced.CIGAR.Columns()-traced.CIGAR.Count(OpInsert) {
			t.Fatalf("%s: %+v, and without a trace %+v", name, traced, got.Result)
		}
		got = traced
	}
	for limit, want := range map[int]Result{got.Distance: got.Result, got.Distance - 1: {}} {
		a.SetMaxDistance(AtMost(limit))
		if result := must(a.Distance(t.Context(), target, query)); result != want {
			t.Fatalf("%s, limit %d: %+v, want %+v", name, limit, result, want)
		}
	}
	return got
}

func TestCircularGlobalTakesLevenshteinsRotation(t *testing.T) {
	for seed := range seqtest.Seeds(600) {
		source := seqtest.New(seed)
		o := Options{Metric: Metric(seed % 7), Match: Match(source.IntN(4)), BothStrands: source.IntN(2) == 0}
		target, query := drawPair(source, &o, 1+source.IntN(30))
		if len(target) == 0 || o.Metric.ComparesColumns() && o.Match != MatchDNA {
			continue
		}
		target = turned(target, source.IntN(len(target)))
		var want Alignment
		for strand, seq := range [][]byte{query, AppendReverseComplement(nil, query)} {
			_, offset := bestRotation(Options{Match: o.Match}, target, seq)
			a := plainAnswer(&Options{Metric: o.Metric, Match: o.Match}, turned(target, offset), seq)
			if a.Strand, a.Rotation = Strand(strand), offset; strand == 0 || o.BothStrands && a.Distance < want.Distance {
				want = a
			}
		}
		name := fmt.Sprint("seed ", seed)
		if got := checkCircular(t, name, o, target, query); got.Result != want.Result || got.CIGAR.String() != want.CIGAR.String() {
			t.Fatalf("%s: %+v, want %+v", name, got, want)
		}
	}
}

func TestCircularInfixIsTheBestOverAllRotations(t *testing.T) {
	for seed := range seqtest.Seeds(1200) {
		source := seqtest.New(seed)
		o := Options{Mode: Infix, Match: Match(source.IntN(4)), BothStrands: source.IntN(2) == 0}
		target := source.Random(1+source.IntN(50), "ACGTN"[:2+source.IntN(4)])
		// Half of the queries would like to go round more than once.
		query := slices.Repeat(turned(target, source.IntN(len(target))), 2)[:1+source.IntN(2*len(target))]
		query = source.Mutate(query, 0.1*source.Float64(), seqtest.DNA)
		if 4*len(query) < len(target) {
			o.Metric = []Metric{Indel, Hamming, Affine}[source.IntN(3)]
			if o.Metric == Affine && source.IntN(2) == 0 {
				o.Mode = Local
			}
		}
		name := fmt.Sprint("seed ", seed)
		got := checkCircular(t, name, o, target, query)
		if want, _ := bestRotation(o, target, query); got.Score != want.Score || o.Mode == Infix && got.Distance != want.Distance {
			t.Fatalf("%s: %+v, want %+v", name, got, want)
		}
	}
}

func TestQueryAcrossTheOrigin(t *testing.T) {
	target := seqtest.New(1).Random(9000, seqtest.DNA)
	query := turned(target, 8700)[:1000]
	for _, o := range eachCombination(Levenshtein, Indel, OSA, Damerau, Hamming, Affine) {
		o.Circular, o.FindTies = true, true
		if _, err := New(o); (err == nil) != (o.Mode == Global || o.Mode == Infix || o.Mode == Local) {
			t.Errorf("%v, %v: error %v", o.Metric, o.Mode, err)
		} else if err == nil && o.Mode != Global {
			if got := checkCircular(t, o.Metric.String(), o, target, query); got.Distance != 0 || got.Rotation != 8700 || got.Tied {
				t.Errorf("%v, %v: %+v", o.Metric, o.Mode, got)
			}
		}
	}
}

func TestColumnMetricsTurnRowsWithGaps(t *testing.T) {
	for match := range MatchExact + 1 {
		got := checkCircular(t, match.String(), Options{Metric: Hamming, Match: match}, []byte("GAT--CRGGCTA"), []byte("GGCTAGAT--CR"))
		if got.Distance != 0 || got.Rotation != 7 {
			t.Errorf("%v: %+v", match, got)
		}
	}
}
