package diff_test

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// genomeWithRepeats has seven slightly different copies of one stretch, on both strands.
func genomeWithRepeats(s seqtest.Source, length int) []byte {
	genome, repeat := s.Random(length, seqtest.DNA), s.Random(length/100, seqtest.DNA)
	for i := range 7 {
		repeat = flipped(repeat)
		copy(genome[(i+1)*length/8:], s.Mutate(repeat, 0.005, seqtest.DNA))
	}
	return genome
}

// rearranged has an inversion and a moved stretch, another origin and strand, and so many shuffled contigs.
func rearranged(s seqtest.Source, seq []byte, contigs int) (records [][]byte) {
	at := func(share float64) int { return int((share + s.Float64()/50) * float64(len(seq))) }
	a, b, c, d, e, origin := at(0.15), at(0.2), at(0.4), at(0.45), at(0.8), at(0.65)
	seq = slices.Concat(seq[:a], flipped(seq[a:b]), seq[b:c], seq[d:e], seq[c:d], seq[e:])
	seq = flipped(slices.Concat(seq[origin:], seq[:origin]))
	for contig := range slices.Chunk(seq, len(seq)/contigs+1) {
		if contigs > 1 && s.IntN(2) == 0 {
			contig = flipped(contig)
		}
		records = append(records, contig)
	}
	s.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	return records
}

func TestPlantedVariantsAreFoundInAnyArrangement(t *testing.T) {
	for seed := range seqtest.Seeds(24) {
		s := seqtest.New(seed)
		length := []int{890, 30_000, 150_000, 400_000}[seed%4] // each has another stride or k
		genome := genomeWithRepeats(s, length)
		relative, truth := s.Plant(genome, []int{35, 1000}[seed/4%2], 6)
		reference := newReference(t, diff.Options{}, genome)
		if wrong, missed := wrongAndMissed(compareWith(t, reference, relative).Variants, truth); len(wrong)+len(missed) > 0 {
			t.Errorf("seed %d, collinear: wrong %v, missed %v", seed, wrong, missed)
		}
		for _, contigs := range []int{1, 12} {
			if length < 1000 {
				break
			}
			// A variant may be cut in two by a break, or lie too near to one.
			result := compareWith(t, reference, rearranged(s, relative, contigs)...)
			if wrong, missed := wrongAndMissed(result.Variants, truth); len(wrong) > 0 || len(missed) > 5+contigs/2 || result.ReferenceCovered < length-200 {
				t.Errorf("seed %d, %d contigs: %d covered, wrong %v, missed %v", seed, contigs, result.ReferenceCovered, wrong, missed)
			}
		}
	}
}

func TestVariantsRebuildADivergentSample(t *testing.T) {
	for seed := range seqtest.Seeds(200) {
		s := seqtest.New(seed)
		// Short repeats put indels next to each other and to SNPs.
		var middle []byte
		for range 40 {
			middle = append(append(middle, s.Tandem(s.IntN(30), 1+s.IntN(4), seqtest.DNA)...), s.Random(s.IntN(80), seqtest.DNA)...)
		}
		left, right := s.Random(60, seqtest.DNA), s.Random(60, seqtest.DNA)
		genome, sample := slices.Concat(left, middle, right), slices.Concat(left, s.Mutate(middle, 0.05, seqtest.DNA), right)
		penalties := []align.Penalties{{}, {Mismatch: 1, GapExtend: 1}, {Mismatch: 20, GapOpen: 2, GapExtend: 1}, {Mismatch: 3, GapOpen: 9, GapExtend: 1}}[seed%4]
		reference := newReference(t, diff.Options{Penalties: penalties}, genome)
		result := compareWith(t, reference, sample)
		if !bytes.Equal(apply(genome, result.Variants), sample) {
			t.Errorf("seed %d: the variants of %d blocks do not give the sample", seed, len(result.Blocks))
		}
		if other := compareWith(t, reference, flipped(sample)); !bytes.Equal(apply(genome, other.Variants), sample) {
			t.Errorf("seed %d: the variants of the other strand do not give the sample", seed)
		}
	}
}

func TestAlignmentBetweenAnchorsIsOptimal(t *testing.T) {
	for seed := range seqtest.Seeds(200) {
		s := seqtest.New(seed)
		left, middle, right := s.Random(100, seqtest.DNA), s.Random(24, seqtest.DNA), s.Random(100, seqtest.DNA)
		genome, sample := slices.Concat(left, middle, right), slices.Concat(left, s.Mutate(middle, 0.25, seqtest.DNA), right)
		p := align.Penalties{Mismatch: 1 + s.IntN(6), GapOpen: s.IntN(8), GapExtend: 1 + s.IntN(3)}
		aligner, err := align.New(align.Options{Metric: align.Affine, Penalties: p})
		if err != nil {
			t.Fatal(err)
		}
		want, err := aligner.Distance(t.Context(), genome, sample)
		if err != nil {
			t.Fatal(err)
		}
		r := compareWith(t, newReference(t, diff.Options{Penalties: p}, genome), sample)
		if len(r.Blocks) != 1 {
			continue
		}
		got := 0
		for _, run := range r.Blocks[0].CIGAR {
			if run.Op == align.OpMismatch {
				got += p.Mismatch * int(run.Len)
			} else if run.Op != align.OpMatch {
				got += p.GapOpen + p.GapExtend*int(run.Len)
			}
		}
		if got != want.Distance {
			t.Errorf("seed %d: %v costs %d under %+v, and the best alignment %d", seed, r.Blocks[0].CIGAR, got, p, want.Distance)
		}
	}
}

func TestLongIndelsAreSingleVariants(t *testing.T) {
	for seed := range seqtest.Seeds(32) {
		s := seqtest.New(seed)
		length := []int{40, 75, 300, 5000, 20_000}[seed%5]
		left, extra, right := s.Random(1000, seqtest.DNA), s.Random(length, seqtest.DNA), s.Random(1000, seqtest.DNA)
		// SNPs close to the indel leave no anchor beside it.
		near := slices.Concat(withSNP(withSNP(left, 991), 982), withSNP(withSNP(right, 8), 17))
		deletion, insertion := compare(t, slices.Concat(left, extra, right), near), compare(t, near, slices.Concat(left, extra, right))
		expect(t, fmt.Sprint("deletion, seed ", seed), deletion, counts{4, 0, 1, 1})
		expect(t, fmt.Sprint("insertion, seed ", seed), insertion, counts{4, 1, 0, 1})
		if deletion.DeletedBases != length || insertion.InsertedBases != length {
			t.Errorf("seed %d: %d deleted and %d inserted, want %d", seed, deletion.DeletedBases, insertion.InsertedBases, length)
		}
	}
}

func TestRearrangementsAreNoVariants(t *testing.T) {
	for seed := range seqtest.Seeds(60) {
		s := seqtest.New(seed)
		length := []int{20, 30, 100, 1000, 8000, 25_000}[seed%6]
		a, b, c, d := s.Random(30_000, seqtest.DNA), s.Random(length, seqtest.DNA), s.Random(3000+s.IntN(30_000), seqtest.DNA), s.Random(30_000, seqtest.DNA)
		reference := newReference(t, diff.Options{}, slices.Concat(a, b, c, d))
		for name, sample := range map[string][]byte{
			"inverted": slices.Concat(a, flipped(b), c, d), "turned": slices.Concat(b, c, d, a), "replaced": slices.Concat(a, s.Random(length, seqtest.DNA), c, d),
			"moved on": slices.Concat(a, c, b, d), "moved and inverted": slices.Concat(a, c, flipped(b), d),
		} {
			if length < 100 && name != "inverted" {
				continue // too short to tell from indels or SNPs
			}
			r := compareWith(t, reference, sample)
			uncovered, most := r.ReferenceLen-r.ReferenceCovered, 30
			if name == "replaced" || length < 100 {
				most += length
			}
			if len(r.Variants) > 0 || uncovered > most {
				t.Errorf("seed %d, %d bases %s: %d variants, %d uncovered", seed, length, name, len(r.Variants), uncovered)
			}
		}
	}
}

func TestRepeatsAreCalledFromTheirOwnCopy(t *testing.T) {
	s := seqtest.New(1)
	a, b, c, repeat := s.Random(30_000, seqtest.DNA), s.Random(30_000, seqtest.DNA), s.Random(30_000, seqtest.DNA), s.Random(1500, seqtest.DNA)
	other := withSNP(withSNP(repeat, 400), 1100)
	genome := slices.Concat(a, repeat, b, other, c)
	expect(t, "gene conversion", compare(t, genome, slices.Concat(a, other, b, other, c)), counts{2, 0, 0, 1})
	expect(t, "new copy", compare(t, genome, slices.Concat(a[:9000], repeat, a[9000:], repeat, b, other, c)), counts{0, 1, 0, 1})
	expect(t, "tandem copy", compare(t, genome, slices.Concat(a, repeat, repeat, b, other, c)), counts{0, 1, 0, 1})
	expect(t, "lost copy", compare(t, genome, slices.Concat(a, b, other, c)), counts{0, 0, 1, 1})
	expect(t, "contig of one copy", compare(t, genome, other), counts{0, 0, 0, 1})
	// The inversion's ends are the two copies, which go with it.
	genome = slices.Concat(a, repeat, b[:25_000], flipped(other), c)
	expect(t, "inversion between copies", compare(t, genome, slices.Concat(a, other, flipped(b[:25_000]), flipped(repeat), c)), counts{0, 0, 0, 3})
}

func TestAStretchAfterALongGapGoesToTheCopyThatItContinues(t *testing.T) {
	s := seqtest.New(1)
	a, b, c, inserted, repeat := s.Random(60_000, seqtest.DNA), s.Random(30_000, seqtest.DNA), s.Random(9000, seqtest.DNA), s.Random(5000, seqtest.DNA), s.Random(8000, seqtest.DNA)
	expect(t, "two copies", compare(t, slices.Concat(a, repeat, b, repeat, c), slices.Concat(a, inserted, repeat, c)), counts{0, 0, 0, 2})
}

func TestParalogsAndContaminantsAreNotCalled(t *testing.T) {
	s := seqtest.New(1)
	genome := s.Random(60_000, seqtest.DNA)
	distant := func(seq []byte, spacing int) []byte {
		for at := spacing; at+spacing < len(seq); at += spacing + 9*(at/spacing%2) {
			seq = withSNP(seq, at)
		}
		return seq
	}
	r := compare(t, genome, withSNP(genome, 21_000), distant(genome[20_000:24_000], 10))
	if expect(t, "a paralog over its better copy", r, counts{1, 0, 0, 2}); r.Ambiguous != 0 {
		t.Errorf("a paralog makes %d bases missing", r.Ambiguous)
	}
	contaminant := slices.Concat(genome[40_000:40_030], distant(genome[40_030:40_300], 5))
	if alone := compare(t, genome, contaminant); alone.SNPs < 20 {
		t.Errorf("a distant gene by itself has %d SNPs", alone.SNPs)
	}
	expect(t, "a contaminant in a hole of the assembly", compare(t, genome, genome[:39_000], genome[42_000:], contaminant), counts{0, 0, 0, 2})
}

func TestRepeatArraysAreCrossed(t *testing.T) {
	for _, period := range []int{1, 2, 7, 171, 5000} {
		s := seqtest.New(uint64(period))
		left, array, right := s.Random(3000, seqtest.DNA), s.Tandem(200_000, period, seqtest.DNA), s.Random(3000, seqtest.DNA)
		reference := newReference(t, diff.Options{}, slices.Concat(left, array, right))
		changed := withSNP(withSNP(withSNP(array, 50_000), 100_000), 150_000)
		expect(t, fmt.Sprint("SNPs, period ", period), compareWith(t, reference, slices.Concat(left, changed, right)), counts{3, 0, 0, 1})
		expect(t, fmt.Sprint("fewer units, period ", period), compareWith(t, reference, slices.Concat(left, array[3*period:], right)), counts{0, 0, 1, 1})
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	s := seqtest.New(1)
	genome := genomeWithRepeats(s, 300_000)
	for _, contigs := range []int{1, 20} {
		sample := rearranged(s, s.Mutate(genome, 0.04, seqtest.DNA), contigs)
		one := compare(t, genome, sample...)
		if many := compareWith(t, newReference(t, diff.Options{Threads: 5}, genome), sample...); !reflect.DeepEqual(one, many) {
			t.Errorf("%d contigs: one thread gives %+v, and five %+v", contigs, one.Summary, many.Summary)
		}
	}
}
