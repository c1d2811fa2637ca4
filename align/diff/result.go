package diff

import (
	"slices"
	"sort"
	"strings"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/block"
	"github.com/dnacmp/dnacmp/internal/interval"
)

// Result is how a sample differs from the reference. Its lists are in the order of the reference.
type Result struct {
	Summary
	Blocks []Block
	// Variants do not overlap, and lie within Called.
	Variants []Variant
	// Called is where the sample is known: there it has the reference's bases, but for the Variants. All else is missing.
	Called []Span
	// Depth is the largest number of the sample's records that lie over more than half of the reference.
	// Above 1, the records are probably several genomes.
	Depth int
}

// Summary counts bases and variants.
type Summary struct {
	ReferenceLen, SampleLen int
	// ReferenceCovered and SampleCovered are the bases inside blocks, with those deleted or inserted there.
	ReferenceCovered, SampleCovered int
	// Matches are the called bases of the reference that no variant changes.
	Matches                     int
	SNPs, Insertions, Deletions int
	InsertedBases, DeletedBases int
	// Ambiguous are the covered bases of the reference that are missing: either side has
	// an ambiguity code, or overlapping blocks disagree.
	Ambiguous int
}

// GapCompressedIdentity returns the share of matches among matches, SNPs and indels, where an indel
// counts once whatever its length. It is 0 if nothing is called.
func (s *Summary) GapCompressedIdentity() float64 {
	return float64(s.Matches) / float64(max(s.Matches+s.SNPs+s.Insertions+s.Deletions, 1))
}

// OpAmbiguous is the operation of a Block's columns that have an ambiguity code on either side.
const OpAmbiguous align.Op = 'M'

// Block is an alignment of a part of a sample's record with a part of a reference's record.
// Blocks never share a base of the sample, but may overlap on the reference.
type Block struct {
	Reference, Sample Span
	Strand            align.Strand
	// CIGAR turns the reference's part into the sample's, or into its reverse complement when Strand is Reverse.
	CIGAR align.CIGAR
}

// Span is the bases of a record from Start to End-1.
type Span struct{ Record, Start, End int }

// Variant says that the sample has Alt where the reference has Ref, from Position of a record on.
//
// A SNP has one base of each. An insertion has no Ref and stands before Position, and a deletion has no Alt.
// Both follow a base that is called and unchanged, and are as far left as that allows. Where an insertion
// and a deletion meet, which is rare, they are one Variant, and each is counted.
type Variant struct {
	Record, Position int
	Ref, Alt         string
}

// AppendAligned appends a sample in the reference's coordinates, with the records joined in order:
// - for a deleted base, N for a missing one, and no insertions.
func (r *Reference) AppendAligned(dst []byte, result *Result) []byte {
	start := len(dst)
	dst = slices.Grow(dst, result.ReferenceLen)[:start+result.ReferenceLen]
	at := func(record, position int) []byte { return dst[start+r.starts[record]-record+position:] }
	fill(dst[start:], 'N')
	for _, span := range result.Called {
		copy(at(span.Record, span.Start), r.Bases(span.Record)[span.Start:span.End])
	}
	for _, v := range result.Variants {
		if isSNP(len(v.Ref), len(v.Alt)) {
			at(v.Record, v.Position)[0] = v.Alt[0]
		} else {
			fill(at(v.Record, v.Position)[:len(v.Ref)], '-')
		}
	}
	return dst
}

func isSNP(refLen, altLen int) bool { return refLen == 1 && altLen == 1 }

func fill(letters []byte, letter byte) {
	for done := copy(letters, []byte{letter}); done < len(letters); done *= 2 {
		copy(letters[done:], letters[:done])
	}
}

// describe fills in what the blocks say.
func (r *Reference) describe(result *Result, blocks []block.Block, s *scratch) {
	result.Blocks = make([]Block, len(blocks))
	covered := make([]interval.Interval, len(blocks))
	for i := range blocks {
		b := &blocks[i]
		result.Blocks[i], covered[i] = r.export(b), b.Path.Ref()
		result.SampleCovered += b.Forward().Len()
	}
	result.ReferenceCovered = interval.Union(covered).Len()
	result.Depth = depth(blocks, result.ReferenceLen)

	changes, called := call(s.changes, r.text, blocks)
	result.Called = make([]Span, len(called))
	for i, v := range called {
		result.Called[i] = r.span(v)
	}
	result.Matches = called.Len()
	result.Ambiguous = result.ReferenceCovered - result.Matches
	result.Variants = make([]Variant, len(changes))
	for i, c := range changes {
		span := r.span(c.ref)
		result.Variants[i] = Variant{span.Record, span.Start, string(r.text[c.ref.Start:c.ref.End]), strings.ToUpper(string(c.alt))}
		result.count(c.ref.Len(), len(c.alt))
	}
	// A change points into the sample, whose reverse strand would otherwise stay in memory.
	clear(changes[:cap(changes)])
	s.changes = changes
}

func (s *Summary) count(refLen, altLen int) {
	s.Matches -= refLen
	if isSNP(refLen, altLen) {
		s.SNPs++
		return
	}
	s.Insertions, s.InsertedBases = s.Insertions+min(altLen, 1), s.InsertedBases+altLen
	s.Deletions, s.DeletedBases = s.Deletions+min(refLen, 1), s.DeletedBases+refLen
}

// span turns a part of the text into a part of its record.
func (r *Reference) span(v interval.Interval) Span {
	record := sort.SearchInts(r.starts, v.Start+1) - 1
	return Span{record, v.Start - r.starts[record], v.End - r.starts[record]}
}

func (r *Reference) export(b *block.Block) Block {
	forward := b.Forward()
	exported := Block{Reference: r.span(b.Path.Ref()), Sample: Span{b.SampleRecord, forward.Start, forward.End}, CIGAR: make(align.CIGAR, len(b.Path))}
	if b.Reverse {
		exported.Strand = align.Reverse
	}
	for i, step := range b.Path {
		exported.CIGAR[i] = align.Run{Len: step.Len, Op: align.Op(step.Op)}
	}
	return exported
}

// depth returns Result.Depth.
func depth(blocks []block.Block, referenceLen int) int {
	byRecord := map[int][]interval.Interval{}
	for i := range blocks {
		byRecord[blocks[i].SampleRecord] = append(byRecord[blocks[i].SampleRecord], blocks[i].Path.Ref())
	}
	var spans []interval.Interval
	for _, ofRecord := range byRecord {
		spans = append(spans, interval.Union(ofRecord)...)
	}
	return sort.Search(len(byRecord), func(n int) bool { return interval.AtLeast(n+1, spans).Len() <= referenceLen/2 })
}
