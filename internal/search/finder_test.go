package search

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func codes(rule seqcode.Rule, text []byte) []byte {
	var seq seqcode.Seq
	seq.Encode(rule, text)
	return seq.Codes()
}

func reverseComplement(pattern []byte) (other []byte) {
	for _, letter := range slices.Backward(pattern) {
		other = append(other, "TGCANYR"[strings.IndexByte("ACGTNRY", letter)])
	}
	return other
}

func hammingEnds(target, query []byte, relation seqcode.Relation) []naive.Placement {
	ends := make([]naive.Placement, len(target)+1)
	for end := range ends {
		p := naive.Placement{Start: end - len(query), End: end}
		for i := len(query) - 1; i >= 0; i-- {
			if p.Start >= 0 && relation.Matches(target[p.Start+i], query[i]) {
				p.Path.Prepend(dp.Equal, 1)
			} else {
				p.Path.Prepend(dp.Substitute, 1)
				p.Distance++
			}
		}
		ends[end] = p
	}
	return ends
}

// plainSites applies the definition of a site to a full table. A circle is written out many times.
func plainSites(s Settings, target, pattern []byte) (sites []naive.Placement) {
	relation := []seqcode.Relation{seqcode.Equal, seqcode.Overlap, seqcode.Subset, seqcode.Equal}[s.Rule]
	text, from, to := target, 0, len(target)+1
	if s.Circular && len(target) > 0 {
		turns := 2*len(pattern)/len(target) + 1
		text = bytes.Repeat(target, 2*turns+2)
		from = turns*len(target) + len(pattern)
		to = from + len(target)
	}
	ends := hammingEnds(codes(s.Rule, text), codes(s.Rule, pattern), relation)
	if !s.Hamming {
		ends = naive.LevenshteinEnds(codes(s.Rule, text), codes(s.Rule, pattern), relation, true)
	}
	level := !slices.ContainsFunc(ends[from:to], func(p naive.Placement) bool { return p.Distance != ends[from].Distance })
	for first := from; first < to; first++ {
		distance, last := ends[first].Distance, first
		for last+1 < len(ends) && last+1-first < to-from && ends[last+1].Distance == distance {
			last++
		}
		falls := first == 0 || ends[first-1].Distance > distance
		rises := last+1 == len(ends) || ends[last+1].Distance > distance
		switch {
		case distance > s.Limit || distance >= len(pattern):
		case s.Hamming || distance == 0:
			sites = append(sites, ends[first])
		case falls && rises || level && first == from:
			sites = append(sites, naive.BestEnd(ends[first:last+1]))
		}
	}
	return sites
}

func plainSearch(s Settings, targets, patterns [][]byte) (rows []string) {
	var sites []Site
	for t, target := range targets {
		for p, pattern := range patterns {
			for side, strand := range [][]byte{pattern, reverseComplement(pattern)} {
				for _, found := range plainSites(s, target, strand) {
					if start := found.Start; side == 0 || s.BothStrands {
						if s.Circular {
							start %= len(target)
						}
						sites = append(sites, Site{p, t, side == 1, found.Distance, start, start + found.End - found.Start, found.Path})
					}
				}
			}
		}
	}
	for _, site := range sites {
		if !s.Best || !slices.ContainsFunc(sites, func(o Site) bool { return o.Pattern == site.Pattern && o.Distance < site.Distance }) {
			rows = append(rows, fmt.Sprint(site))
		}
	}
	return rows
}

func search(ctx context.Context, f *Finder, targets [][]byte) (rows []string, err error) {
	if target, at := f.Load(targets); at >= 0 {
		return nil, fmt.Errorf("letter %d of target %d refused", at, target)
	}
	var places [][]int
	err = f.Find(ctx, func(site *Site) bool {
		rows, places = append(rows, fmt.Sprint(*site)), append(places, []int{site.Target, site.Pattern, site.Start, site.End})
		return true
	})
	if err == nil && !slices.IsSortedFunc(places, slices.Compare) {
		err = errors.New("the sites are out of order")
	}
	return rows, err
}

// A long pattern makes the slabs small, so that sites have to wait from one to the next.
func TestSitesStayInOrderAcrossSlabs(t *testing.T) {
	for seed := range uint64(4) {
		source := seqtest.New(seed)
		settings := Settings{BothStrands: true, Limit: 4, Circular: seed%2 == 1, Memory: 1 << 20}
		targets, patterns := [][]byte{source.Random(1500, seqtest.DNA)}, [][]byte{source.Random(7, seqtest.DNA)}
		f := New(settings)
		f.Add(patterns[0])
		f.Add(source.Random(5000, seqtest.DNA))
		got, err := search(t.Context(), f, targets)
		want := plainSearch(settings, targets, patterns)
		if err != nil || len(got) < 200 || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("seed %d: %d sites, want %d; error %v", seed, len(got), len(want), err)
		}
	}
}

// scenario has one long target, many short ones or a few tiny ones, and patterns taken from them.
func scenario(source seqtest.Source) (s Settings, targets, patterns [][]byte) {
	alphabet := []string{seqtest.DNA, seqtest.DNA, "AT", "ACGTACGTACGTNRY"}[source.IntN(4)]
	shape := [][2]int{{1, 2500}, {30, 100}, {3, 12}}[source.IntN(3)]
	for range shape[0] {
		length := source.IntN(shape[1] + 1)
		if source.IntN(4) == 0 {
			targets = append(targets, source.Tandem(length, 1+source.IntN(3), alphabet))
		} else {
			targets = append(targets, source.Random(length, alphabet))
		}
	}
	for range 1 + source.IntN(3) {
		circle := append(slices.Repeat(targets[source.IntN(len(targets))], 2), 'A')
		from := max(0, len(circle)/2-source.IntN(1+len(circle)/2)*source.IntN(2)-source.IntN(9))
		piece := circle[from:min(len(circle), from+[]int{2, 6, 12, 23, 23, 70}[source.IntN(6)])]
		patterns = append(patterns, append(source.Mutate(piece, 0.1, alphabet), source.Random(1, alphabet)...))
	}
	one := func(in int) bool { return source.IntN(in) == 0 }
	return Settings{
		Rule: seqcode.Rule(source.IntN(4)), BothStrands: one(2), Limit: source.IntN(8),
		Hamming: one(4), Best: one(5), Circular: one(3), Memory: 1 << 20,
	}, targets, patterns
}

func TestSitesMatchTheDefinitionHoweverTheTextIsCut(t *testing.T) {
	for seed := range seqtest.Seeds(120) {
		source := seqtest.New(seed)
		settings, targets, patterns := scenario(source)
		want := plainSearch(settings, targets, patterns)
		slices.Sort(want)
		var ordered []string
		simdtest.EachLevel(t, func(t *testing.T) {
			for threads, blockSize := range []int{0, 1 + source.IntN(40), 1200} {
				settings.Threads = threads + 1
				f := New(settings)
				f.blockSize = blockSize
				for _, pattern := range patterns {
					f.Add(pattern)
				}
				got, err := search(t.Context(), f, targets)
				if ordered == nil {
					ordered = got
				}
				if err != nil || !slices.Equal(got, ordered) || !slices.Equal(slices.Sorted(slices.Values(got)), want) {
					t.Fatalf("seed %d, blocks of %d, %+v: %v\n got %v\nwant %v", seed, blockSize, settings, err, got, want)
				}
			}
		})
	}
}

func TestLongPatternsMatchTheDefinition(t *testing.T) {
	source := seqtest.New(1)
	pattern := source.Random(700, seqtest.DNA)
	target := slices.Concat(source.Mutate(pattern, 0.03, seqtest.DNA), source.Random(4000, seqtest.DNA), reverseComplement(source.Mutate(pattern, 0.05, seqtest.DNA)))
	settings := Settings{BothStrands: true, Limit: 50}
	f := New(settings)
	f.Add(pattern)
	got, err := search(t.Context(), f, [][]byte{target})
	if want := plainSearch(settings, [][]byte{target}, [][]byte{pattern}); err != nil || len(got) < 2 || !slices.Equal(got, want) {
		t.Errorf("%v\n got %v\nwant %v", err, got, want)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := New(Settings{Limit: 1})
	f.Add([]byte("GATTACA"))
	if _, err := search(ctx, f, [][]byte{[]byte("GATTACA")}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
