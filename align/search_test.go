package align_test

import (
	"context"
	"errors"
	"fmt"
	"log"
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
