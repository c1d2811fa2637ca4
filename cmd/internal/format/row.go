// Package format writes comparisons as rows of TSV, JSON Lines, PAF, SAM and other formats.
package format

import (
	"slices"

	"github.com/dnacmp/dnacmp/align"
)

// Sequence is one side of a comparison, on its forward strand.
type Sequence struct {
	Name, Seq []byte
	// Qual is empty unless the record came from FASTQ.
	Qual []byte
}

// Row is one comparison.
type Row struct {
	Target, Query Sequence
	*align.Alignment
	// Secondary marks, for SAM and PAF, a line that is not the primary one of its query.
	Secondary bool
	// Unique says that the line is its query's only best place. SAM and PAF then have mapping quality 60, and else 0.
	Unique bool
	// TargetFile is the file that the target came from, under Options.Sites.
	TargetFile string
	// TargetLen and TargetPart stand in for a Target.Seq that is nil, in a row that has outlived its target.
	// They are its length, and its letters from TargetStart to TargetEnd.
	TargetLen  int
	TargetPart []byte
}

func (r *Row) targetLen() int {
	if r.Target.Seq == nil {
		return r.TargetLen
	}
	return len(r.Target.Seq)
}

// mappingQuality is minimap2's highest for a place without a rival. Variant callers drop lines with 0 or 255.
func (r *Row) mappingQuality() int {
	if r.Unique {
		return 60
	}
	return 0
}

// Options say which columns there are and how they look.
type Options struct {
	// Alignments is false when rows hold only a Result.
	Alignments bool
	// Scored adds the score of local and overlap mode.
	Scored bool
	// Circular adds target_start to rows without alignments, and marks the targets in SAM.
	Circular bool
	// Sites adds the columns of a search: target_bases and target_file.
	Sites bool
	// Unfolded keeps the pretty format from leaving out long equal stretches.
	Unfolded bool
	NoHeader bool
	// Colour and Width, which is 0 when unknown, describe the terminal for the pretty format.
	Colour bool
	Width  int
	// Version is the program's, for the SAM header.
	Version string
	// Warn is told when a name had to be rewritten.
	Warn func(message string)
}

// targetPart returns the target's letters that the CIGAR covers.
// Past the end of a circular target they go on at its start.
func (r *Row) targetPart() []byte {
	if r.Target.Seq == nil {
		return r.TargetPart
	}
	seq, length := r.Target.Seq, r.TargetEnd-r.TargetStart
	part := slices.Clip(seq[r.TargetStart:min(r.TargetEnd, len(seq))])
	for len(part) < length && len(seq) > 0 {
		part = append(part, seq[:min(len(seq), length-len(part))]...)
	}
	return part
}

// scratch is room on the stack for the letters of a site or a short read, so that their rows make no garbage.
type scratch [256]byte

// siteBases returns the target's letters that the CIGAR covers, read in the query's direction.
func (r *Row) siteBases(room *scratch) []byte {
	if r.Strand == align.Reverse {
		return align.AppendReverseComplement(room[:0], r.targetPart())
	}
	return r.targetPart()
}

// queryPart returns the query's letters that the CIGAR covers, on the strand that was aligned.
func (r *Row) queryPart(room *scratch) []byte {
	part := r.Query.Seq[r.QueryStart:r.QueryEnd]
	if r.Strand == align.Reverse {
		return align.AppendReverseComplement(room[:0], part)
	}
	return part
}

// tally returns the number of matches and of all columns.
func (r *Row) tally() (matches, columns int) {
	for _, run := range r.CIGAR {
		length := int(run.Len)
		if columns += length; run.Op != align.OpMatch {
			length = 0 // in this form the choice needs no branch
		}
		matches += length
	}
	return matches, columns
}

// identity is Alignment.Identity in one pass, and without a copy of the alignment, which a short pair would notice.
func (r *Row) identity() float64 {
	if matches, columns := r.tally(); columns > 0 {
		return float64(matches) / float64(columns)
	}
	return r.Identity()
}

// span returns the number of target letters and of query letters in a run.
func span(run align.Run) (target, query int) {
	switch run.Op {
	case align.OpInsert:
		return 0, int(run.Len)
	case align.OpDelete:
		return int(run.Len), 0
	default:
		return int(run.Len), int(run.Len)
	}
}

func strandSign(strand align.Strand) byte { return "+-"[strand&1] }
