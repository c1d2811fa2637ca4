package diff_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

var flipped = anchor.ReverseComplement

func unknown(length int) []byte { return bytes.Repeat([]byte("N"), length) }

// withSNP returns a copy of seq that has another base at a position.
func withSNP(seq []byte, at int) []byte {
	seq = slices.Clone(seq)
	seq[at] = seqtest.OtherBase(seq[at], 0)
	return seq
}

func newReference(t *testing.T, options diff.Options, records ...[]byte) *diff.Reference {
	t.Helper()
	reference, err := diff.NewReference(t.Context(), records, options)
	if err != nil {
		t.Fatal(err)
	}
	return reference
}

// compare returns the result for a reference of one record.
func compare(t *testing.T, genome []byte, sample ...[]byte) *diff.Result {
	t.Helper()
	return compareWith(t, newReference(t, diff.Options{}, genome), sample...)
}

// compareWith returns the result, having checked what holds of every one.
func compareWith(t *testing.T, reference *diff.Reference, sample ...[]byte) *diff.Result {
	t.Helper()
	result, err := reference.Compare(t.Context(), sample)
	if err != nil {
		t.Fatal(err)
	}
	used := map[[2]int]bool{}
	for _, b := range result.Blocks {
		checkBlock(t, b, reference.Bases(b.Reference.Record), sample[b.Sample.Record])
		for _, end := range []int{b.Sample.Start, b.Sample.End - 1} {
			if used[[2]int{b.Sample.Record, end}] {
				t.Fatalf("two blocks have base %d of record %d", end, b.Sample.Record)
			}
			used[[2]int{b.Sample.Record, end}] = true
		}
	}
	checkVariants(t, reference, result)
	aligned := reference.AppendAligned(nil, result)
	if missing := bytes.Count(aligned, []byte("N")); len(aligned) != result.ReferenceLen || missing != result.ReferenceLen-result.ReferenceCovered+result.Ambiguous {
		t.Fatalf("%d of %d aligned letters are N, and the summary is %+v", missing, len(aligned), result.Summary)
	}
	if deleted := bytes.Count(aligned, []byte("-")); deleted != result.DeletedBases || result.SampleCovered > result.SampleLen {
		t.Fatalf("%d aligned letters are deleted, and the summary is %+v", deleted, result.Summary)
	}
	return result
}

// checkBlock replays a block's CIGAR on the letters.
func checkBlock(t *testing.T, b diff.Block, ref, query []byte) {
	t.Helper()
	ref, query = ref[b.Reference.Start:b.Reference.End], bytes.ToUpper(query[b.Sample.Start:b.Sample.End])
	if b.Strand == align.Reverse {
		query = flipped(query)
	}
	for _, run := range b.CIGAR {
		switch run.Op {
		case align.OpInsert:
			query = query[run.Len:]
		case align.OpDelete:
			ref = ref[run.Len:]
		default:
			for i := range run.Len {
				want := align.OpMismatch
				if ref[i] == 'N' || !bytes.Contains([]byte(seqtest.DNA), query[i:i+1]) {
					want = diff.OpAmbiguous
				} else if ref[i] == query[i] {
					want = align.OpMatch
				}
				if run.Op != want {
					t.Fatalf("block %v has %c for %c and %c", b.Reference, run.Op, ref[i], query[i])
				}
			}
			ref, query = ref[run.Len:], query[run.Len:]
		}
	}
	if len(ref)+len(query) > 0 {
		t.Fatalf("the CIGAR of block %v leaves %d and %d letters", b.Reference, len(ref), len(query))
	}
}

// checkVariants holds the variants to what the Variant type promises.
func checkVariants(t *testing.T, reference *diff.Reference, result *diff.Result) {
	t.Helper()
	record, unchanged, called := 0, 0, result.Called
	for _, v := range result.Variants {
		if v.Record != record {
			record, unchanged = v.Record, 0
		}
		ref, start, end := reference.Bases(v.Record), v.Position, v.Position+len(v.Ref)
		if moved := v.Ref + v.Alt; v.Ref == "" || v.Alt == "" {
			if start--; start > 0 && ref[start] == moved[len(moved)-1] {
				t.Fatalf("%+v is not leftmost", v)
			}
		} else if v.Ref[0] == v.Alt[0] || v.Ref[len(v.Ref)-1] == v.Alt[len(v.Alt)-1] {
			t.Fatalf("%+v could be shorter", v)
		}
		for len(called) > 0 && (called[0].Record < record || called[0].Record == record && called[0].End < end) {
			called = called[1:]
		}
		if start < unchanged || string(ref[v.Position:end]) != v.Ref || len(called) == 0 || called[0].Record != record || called[0].Start > start {
			t.Fatalf("%+v overlaps another, is not of the reference, or is not called", v)
		}
		unchanged = end
	}
}

// apply returns what the variants make of a reference of one record.
func apply(genome []byte, variants []diff.Variant) (sample []byte) {
	done := 0
	for _, v := range variants {
		sample = append(append(sample, genome[done:v.Position]...), v.Alt...)
		done = v.Position + len(v.Ref)
	}
	return append(sample, genome[done:]...)
}

// wrongAndMissed compares the variants with the truth.
func wrongAndMissed(got []diff.Variant, truth []seqtest.Variant) (wrong, missed []seqtest.Variant) {
	found := map[seqtest.Variant]bool{}
	for _, v := range truth {
		found[v] = false
	}
	for _, v := range got {
		planted := seqtest.Variant{Position: v.Position, Ref: v.Ref, Alt: v.Alt}
		if _, ok := found[planted]; !ok {
			wrong = append(wrong, planted)
		}
		found[planted] = true
	}
	return wrong, slices.DeleteFunc(slices.Clone(truth), func(v seqtest.Variant) bool { return found[v] })
}

// counts are the SNPs, insertions and deletions, and the blocks.
type counts struct{ snps, insertions, deletions, blocks int }

func expect(t *testing.T, name string, result *diff.Result, want counts) {
	t.Helper()
	if got := (counts{result.SNPs, result.Insertions, result.Deletions, len(result.Blocks)}); got != want {
		t.Errorf("%s: got %+v, want %+v", name, got, want)
	}
}
