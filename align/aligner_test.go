package align_test

import (
	"errors"
	"testing"

	bioalign "github.com/biogo/biogo/align"
	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// biogoDistance is the Levenshtein distance by biogo's Needleman–Wunsch.
func biogoDistance(t *testing.T, target, query []byte) (distance int) {
	t.Helper()
	unitCosts := make(bioalign.NW, alphabet.DNAgapped.Len())
	for i := range unitCosts {
		unitCosts[i] = []int{-1, -1, -1, -1, -1}
		unitCosts[i][i] = 0
	}
	pieces, err := unitCosts.Align(
		linear.NewSeq("target", alphabet.BytesToLetters(target), alphabet.DNAgapped),
		linear.NewSeq("query", alphabet.BytesToLetters(query), alphabet.DNAgapped))
	if err != nil {
		t.Fatal(err)
	}
	for _, piece := range pieces {
		distance -= piece.(interface{ Score() int }).Score()
	}
	return distance
}

func TestDistanceAgreesWithBiogo(t *testing.T) {
	for seed := range seqtest.Seeds(100) {
		target, query := seqtest.New(seed).Pair(10+int(seed)*7, seqtest.DNA)
		query = append(query, 'A') // biogo cannot take an empty sequence
		if got, want := align.Distance(target, query), biogoDistance(t, target, query); got != want {
			t.Fatalf("seed %d: distance %d, biogo has %d", seed, got, want)
		}
	}
}

// The level decides which method takes a pair.
func TestReusedAlignerAllocatesNothingForADistance(t *testing.T) {
	simdtest.EachLevel(t, checkReusedAlignerAllocatesNothing)
}

func checkReusedAlignerAllocatesNothing(t *testing.T) {
	source := seqtest.New(1)
	genome := source.Random(60_000, seqtest.DNA)
	aligner, err := align.New(align.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for name, pair := range map[string][2][]byte{
		"similar":        {genome[:150], source.Mutate(genome[:150], 0.02, seqtest.DNA)},
		"amplicon":       {genome[:1000], source.Mutate(genome[:1000], 0.09, seqtest.DNA)},
		"read":           {genome[:10_000], source.Mutate(genome[:10_000], 0.1, seqtest.DNA)},
		"sparse":         {genome, source.Mutate(genome[200:], 0.002, seqtest.DNA)},
		"windows":        {genome, source.Mutate(genome, 0.09, seqtest.DNA)},
		"unrelated":      {genome[:12_000], genome[12_000:24_000]},
		"long unrelated": {genome[:30_000], genome[30_000:]},
	} {
		allocations := testing.AllocsPerRun(1, func() {
			if _, err := aligner.Distance(t.Context(), pair[0], pair[1]); err != nil {
				t.Fatal(err)
			}
		})
		if allocations != 0 {
			t.Errorf("%s: %v allocations", name, allocations)
		}
	}
}

func TestZeroAlignerIsGlobalLevenshtein(t *testing.T) {
	target, query := []byte("GATTACA"), []byte("GATCA")
	if got, err := new(align.Aligner).Distance(t.Context(), target, query); err != nil || got.Distance != 2 {
		t.Errorf("%+v, error %v", got, err)
	}
	if got, err := new(align.Aligner).Align(t.Context(), target, query); err != nil || got.CIGAR.String() != "2=1D1=1D2=" {
		t.Errorf("%+v, error %v", got, err)
	}
	var limited align.Aligner
	limited.SetMaxDistance(align.AtMost(1))
	if got, err := limited.Distance(t.Context(), target, query); err != nil || got.Found {
		t.Errorf("within 1: %+v, error %v", got, err)
	}
}

func TestCommonSubsequenceWithTheWrongTarget(t *testing.T) {
	whole := align.Align([]byte("GATTACA"), []byte("GATCA"))
	later := whole
	later.TargetStart, later.TargetEnd = 4, 11
	if none, early := whole.CommonSubsequence(nil), later.CommonSubsequence([]byte("GAT")); none != nil || early != nil {
		t.Errorf("%q without a target, and %q from one that ends before the start", none, early)
	}
	if got := whole.CommonSubsequence([]byte("GAT")); string(got) != "GAGTG" {
		t.Errorf("%q from a short target, which is read as a circle", got)
	}
}

func TestCIGARsSurviveLaterCalls(t *testing.T) {
	aligner, err := align.New(align.Options{})
	if err != nil {
		t.Fatal(err)
	}
	first, _ := aligner.Align(t.Context(), []byte("GATGCA"), []byte("GATCA"))
	second, _ := aligner.Align(t.Context(), []byte("GCAAT"), []byte("GCAAAT"))
	longer := append(first.CIGAR, align.Run{Len: 9, Op: align.OpDelete}) //nolint:gocritic // appending must not reach the next CIGAR
	if first.CIGAR.String() != "3=1D2=" || second.CIGAR.String() != "2=1I3=" || longer.String() != "3=1D2=9D" {
		t.Errorf("CIGARs %v, %v and %v", first.CIGAR, second.CIGAR, longer)
	}
}

func TestNewRefusesOptionsWithoutMeaning(t *testing.T) {
	for _, options := range []align.Options{
		{Metric: 99}, {Mode: 99}, {Match: 99}, {MaxDistance: align.AtMost(-1)}, {Threads: -1}, {MaxMemory: -1}, {Mode: align.Local},
	} {
		if _, err := align.New(options); err == nil {
			t.Errorf("no error for %+v", options)
		}
	}
}

func TestLetterErrorNamesThePlace(t *testing.T) {
	aligner, err := align.New(align.Options{Match: align.MatchIUPAC})
	if err != nil {
		t.Fatal(err)
	}
	_, err = aligner.Distance(t.Context(), []byte("ACGT"), []byte("ACJT"))
	if got, ok := errors.AsType[*align.LetterError](err); !ok || *got != (align.LetterError{InQuery: true, Position: 2, Letter: 'J'}) {
		t.Errorf("error %v", err)
	}
}
