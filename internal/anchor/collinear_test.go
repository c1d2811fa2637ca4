package anchor

import (
	"bytes"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// chainsOf returns the chains of a query with some records, and the number of hits that they were made of.
func chainsOf(t *testing.T, query []byte, records ...[]byte) (text []byte, chains []Chain, hits int) {
	t.Helper()
	starts := []int{0}
	for _, record := range records {
		text = append(append(text, record...), UnknownInTarget)
		starts = append(starts, len(text))
	}
	index, err := NewIndex(t.Context(), text, starts)
	if err != nil {
		t.Fatal(err)
	}
	var c Chainer
	if chains, err = c.Chains(t.Context(), index, query, 22, func(int) {}); err != nil {
		t.Fatal(err)
	}
	return text, chains, len(c.hits)
}

func TestChainsAreIncreasingMatchesWithOneRecord(t *testing.T) {
	for seed := range seqtest.Seeds(200) {
		s := seqtest.New(seed)
		target, query := s.Pair(s.IntN(4000), seqtest.DNA)
		query, cut := append(query, ReverseComplement(query)...), len(target)/3
		text, chains, _ := chainsOf(t, query, target[:cut], target[cut:])
		for _, chain := range chains {
			strand, last := query, Match{}
			if chain.Reverse {
				strand = ReverseComplement(query)
			}
			for _, m := range chain.Matches {
				if m.Len <= 0 || last.overlap(m) > 0 || (int(m.Target) > cut) != (chain.Record == 1) ||
					!bytes.Equal(text[m.Target:m.TargetEnd()], strand[m.Query:m.QueryEnd()]) {
					t.Fatalf("seed %d: %v follows %v in record %d", seed, m, last, chain.Record)
				}
				last = m
			}
		}
	}
}

// Whatever the stride, a match of k + stride - 1 letters is found on either strand, at any phase.
func TestShortestSureMatchIsFound(t *testing.T) {
	for _, length := range []int{2000, 140_000, 280_000, 500_000} {
		s := seqtest.New(1)
		target := s.Random(length, seqtest.DNA)
		index, err := NewIndex(t.Context(), append(target, UnknownInTarget), []int{0, length + 1})
		if err != nil {
			t.Fatal(err)
		}
		for _, start := range []int{0, 1, 2, 3, 1001, length - index.k - index.stride + 1} {
			piece := target[start:][:index.k+index.stride-1]
			for strand, query := range [][]byte{piece, ReverseComplement(piece)} {
				scan := scanner{Index: index, query: slices.Concat([]byte("nn"), query)}
				if err := scan.scan(t.Context(), func(int) {}); err != nil {
					t.Fatal(err)
				}
				if !slices.ContainsFunc(scan.hits, func(h hit) bool { return int(h.strand) == strand && int(h.Len) == len(piece) }) {
					t.Errorf("length %d, start %d, strand %d: found %v", length, start, strand, scan.hits)
				}
			}
		}
	}
}

func TestSubstitutionsNeedFewLookUps(t *testing.T) {
	s := seqtest.New(1)
	target := s.Random(50_000, seqtest.DNA)
	query := slices.Clone(target)
	var want []Match
	for start := 0; start < len(query); {
		end := min(start+20+s.IntN(30), len(query))
		if len(query)-end < 21 {
			end = len(query)
		} else {
			query[end] = seqtest.OtherBase(query[end], 0)
		}
		want, start = append(want, Match{int32(start), int32(start), int32(end - start)}), end+1
	}
	if _, chains, _ := chainsOf(t, query, target); !slices.Equal(chains[0].Matches, want) {
		t.Errorf("the chain has %d matches, and is not the %d runs between the substitutions", len(chains[0].Matches), len(want))
	}
	index, err := NewIndex(t.Context(), append(target, UnknownInTarget), []int{0, len(target) + 1})
	if err != nil {
		t.Fatal(err)
	}
	scan := scanner{Index: index, query: query}
	if err := scan.scan(t.Context(), func(int) {}); err != nil || scan.lookUps > len(want)/4 {
		t.Errorf("%d matches take %d lookups, error %v", len(want), scan.lookUps, err)
	}
}

func TestRepeatsGiveFewHits(t *testing.T) {
	for _, period := range []int{1, 2, 171, 5000} {
		s := seqtest.New(1)
		target := slices.Concat(s.Random(1000, seqtest.DNA), s.Tandem(300_000, period, seqtest.DNA), s.Random(1000, seqtest.DNA))
		if _, chains, hits := chainsOf(t, target, target); hits != 1 || len(chains) != 1 {
			t.Errorf("period %d: equal sequences have %d hits and %d chains", period, hits, len(chains))
		}
		_, chains, hits := chainsOf(t, s.Mutate(target, 0.001, seqtest.DNA), target)
		spanned := 0
		for _, chain := range chains {
			spanned += chain.Matches[len(chain.Matches)-1].QueryEnd() - int(chain.Matches[0].Query)
		}
		if hits > 2000 || spanned > 3*len(target) {
			t.Errorf("period %d: 300 edits give %d hits, and chains over %d letters", period, hits, spanned)
		}
	}
}

func TestCommonPrefixAndSuffix(t *testing.T) {
	a := seqtest.New(1).Random(30, seqtest.DNA)
	for at := range a {
		b := slices.Clone(a)
		b[at] = UnknownInQuery
		if prefix, suffix := CommonPrefix(a, b), CommonSuffix(a, b); prefix != at || suffix != len(a)-at-1 {
			t.Errorf("a difference at %d leaves %d and %d", at, prefix, suffix)
		}
		if CommonPrefix(a, a[:at]) != at || CommonSuffix(a[at:], a) != len(a)-at {
			t.Errorf("the shorter sequence, cut at %d, does not end the count", at)
		}
	}
}
