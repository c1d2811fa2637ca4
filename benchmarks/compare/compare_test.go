package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestAnswersAreReadInThePeersOrder(t *testing.T) {
	const sites = "query\tdistance\n2\t3\n0\t0\n2\t1\n0\t2\n"
	for name, c := range map[string]struct {
		read   answerReader
		output string
		want   []int32
	}{
		"column":    {column("distance"), sites, []int32{3, 0, 1, 2}},
		"search":    {bestSites, sites, []int32{0, noSite, 1}},
		"matrix":    {lowerTriangle, "   3\n0         \n1          7\n2          8 9\n", []int32{7, 8, 9}},
		"no column": {column("score"), sites, nil},
		"no rows":   {column("distance"), "distance\n", nil},
		"no number": {lowerTriangle, "2\n0\n1 NA\n", nil},
	} {
		if got, err := c.read(c.output, 3); !slices.Equal(got, c.want) || (err != nil) != (c.want == nil) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, c.want)
		}
	}
}

func TestAgreementIsPairByPair(t *testing.T) {
	ours := []int32{1, 2, 3}
	for _, c := range []struct {
		theirs         []int32
		stopped, agree bool
	}{
		{[]int32{1, 2, 3}, false, true},
		{[]int32{1, 3, 2}, false, false},
		{[]int32{1, 2}, false, false},
		{[]int32{1, 2}, true, true},
		{[]int32{1, 3}, true, false},
		{[]int32{1, 2, 3, 4}, true, false},
	} {
		if err := agree(ours, c.theirs, c.stopped); (err == nil) != c.agree {
			t.Errorf("%v, stopped %v: got %v", c.theirs, c.stopped, err)
		}
	}
}

var (
	narrowLoss = result{
		ours: timing{elapsed: 1001 * time.Millisecond, peakKiB: 2048}, theirs: timing{elapsed: time.Second, peakKiB: 1024},
		peer: edlib, pairs: 4, checked: 4,
	}
	peerStopped = result{
		ours: timing{elapsed: 50 * time.Millisecond, peakKiB: 2048}, theirs: timing{elapsed: 2 * time.Second, stopped: true},
		peer: edlib, pairs: 4, checked: 1,
	}
)

func TestCellsShowLossesAndLimits(t *testing.T) {
	for r, want := range map[result]string{
		narrowLoss:  "1.0 s|2 MB|edlib|1.0 s|1 MB|**0.99×**|all",
		peerStopped: "50 ms|2 MB|none finished|more than 2.0 s||more than 40×|the first 1 of 4",
	} {
		if got := strings.Join(r.cells(), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSubstitutionsAreThoseOfPrimaryLinesBetweenBases(t *testing.T) {
	const paf = "q*1\ttp:A:P\tcs:Z::5*ag:3*an*ct+a\trl:i:0\nq\ttp:A:S\tcs:Z:*ag\nq\ttp:A:I\tcs:Z:*gt\n"
	if got := substitutionsIn(paf); got != 3 {
		t.Errorf("got %d, want 3", got)
	}
}
