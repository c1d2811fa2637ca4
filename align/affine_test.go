package align_test

import (
	"slices"
	"strings"
	"testing"

	biogo "github.com/biogo/biogo/align"
	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func affineAligner(t *testing.T, mode align.Mode, penalties align.Penalties) *align.Aligner {
	t.Helper()
	aligner, err := align.New(align.Options{Metric: align.Affine, Mode: mode, Penalties: penalties})
	if err != nil {
		t.Fatal(err)
	}
	return aligner
}

func TestPenaltiesWithoutAMeaningAreRefused(t *testing.T) {
	for _, c := range []struct {
		mode align.Mode
		set  [4]int
		want string
	}{
		{align.Global, [4]int{0, 6, 2, 2}, "mismatch penalty is 0"},
		{align.Global, [4]int{-4, 6, 2, 2}, "without a minus sign"},
		{align.Infix, [4]int{4, -1, 2, 2}, "gap open penalty is -1"},
		{align.Global, [4]int{4, 6, 0, 2}, "gap extend penalty is 0"},
		{align.Global, [4]int{4, 1_000_001, 2, 2}, "at most 1000000"},
		{align.Local, [4]int{4, 6, 2, 0}, "match score is 0"},
		{align.Overlap, [4]int{4, 6, 2, 1_000_001}, "at most 1000000"},
	} {
		penalties := align.Penalties{Mismatch: c.set[0], GapOpen: c.set[1], GapExtend: c.set[2], MatchScore: c.set[3]}
		_, err := align.New(align.Options{Metric: align.Affine, Mode: c.mode, Penalties: penalties})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v in %v mode: error %v, want %q", penalties, c.mode, err, c.want)
		}
	}
}

func TestAffineSimilarity(t *testing.T) {
	for _, c := range []struct {
		mode          align.Mode
		mismatch      int
		target, query string
		want          float64
	}{
		{align.Global, 4, "", "", 1},
		{align.Global, 4, "AAAA", "CC", 0},
		{align.Global, 4, "AAAACGT", "CGT", 12.0 / 26},    // three mismatches and a gap of four
		{align.Global, 9, "ACGTA", "ACCTA", 23.0 / 32},    // two gaps of five
		{align.Infix, 4, "TTTTACTTTT", "AG", 4.0 / 8},     // two mismatches
		{align.Infix, 4, "TTACGTATT", "ACCTA", 12.0 / 16}, // a gap of five
		{align.Prefix, 4, "", "ACG", 0},
		{align.Local, 4, "TTTTACGTTTT", "CCACG", 6.0 / 10},
		{align.Local, 4, "AAAA", "CCCC", 0},
		{align.Local, 4, "AAAA", "", 0},
		{align.Overlap, 4, "", "", 1},
	} {
		aligner := affineAligner(t, c.mode, align.Penalties{Mismatch: c.mismatch, GapOpen: 6, GapExtend: 2, MatchScore: 2})
		if got, err := aligner.Distance(t.Context(), []byte(c.target), []byte(c.query)); err != nil || got.Similarity != c.want {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestAffineDistanceAllocatesNothing(t *testing.T) {
	source := seqtest.New(1)
	target := source.Random(1500, seqtest.DNA)
	queries := [][]byte{source.Mutate(target, 0.002, seqtest.DNA), source.Mutate(target, 0.15, seqtest.DNA)}
	for mode := range align.Overlap + 1 {
		aligner := affineAligner(t, mode, align.Penalties{})
		compare := func() {
			for _, query := range queries {
				if _, err := aligner.Distance(t.Context(), target, query); err != nil {
					t.Fatal(err)
				}
			}
		}
		if compare(); testing.AllocsPerRun(2, compare) != 0 {
			t.Errorf("%v mode allocates", mode)
		}
	}
}

func biogoLocalScore(t *testing.T, p align.Penalties, target, query []byte) int {
	t.Helper()
	oracle := biogo.SWAffine{GapOpen: -p.GapOpen}
	for i := range alphabet.DNAgapped.Len() {
		row := slices.Repeat([]int{-p.Mismatch}, alphabet.DNAgapped.Len())
		if row[0], row[i] = -p.GapExtend, p.MatchScore; i == 0 {
			row = slices.Repeat([]int{-p.GapExtend}, len(row))
		}
		oracle.Matrix = append(oracle.Matrix, row)
	}
	convert := func(seq []byte) *linear.Seq {
		return linear.NewSeq("", alphabet.BytesToLetters(seq), alphabet.DNAgapped)
	}
	pieces, err := oracle.Align(convert(target), convert(query))
	if err != nil {
		t.Fatal(err)
	}
	score := 0
	for _, piece := range pieces {
		score += piece.(interface{ Score() int }).Score()
	}
	return score
}

func TestLocalScoresAgreeWithBiogo(t *testing.T) {
	for _, penalties := range []align.Penalties{align.DefaultPenalties(), {Mismatch: 3, GapOpen: 5, GapExtend: 2, MatchScore: 1}} {
		aligner := affineAligner(t, align.Local, penalties)
		for seed := range seqtest.Seeds(150) {
			target, query := seqtest.New(seed).Pair(20+int(seed), "acgt")
			got, err := aligner.Distance(t.Context(), target, query)
			if want := biogoLocalScore(t, penalties, target, query); err != nil || got.Score != want {
				t.Errorf("seed %d, %+v: score %d, %v; want %d", seed, penalties, got.Score, err, want)
			}
		}
	}
}
