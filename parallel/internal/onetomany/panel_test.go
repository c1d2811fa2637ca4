package onetomany

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// panelCase is a family of sequences, with outliers in length and divergence, and options to compare it under.
type panelCase struct {
	targets, queries [][]byte
	options          align.Options
	minSimilarity    float64
}

var otherStrand = strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A")

func newPanelCase(source seqtest.Source) panelCase {
	pick := func(values ...int) int { return values[source.IntN(len(values))] }
	length, alphabet := pick(3, 24, 24, 70, 200, 450), []string{"ACGT", "AC", "ACGTACGTacguNRYB"}[source.IntN(3)]
	root, rate := source.Random(length, alphabet), float64(pick(1, 5, 15, 40))/100
	c := panelCase{options: align.Options{Match: align.Match(source.IntN(4)), BothStrands: source.IntN(4) == 0}}
	for range pick(1, 5, 100, 256, 257, 600) + 2 {
		seq := source.Mutate(root, rate*float64(pick(0, 1, 1, 1, 1, 1, 2)), alphabet)
		if source.IntN(12) == 0 {
			seq = source.Rearrange(seq, length, alphabet)
		}
		if c.options.BothStrands && source.IntN(3) == 0 {
			seq = []byte(otherStrand.Replace(string(seq)))
			slices.Reverse(seq)
		}
		c.targets = append(c.targets, seq)
	}
	c.queries, c.targets = c.targets[:2], c.targets[2:]
	if source.IntN(3) == 0 {
		c.options.MaxDistance = align.AtMost(source.IntN(2 + int(3*rate*float64(length))))
	}
	if source.IntN(3) == 0 {
		c.minSimilarity = float64(100-source.IntN(2+int(200*rate))) / 100
	}
	return c
}

// oneByOne returns what a plain Aligner finds for the targets from from to to-1.
func (c *panelCase) oneByOne(t *testing.T, query []byte, from, to int) (distances []int32, nearest []Neighbor) {
	t.Helper()
	aligner, err := align.New(c.options)
	if err != nil {
		t.Fatal(err)
	}
	for index := from; index < to; index++ {
		result, err := aligner.Distance(t.Context(), c.targets[index], query)
		if err != nil {
			t.Fatal(err)
		}
		if !result.Found || result.Similarity < c.minSimilarity {
			distances = append(distances, Beyond)
			continue
		}
		distances = append(distances, int32(result.Distance))
		nearest = append(nearest, Neighbor{Index: index, Distance: result.Distance})
	}
	slices.SortStableFunc(nearest, func(a, b Neighbor) int { return a.Distance - b.Distance })
	return distances, nearest
}

func (c *panelCase) check(t *testing.T, source seqtest.Source, seed uint64) {
	t.Helper()
	panel, err := New(c.targets, c.options, c.minSimilarity)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	var scans []*Scan
	for i, query := range c.queries {
		from := i * source.IntN(len(c.targets)/3+1)
		to := len(c.targets) - i*source.IntN(len(c.targets)/3+1)
		scans = append(scans,
			&Scan{Query: query, From: from, To: to, Distances: slices.Repeat([]int32{-7}, to-from)},
			&Scan{Query: query, From: from, To: to, Count: []int{1, 3, 40}[source.IntN(3)]})
	}
	aligner, split := panel.NewAligner(), source.IntN(len(scans))
	if err := errors.Join(aligner.Run(t.Context(), scans[:split]...), aligner.Run(t.Context(), scans[split:]...)); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	for both := range slices.Chunk(scans, 2) {
		all, few := both[0], both[1]
		want, nearest := c.oneByOne(t, all.Query, all.From, all.To)
		if !slices.Equal(all.Distances, want) {
			t.Fatalf("seed %d: distances\n%v, want\n%v", seed, all.Distances, want)
		}
		if nearest = nearest[:min(few.Count, len(nearest))]; !slices.Equal(few.Nearest, nearest) {
			t.Fatalf("seed %d: nearest\n%v, want\n%v", seed, few.Nearest, nearest)
		}
	}
}

func TestPanelAgreesWithSinglePairs(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		for seed := range seqtest.Seeds(150) {
			source := seqtest.New(seed)
			c := newPanelCase(source)
			c.check(t, source, seed)
		}
	})
}

func TestPanelTakesSequencesTooLongForLanes(t *testing.T) {
	source := seqtest.New(1)
	root := source.Random(70_000, seqtest.DNA)
	c := panelCase{
		targets: [][]byte{root[:65_000], root, nil, root[:65_600]},
		queries: [][]byte{root[:65_500], source.Mutate(root, 0.001, seqtest.DNA)},
	}
	c.check(t, source, 1)
}

func TestPanelKeepsAPairExactlyAtTheLeastSimilarity(t *testing.T) {
	for edits := range 101 {
		target, query := slices.Repeat([]byte("A"), 100), slices.Repeat([]byte("A"), 100-edits)
		panel, err := New([][]byte{target, append(target, 'A')}, align.Options{}, float64(100-edits)/100)
		if err != nil {
			t.Fatal(err)
		}
		scan, want := Scan{Query: query, To: 2}, []int32{int32(edits), Beyond}
		if edits == 100 {
			want[1] = 101
		}
		if err := panel.NewAligner().Run(t.Context(), &scan); err != nil || !slices.Equal(scan.Distances, want) {
			t.Errorf("%d edits: error %v, distances %v, want %v", edits, err, scan.Distances, want)
		}
	}
}

func TestPanelErrors(t *testing.T) {
	targets, iupac := [][]byte{[]byte("ACGT"), []byte("AC!T")}, align.Options{Match: align.MatchIUPAC}
	_, err := New(targets, iupac, 0)
	if target, ok := errors.AsType[*Error](err); !ok || target.Target != 1 {
		t.Errorf("a bad letter in target 1 gave %v", err)
	}
	panel, err := New(targets[:1], iupac, 0)
	if err != nil {
		t.Fatal(err)
	}
	aligner, good := panel.NewAligner(), &Scan{Query: targets[0], To: 1}
	err = aligner.Run(t.Context(), good, &Scan{Query: targets[1], To: 1})
	if err == nil || err.Error() != "scan 1: letter 3 of the query is '!', which is no nucleotide code" {
		t.Errorf("a bad letter in the query gave %v", err)
	}
	if err := aligner.Run(t.Context(), &Scan{To: 2}); err == nil {
		t.Error("a range past the last target gave no error")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := aligner.Run(ctx, good); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}
