package align_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
)

func ExampleSearcher() {
	searcher, err := align.NewSearcher(align.SearchOptions{MaxDistance: 1, Match: align.MatchQueryIUPAC, BothStrands: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := searcher.AddPattern([]byte("GATYACA")); err != nil {
		log.Fatal(err)
	}
	for site, err := range searcher.Search(context.Background(), []byte("CCGATTACACCCCTGTATCCC")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(site.TargetStart, site.TargetEnd, site.Strand, site.Distance, site.CIGAR)
	}
	// Output:
	// 2 9 + 0 7=
	// 13 19 - 1 3=1I3=
}

func ExampleSearcher_pam() {
	searcher, err := align.NewSearcher(align.SearchOptions{MaxDistance: 1, BothStrands: true, PAMs: []string{"NGG", "NAG"}})
	if err != nil {
		log.Fatal(err)
	}
	if err := searcher.AddPattern([]byte("GACGTTAGCC")); err != nil {
		log.Fatal(err)
	}
	// The second copy of the guide has no PAM.
	target := []byte("TTGACGTTAGCCTGGTTGACGTTAGCCTCATTGACGTAAGCCCAGTT")
	for site, err := range searcher.Search(context.Background(), target) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(string(target[site.TargetStart:site.TargetEnd]), site.PAM, site.Distance, site.CIGAR)
	}
	// Output:
	// GACGTTAGCCTGG 0 0 13=
	// GACGTAAGCCCAG 1 1 5=1X7=
}

func starts(t *testing.T, searcher *align.Searcher, target string, inside func()) (all []int) {
	t.Helper()
	for site, err := range searcher.Search(t.Context(), []byte(target)) {
		if err != nil {
			t.Fatal(err)
		}
		inside()
		all = append(all, site.TargetStart)
	}
	return all
}

func TestTheZeroSearcherFindsExactOccurrences(t *testing.T) {
	var searcher align.Searcher
	if got := starts(t, &searcher, "GATTACA", func() {}); got != nil {
		t.Errorf("without patterns: got %v", got)
	}
	if err := searcher.AddPattern([]byte("A")); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(starts(t, &searcher, "GATTACA", func() {})); got != "[1 4 6]" {
		t.Errorf("got %v", got)
	}
}

func TestASearchInsideAnotherLeavesItAlone(t *testing.T) {
	var searcher align.Searcher
	if err := searcher.AddPattern([]byte("GA")); err != nil {
		t.Fatal(err)
	}
	var inner []int
	outer := starts(t, &searcher, "GATTGACCGA", func() {
		inner = starts(t, &searcher, "TTTGACC", func() {})
		if err := searcher.AddPattern([]byte("CC")); err != nil {
			t.Fatal(err)
		}
	})
	if got := fmt.Sprint(outer, inner); got != "[0 4 8] [3 5 5]" {
		t.Errorf("got %v", got)
	}
}

func TestACloneTakesPatternsOfItsOwn(t *testing.T) {
	var searcher align.Searcher
	if err := searcher.AddPattern([]byte("GA")); err != nil {
		t.Fatal(err)
	}
	clone := searcher.Clone(0)
	if err := errors.Join(clone.AddPattern([]byte("TT")), searcher.AddPattern([]byte("CC"))); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(starts(t, &searcher, "GATTCC", func() {}), starts(t, clone, "GATTCC", func() {})); got != "[0 4] [0 2]" {
		t.Errorf("got %v", got)
	}
}

func TestNewSearcherRefusesOptionsWithoutMeaning(t *testing.T) {
	for want, options := range map[string]align.SearchOptions{
		"not both":                     {Best: true, BestPerTarget: true},
		"a PAM is empty":               {PAMs: []string{"NGG", ""}},
		`letter 4 of the PAM "NGG,NA"`: {PAMs: []string{"NGG,NA"}},
		`letter 1 of the PAM "XGG"`:    {PAMs: []string{"XGG"}},
	} {
		if _, err := align.NewSearcher(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

func TestSearcherSaysWhereABadLetterIs(t *testing.T) {
	for _, options := range []align.SearchOptions{{Match: align.MatchIUPAC, Circular: true, MaxDistance: 2}, {BothStrands: true}} {
		searcher, err := align.NewSearcher(options)
		if err != nil {
			t.Fatal(err)
		}
		letter, ok := errors.AsType[*align.LetterError](searcher.AddPattern([]byte("ACE")))
		if !ok || *letter != (align.LetterError{InQuery: true, Position: 2, Letter: 'E'}) {
			t.Errorf("%+v: pattern: %v", options, letter)
		}
		if err := searcher.AddPattern([]byte("ACG")); err != nil {
			t.Fatal(err)
		}
		var outcomes []string
		for site, err := range searcher.Search(t.Context(), []byte("TTTT"), nil, []byte("AQCGX")) {
			outcomes = append(outcomes, fmt.Sprint(site.Target, err))
		}
		if want := "[2 letter 2 of the target is 'Q', which is no nucleotide code]"; fmt.Sprint(outcomes) != want {
			t.Errorf("%+v: got %v", options, outcomes)
		}
	}
}

func TestSearcherCanBeLeftEarlyAndGivenMorePatterns(t *testing.T) {
	searcher, err := align.NewSearcher(align.SearchOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for _, pattern := range []string{"GG", "TT", "AA"} {
		for site, err := range searcher.Search(t.Context(), []byte("AATTTT")) {
			if got = append(got, site.Pattern, site.TargetStart); err == nil {
				break
			}
		}
		if err := searcher.AddPattern([]byte(pattern)); err != nil {
			t.Fatal(err)
		}
	}
	if fmt.Sprint(got) != "[1 2]" {
		t.Errorf("got %v", got)
	}
}

func TestCommonSubsequenceCrossesTheOrigin(t *testing.T) {
	site := align.Alignment{TargetStart: 8, TargetEnd: 13, CIGAR: align.CIGAR{{Len: 5, Op: align.OpMatch}}}
	if got := site.CommonSubsequence([]byte("TTCAAAAAGA")); string(got) != "GATTC" {
		t.Errorf("got %q", got)
	}
}
