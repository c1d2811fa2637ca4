package diff_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestAmbiguityIsMissingData(t *testing.T) {
	for seed := range seqtest.Seeds(40) {
		s := seqtest.New(seed)
		left, middle, right := s.Random(1000, seqtest.DNA), s.Random(300, seqtest.DNA), s.Random(1000, seqtest.DNA)
		whole := slices.Concat(left, middle, right)
		// The length of a run of N is a guess.
		for _, length := range []int{1, 100, 290, 300, 303, 2000} {
			masked := slices.Concat(withSNP(left, 900), unknown(length), right)
			inSample, inReference := compare(t, whole, masked), compare(t, masked, whole)
			name := fmt.Sprintf("seed %d, %d N", seed, length)
			expect(t, name+" in the sample", inSample, counts{1, 0, 0, 1})
			expect(t, name+" in the reference", inReference, counts{1, 0, 0, 1})
			if inSample.Ambiguous != 300 || inSample.Matches != 1999 || inReference.Ambiguous != length {
				t.Errorf("%s: %+v in the sample, %+v in the reference", name, inSample.Summary, inReference.Summary)
			}
		}
	}
	s := seqtest.New(1)
	whole := s.Random(2000, seqtest.DNA)
	expect(t, "a scaffold whose contigs overlap", compare(t, whole, slices.Concat(whole[:1020], unknown(100), whole[1000:])), counts{0, 0, 0, 1})
	expect(t, "a scaffold with loose ends", compare(t, whole, slices.Concat(whole[:1000], s.Random(20, seqtest.DNA), unknown(100), s.Random(20, seqtest.DNA), whole[1000:])), counts{0, 0, 0, 1})
	left, right := string(s.Random(100, seqtest.DNA)), string(s.Random(100, seqtest.DNA))
	r := compare(t, []byte(left+"AYGNCUrT"+right), bytes.ToLower([]byte(left+"WAGNXTCT"+right)))
	if len(r.Variants) > 0 || r.Ambiguous != 5 || r.Matches != 203 || r.GapCompressedIdentity() != 1 {
		t.Errorf("codes on either side give %+v", r.Summary)
	}
}

func TestEnds(t *testing.T) {
	for seed := range seqtest.Seeds(100) {
		s := seqtest.New(seed)
		genome := s.Random(2000, seqtest.DNA)
		ragged := compare(t, genome, slices.Concat(s.Random(60, seqtest.DNA), genome[50:1900], unknown(20), s.Random(80, seqtest.DNA)))
		if len(ragged.Variants) > 0 || ragged.ReferenceCovered < 1850 || ragged.ReferenceCovered > 1880 {
			t.Errorf("seed %d: ragged ends give %+v", seed, ragged.Summary)
		}
		expect(t, fmt.Sprint("shorter, seed ", seed), compare(t, genome, genome[1+s.IntN(5):1999-s.IntN(5)]), counts{0, 0, 0, 1})
		expect(t, fmt.Sprint("longer, seed ", seed), compare(t, genome[1+s.IntN(5):1999-s.IntN(5)], genome), counts{0, 0, 0, 1})
		expect(t, fmt.Sprint("first and last base, seed ", seed), compare(t, genome, withSNP(withSNP(genome, 0), 1999)), counts{2, 0, 0, 1})
	}
}

func TestSpacedSNPsNearAnEndAreNoClusterOfErrors(t *testing.T) {
	for seed := range seqtest.Seeds(20) {
		genome := seqtest.New(seed).Random(1000, seqtest.DNA)
		// The sample goes on beyond the reference, whose first letters it has but for the third, fifteenth and twentieth.
		sample := withSNP(withSNP(withSNP(genome, 52), 64), 69)
		expect(t, fmt.Sprint("at the start, seed ", seed), compare(t, genome[50:], sample), counts{2, 0, 0, 1})
		expect(t, fmt.Sprint("at the end, seed ", seed), compare(t, flipped(genome[50:]), sample), counts{2, 0, 0, 1})
	}
}

func TestSNPsBesideAnOriginAreCalled(t *testing.T) {
	const length = 3000
	for seed := range seqtest.Seeds(20) {
		s := seqtest.New(seed)
		genome, origin := s.Random(length, seqtest.DNA), 500+s.IntN(2000)
		reference := newReference(t, diff.Options{}, []byte("ACGT"), genome)
		for _, offset := range []int{-9, -4, -1, 0, 1, 3, 8} {
			// Two SNPs lie beside the reference's origin, and one beside the sample's.
			mutant := withSNP(withSNP(withSNP(genome, (length+offset)%length), (length+offset+2)%length), origin+offset)
			turned := slices.Concat(mutant[origin:], mutant[:origin])
			for _, sample := range [][]byte{turned, flipped(turned)} {
				r := compareWith(t, reference, s.Random(100, seqtest.DNA), sample)
				if !bytes.Equal(apply(genome, r.Variants), mutant) || r.ReferenceCovered != length || r.SampleCovered != length {
					t.Errorf("seed %d, offset %d: %+v, %v", seed, offset, r.Summary, r.Variants)
				}
			}
		}
		ragged := slices.Concat(s.Random(15, seqtest.DNA), genome[origin+15:], genome[:origin-15], s.Random(15, seqtest.DNA))
		expect(t, fmt.Sprint("ragged ends, seed ", seed), compareWith(t, reference, ragged), counts{0, 0, 0, 2})
	}
}

func TestRepeatAtTheStartHasIndelsAndATailHasNone(t *testing.T) {
	middle := "G" + string(seqtest.New(1).Random(500, seqtest.DNA)) + "G"
	with := func(units, tail int) []byte {
		return []byte(strings.Repeat("CA", units) + middle + strings.Repeat("A", tail))
	}
	reference := newReference(t, diff.Options{}, []byte("ACGT"), with(10, 30))
	for units, want := range map[int]diff.Variant{8: {1, 1, "ACAC", ""}, 11: {1, 1, "", "AC"}} {
		for _, sample := range [][]byte{with(units, 20), flipped(with(units, 40))} {
			if got := compareWith(t, reference, sample).Variants; !slices.Equal(got, []diff.Variant{want}) {
				t.Errorf("%d units: got %v, want %v", units, got, want)
			}
		}
	}
}

func TestOverlappingContigs(t *testing.T) {
	s := seqtest.New(1)
	left, right := append(s.Random(999, seqtest.DNA), 'G'), append([]byte("G"), s.Random(999, seqtest.DNA)...)
	with := func(middle string) []byte { return slices.Concat(left, []byte(middle), right) }
	const plain = "CTAAAAAAAACT"
	for _, c := range []struct {
		name, first, second string
		want                counts
		ambiguous           int
	}{
		{"the same SNP", "TTAAAAAAAACT", "TTAAAAAAAACT", counts{1, 0, 0, 2}, 0},
		{"the same deletion", "CTAAAAAACT", "CTAAAAAACT", counts{0, 0, 1, 2}, 0},
		{"the same insertion", "CTAAAAAAAAACT", "CTAAAAAAAAACT", counts{0, 1, 0, 2}, 0},
		{"a SNP in one", "TTAAAAAAAACT", plain, counts{0, 0, 0, 2}, 1},
		{"different SNPs", "TTAAAAAAAACT", "ATAAAAAAAACT", counts{0, 0, 0, 2}, 1},
		{"a deletion in one", plain, "CTAAAAAACT", counts{0, 0, 0, 2}, 2},
		{"an insertion in one", plain, "CTAAAAAAAAACT", counts{0, 0, 0, 2}, 1},
		{"a SNP and an N", "TTAAAAAAAACT", "NTAAAAAAAACT", counts{1, 0, 0, 2}, 0},
	} {
		r := compare(t, with(plain), with(c.first)[:1300], flipped(with(c.second)[700:]))
		if expect(t, c.name, r, c.want); r.Ambiguous != c.ambiguous || r.ReferenceCovered != r.ReferenceLen || r.Depth != 1 {
			t.Errorf("%s: depth %d, %+v", c.name, r.Depth, r.Summary)
		}
	}
	expect(t, "a contig that ends inside the repeat", compare(t, with(plain), with(plain)[:1005], with("CTAAAAAACT")[700:]), counts{0, 0, 1, 2})
	circle := with(plain)
	expect(t, "a circle whose ends overlap and disagree", compare(t, circle, slices.Concat(circle, withSNP(circle[:300], 150))), counts{0, 0, 0, 2})
}

func TestDepthCountsRecords(t *testing.T) {
	genome := seqtest.New(1).Random(3000, seqtest.DNA)
	for want, sample := range [][][]byte{
		{genome[:1000]},
		{genome[:2000], genome[1000:]},
		{genome, flipped(genome[:2000]), genome[2500:]},
		{genome, withSNP(genome, 9), slices.Concat(genome[1000:], genome[:1000])},
	} {
		if got := compare(t, genome, sample...).Depth; got != want {
			t.Errorf("the depth is %d, want %d", got, want)
		}
	}
}

func TestRecordsOfTheReferenceStayApart(t *testing.T) {
	s := seqtest.New(1)
	a, b := s.Random(890, seqtest.DNA), s.Random(2000, seqtest.DNA)
	reference := newReference(t, diff.Options{}, a, nil, b)
	r := compareWith(t, reference, nil, slices.Concat(a, withSNP(b, 70)))
	want := []diff.Variant{{Record: 2, Position: 70, Ref: string(b[70]), Alt: string(withSNP(b, 70)[70])}}
	if !slices.Equal(r.Variants, want) || !slices.Equal(r.Called, []diff.Span{{0, 0, 890}, {2, 0, 2000}}) {
		t.Errorf("variants %v, called %v", r.Variants, r.Called)
	}
	if got := reference.AppendAligned([]byte("x"), r); !bytes.Equal(got, slices.Concat([]byte("x"), a, withSNP(b, 70))) {
		t.Errorf("aligned: %s", got)
	}
}

func TestNothingToAlign(t *testing.T) {
	s := seqtest.New(1)
	genome := s.Random(200_000, seqtest.DNA)
	for name, r := range map[string]*diff.Result{
		"unrelated": compare(t, genome, s.Random(200_000, seqtest.DNA)), "no records": compare(t, genome),
		"a conserved bit": compare(t, genome, slices.Concat(s.Random(100_000, seqtest.DNA), s.Mutate(genome[:600], 0.08, seqtest.DNA))),
		"all N":           compare(t, genome, unknown(5000)), "both all N": compare(t, unknown(500), unknown(500)),
		"empty reference": compare(t, nil, genome), "no reference": compareWith(t, newReference(t, diff.Options{}), genome),
	} {
		if len(r.Blocks) > 0 || r.ReferenceCovered > 0 || r.GapCompressedIdentity() != 0 {
			t.Errorf("%s: %+v", name, r.Summary)
		}
	}
}

func TestUnrelatedGenomesKeepASharedGene(t *testing.T) {
	s := seqtest.New(1)
	genome := s.Random(200_000, seqtest.DNA)
	expect(t, "a shared gene", compare(t, genome, slices.Concat(s.Random(100_000, seqtest.DNA), withSNP(genome[:600], 300))), counts{1, 0, 0, 1})
}

// Whatever the sequences are, the checks of compareWith must hold.
func TestAwkwardPairs(t *testing.T) {
	for seed := range seqtest.Seeds(400) {
		s := seqtest.New(seed)
		genome, sample := s.Pair(s.IntN(3000), []string{"ACGT", "ACGTN", "ACGTACGTACGTRN"}[seed%3])
		reference := newReference(t, diff.Options{}, genome[:len(genome)/3], genome[len(genome)/3:])
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			compareWith(t, reference, sample)
			compareWith(t, reference, sample[:len(sample)/2], flipped(s.Mutate(sample, 0.02, "ACGTN")), s.Rearrange(genome, 500, seqtest.DNA))
		})
	}
}

func TestErrors(t *testing.T) {
	genome := seqtest.New(1).Random(100_000, seqtest.DNA)
	_, inReference := diff.NewReference(t.Context(), [][]byte{genome, []byte("ACE")}, diff.Options{})
	_, inSample := newReference(t, diff.Options{}, genome).Compare(t.Context(), [][]byte{genome, []byte("ACE")})
	for _, err := range []error{inReference, inSample} {
		record, _ := errors.AsType[*diff.RecordError](err)
		if letter, _ := errors.AsType[*align.LetterError](err); record == nil || record.Record != 1 || letter == nil || letter.Position != 2 {
			t.Errorf("a protein gives %v", err)
		}
	}
	for _, options := range []diff.Options{{Threads: -1}, {Penalties: align.Penalties{Mismatch: 1}}} {
		if _, err := diff.NewReference(t.Context(), nil, options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
}

func TestProgressAndCancelling(t *testing.T) {
	s := seqtest.New(1)
	genome := s.Random(300_000, seqtest.DNA)
	sample := [][]byte{s.Mutate(genome, 0.01, seqtest.DNA), s.Random(100_000, seqtest.DNA)}
	var passed atomic.Int64
	r := compareWith(t, newReference(t, diff.Options{Progress: func(letters int) { passed.Add(int64(letters)) }}, genome), sample...)
	if int(passed.Load()) != r.SampleLen {
		t.Errorf("progress adds up to %d of %d", passed.Load(), r.SampleLen)
	}
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	reference := newReference(t, diff.Options{Progress: func(int) { calls++; cancel() }}, genome)
	if _, err := reference.Compare(ctx, sample); !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("cancelling gives %v after %d reports", err, calls)
	}
	if _, err := diff.NewReference(ctx, [][]byte{genome}, diff.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("indexing gives %v", err)
	}
}
