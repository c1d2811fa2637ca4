package pieces

import (
	"math"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func encode(rule seqcode.Rule, letters []byte) *seqcode.Seq {
	var seq seqcode.Seq
	seq.Encode(rule, letters)
	return &seq
}

func queriesOf(probes []prefilter.Probe, rule seqcode.Rule, hamming bool, memory int) Queries {
	return Queries{Count: len(probes), Query: func(i int) prefilter.Probe { return probes[i] }, Rule: rule, Hamming: hamming, Memory: memory}
}

// edit makes exactly count edits, anywhere, so that every way to spread them over the pieces comes up.
func edit(source seqtest.Source, letters []byte, count int, hamming bool, alphabet string) []byte {
	letters = slices.Clone(letters)
	for range count {
		at, letter := source.IntN(len(letters)), source.Random(1, alphabet)[0]
		switch kind := source.IntN(3); {
		case hamming || kind == 0:
			letters[at] = letter
		case kind == 1:
			letters = slices.Insert(letters, at, letter)
		default:
			letters = slices.Delete(letters, at, at+1)
		}
	}
	return letters
}

func matchingEnds(text, query []byte, relation seqcode.Relation, limit int, hamming bool) (ends []int) {
	if !hamming {
		for _, p := range naive.LevenshteinEnds(text, query, relation, true) {
			if p.Distance <= limit {
				ends = append(ends, p.End)
			}
		}
		return ends
	}
	for end := len(query); end <= len(text); end++ {
		distance := 0
		for i, code := range query {
			if !relation.Matches(text[end-len(query)+i], code) {
				distance++
			}
		}
		if distance <= limit {
			ends = append(ends, end)
		}
	}
	return ends
}

func candidates(s *Scanner, x *Index, length int) map[int][]prefilter.Span {
	all := map[int][]prefilter.Span{}
	for {
		query, spans, ok := s.Next(x, nil, prefilter.Span{To: length + 1})
		if !ok {
			return all
		}
		all[query] = spans
	}
}

func TestCandidatesHoldEveryMatch(t *testing.T) {
	var s Scanner
	checked := 0
	for seed := range seqtest.Seeds(160) {
		source, rule, hamming := seqtest.New(seed), seqcode.Rule(seed%4), seed/4%3 == 0
		alphabet := []string{seqtest.DNA, "AAC", "ACGTACGTACGTACGTNRSB"}[source.IntN(3)]
		var probes []prefilter.Probe
		var letters []byte
		for range 3 {
			limit := source.IntN(9)
			query := source.Random(8+4*limit+source.IntN(12), alphabet)
			probes = append(probes, prefilter.Probe{Query: encode(rule, query).Codes(), Limit: limit})
			for range 5 {
				letters = append(letters, edit(source, query, limit, hamming, alphabet)...)
			}
		}
		if rule == seqcode.IUPAC {
			for i, letter := range letters {
				letters[i] = "ACGTGGCT"[slices.Index([]byte("ACGTNRSB"), letter)]
			}
		}
		text, plan := encode(rule, letters), NewPlan(queriesOf(probes, rule, hamming, 1<<30), math.MaxInt)
		plan.keyLength, plan.scanCost = shortestKey+source.IntN(5), 1000
		x, err := plan.Build(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if source.IntN(3) == 0 {
			x.groups = nil
		}
		if !x.Serves(&text.Letters) || s.Scan(x, text, 0, len(probes), 1<<20) != Complete {
			t.Fatalf("seed %d: no scan", seed)
		}
		found, relation := candidates(&s, x, text.Len()), []seqcode.Relation{seqcode.Equal, seqcode.Overlap, seqcode.Subset, seqcode.Equal}[rule]
		for i, probe := range probes {
			if !x.Has(i) {
				continue
			}
			for _, end := range matchingEnds(text.Codes(), probe.Query, relation, probe.Limit, hamming) {
				if checked++; !slices.ContainsFunc(found[i], func(s prefilter.Span) bool { return s.From <= end && end < s.To }) {
					t.Fatalf("seed %d, query %d: end %d is not in %v", seed, i, end, found[i])
				}
			}
		}
	}
	if checked < 300 {
		t.Errorf("only %d ends were checked", checked)
	}
}

func TestPackGivesEveryCodeItsClassWithinBounds(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		codes := make([]byte, 288)
		for i := range codes {
			codes[i] = byte(i * 37)
		}
		for _, rule := range []seqcode.Rule{seqcode.Exact, seqcode.IUPAC} {
			table, _ := newClasses(rule)
			packed := packedText(simdtest.Guard(t, side, make([]byte, len(codes)/4+12)))
			packed.pack(simdtest.Guard(t, side, codes), &table)
			for i, code := range codes {
				if got := packed[i/4] >> (6 - i%4*2) & 3; got != table.classOf(code) {
					t.Fatalf("rule %d: code %d has class %d", rule, code, got)
				}
			}
		}
	})
}

func randomProbes(source seqtest.Source, count int) (probes []prefilter.Probe) {
	for range count {
		probes = append(probes, prefilter.Probe{Query: source.Random(23, seqtest.DNA), Limit: 3})
	}
	return probes
}

// The prefilter takes 18 steps for each letter and query. The index takes one for each letter, and few others.
func TestUnrelatedTextHasFewHitsAndFewerCandidates(t *testing.T) {
	source := seqtest.New(1)
	text := encode(seqcode.DNA, source.Random(100_000, seqtest.DNA))
	for _, count := range []int{100, 1000} {
		x, err := NewPlan(queriesOf(randomProbes(source, count), seqcode.DNA, false, 1<<30), 0).Build(t.Context())
		var s Scanner
		if err != nil || slices.Contains(x.indexed, false) || s.Scan(x, text, 0, count, 1<<20) != Complete {
			t.Fatalf("%d queries: no scan: %v", count, err)
		}
		if hits := float64(len(x.entries)) / x.keySpace(); hits > float64(count)/5000 || len(s.candidates) > count {
			t.Errorf("%d queries: %.3f hits for each letter, and %d candidates", count, hits, len(s.candidates))
		}
		if (x.groups != nil) != (count == 100) {
			t.Errorf("%d queries: the filter of groups is for few keys only", count)
		}
	}
}

func TestTheIndexKeepsWithinItsMemory(t *testing.T) {
	const memory = 300_000
	x, err := NewPlan(queriesOf(randomProbes(seqtest.New(1), 2000), seqcode.DNA, false, memory), 0).Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if size := 8*len(x.present) + 4*len(x.starts) + 4*len(x.entries) + bytesPerPiece*len(x.pieces); size > memory || !x.Has(50) || x.Has(1999) {
		t.Errorf("%d bytes for %d pieces", size, len(x.pieces))
	}
}
