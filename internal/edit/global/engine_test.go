package global

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

var firstSeed = flag.Uint64("seed", 0, "added to every seed, to try other pairs")

func TestShortPairs(t *testing.T) {
	var trials []*trial
	for seed := range seqtest.Seeds(1500) {
		trials = append(trials, seededTrial(*firstSeed+seed, int(seed/6%140)))
	}
	checkAll(t, trials)
}

func TestLengthsAroundEveryBoundary(t *testing.T) {
	var trials []*trial
	for _, boundary := range []int{64, 128, 192, 256, 448, 512, 576, 1024, 1536, 2048} {
		for i := range int(seqtest.Seeds(24)) {
			trials = append(trials, seededTrial(*firstSeed+uint64(100*boundary+i/3+6*(i%3)), boundary-1+i%3))
		}
	}
	checkAll(t, trials)
}

func TestLongPairs(t *testing.T) {
	var trials []*trial
	for seed := range seqtest.Seeds(18) {
		trials = append(trials, seededTrial(*firstSeed+seed, 2500+200*int(seed)))
	}
	checkAll(t, trials)
}

// A gap and its way back that cost about what package band128 can prove, on either side of the diagonal.
func TestDetoursAtTheEdgeOfBand128(t *testing.T) {
	var trials []*trial
	for seed := range seqtest.Seeds(160) {
		source, out := seqtest.New(*firstSeed+seed), 50+int(seed/2%20)
		middle := source.Random(300, seqtest.DNA)
		target := slices.Concat(source.Random(out, "AC"), middle)
		query := slices.Concat(middle, source.Random(max(out+source.IntN(24)-12, 0), "GT"))
		if seed%2 == 0 {
			target, query = query, target
		}
		trials = append(trials, newTrial(fmt.Sprint("seed ", *firstSeed+seed), seqcode.DNA, target, query))
	}
	checkAll(t, trials)
}

// Edits that come only at the end make the band of package antidiag too narrow, so that its score is just a bound.
func TestBurstsAtTheEnd(t *testing.T) {
	var trials []*trial
	for i, shape := range []struct {
		rate        float64
		start, tail int
	}{{0.02, 1100, 700}, {0.1, 1100, 900}, {0.22, 5150, 900}} {
		source := seqtest.New(*firstSeed + uint64(i))
		start := source.Random(shape.start, seqtest.DNA)
		target := slices.Concat(start, source.Random(shape.tail, "AC"))
		query := slices.Concat(source.Mutate(start, shape.rate, seqtest.DNA), source.Random(shape.tail, "GT"))
		trials = append(trials, longTrial(t, fmt.Sprint(shape), seqcode.DNA, target, query, 2200))
	}
	checkAll(t, trials)
}

// Like virus genomes: few edits, ragged ends, runs of N, and now and then a gap or a repeat.
func TestSparsePairs(t *testing.T) {
	var trials []*trial
	for seed := range seqtest.Seeds(30) {
		source, alphabet := seqtest.New(*firstSeed+seed), dptest.AlphabetOf(seed)
		genome := slices.Concat(source.Random(4000, seqtest.DNA), source.Tandem(int(seed%3)*700, 1+source.IntN(60), seqtest.DNA), source.Random(4000, seqtest.DNA))
		sample := func() []byte {
			seq := source.Mutate(genome[source.IntN(80):len(genome)-source.IntN(80)], 0.002, alphabet.Letters)
			for range source.IntN(4) {
				seq = source.Rearrange(seq, 200, "ACGTN")
			}
			return seq
		}
		trials = append(trials, longTrial(t, fmt.Sprint("seed ", *firstSeed+seed), alphabet.Rule, sample(), sample(), 1500))
	}
	checkAll(t, trials)
}

func TestPairsThatNeedALowerBoundOrAChain(t *testing.T) {
	source := seqtest.New(*firstSeed)
	genome := source.Random(42_000, seqtest.DNA)
	noisy := source.Rearrange(source.Mutate(genome, 0.095, seqtest.DNA), 150, "ACGTN")
	gapped := source.Mutate(slices.Concat(genome[:2000], genome[4500:18_000], source.Random(1500, seqtest.DNA), genome[18_000:24_000]), 0.01, seqtest.DNA)
	checkAll(t, []*trial{
		longTrial(t, "even noise", seqcode.DNA, genome, noisy, 4300),
		longTrial(t, "long gaps", seqcode.DNA, genome[:24_000], gapped, 4500),
	})
}

// Gaps of every size in both directions, near and far apart, with copies of what lies beside them.
func TestLowerBoundAcrossGapsAndRepeats(t *testing.T) {
	for seed := range seqtest.Seeds(40) {
		source, alphabet := seqtest.New(*firstSeed+seed), dptest.AlphabetOf(seed)
		target := slices.Concat(source.Random(5000, seqtest.DNA), source.Tandem(int(seed%3)*600, 1+source.IntN(300), seqtest.DNA), source.Random(3000, seqtest.DNA))
		query := source.Mutate(target, []float64{0.001, 0.01, 0.04, 0.09}[seed%4], alphabet.Letters)
		for range 1 + source.IntN(4) {
			query = source.Rearrange(query, 30<<source.IntN(5), "ACGTN")
		}
		tr := longTrial(t, fmt.Sprint("seed ", *firstSeed+seed), alphabet.Rule, target, query, 2600)
		var e Engine
		for _, upper := range []int{tr.distance, tr.distance + 1 + source.IntN(3000)} {
			p := tr.problem
			p.Threads = 1 + int(seed%2)
			e.band.Reset(&p)
			if _, err := e.band.EstimateToEnd(t.Context()); err != nil {
				t.Fatal(err)
			}
			if err := e.lower.Compute(t.Context(), &p, upper); err != nil {
				t.Fatal(err)
			}
			distance, found, err := e.band.Solve(t.Context(), upper, &e.lower.Chains)
			if err != nil || !found || distance != tr.distance {
				t.Fatalf("%s, within %d: distance %d, found %v, error %v; want %d", tr.name, upper, distance, found, err, tr.distance)
			}
			c := dp.Cursor{Row: p.Query.Len(), Column: p.Target.Len(), Score: distance}
			err = e.band.Trace(t.Context(), nil, &c)
			if c.Edit(dp.Delete, c.Column); err != nil || !slices.Equal(c.Path, tr.path) {
				t.Fatalf("%s, within %d: the path is not the textbook one; error %v", tr.name, upper, err)
			}
		}
	}
}

// Bands wide enough for the bit-sliced kernel and for threads.
func TestWideBands(t *testing.T) {
	source := seqtest.New(*firstSeed)
	target, query := source.Random(12_000, seqtest.DNA), source.Random(9000, seqtest.DNA)
	withN := slices.Concat(target[:4000], bytes.Repeat([]byte("N"), 300), source.Mutate(target[4300:], 0.01, "ACGTN"))
	checkAll(t, []*trial{
		newTrial("unrelated", seqcode.DNA, target, query),
		newTrial("N in the target", seqcode.DNA, withN, query),
		newTrial("N in the query", seqcode.QueryIUPAC, query, withN),
		newTrial("N that matches", seqcode.IUPAC, withN, query),
		newTrial("short query", seqcode.DNA, source.Random(40_000, seqtest.DNA), query[:600]),
		newTrial("short target", seqcode.DNA, query[:600], source.Random(40_000, seqtest.DNA)),
	})
}

func TestCancellingStopsALongPair(t *testing.T) {
	source := seqtest.New(1)
	p := dptest.New(seqcode.DNA, source.Random(40_000, seqtest.DNA), source.Random(40_000, seqtest.DNA))
	for p.Threads = 1; p.Threads <= 2; p.Threads++ {
		ctx, cancel := context.WithCancel(t.Context())
		reports := 0
		p.Progress = func(float64) { reports++; cancel() }
		err := new(Engine).Solve(ctx, p, new(dp.Solution))
		if cancel(); !errors.Is(err, context.Canceled) || reports > 3 {
			t.Errorf("%d threads: error %v after %d reports of progress", p.Threads, err, reports)
		}
	}
}
