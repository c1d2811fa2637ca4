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
	// Secondary marks, for SAM, a line that is not the primary one of its query.
	Secondary bool
}

// Options say which columns there are and how they look.
type Options struct {
	// Alignments is false when rows hold only a Result.
	Alignments bool
	// Scored adds the score of local and overlap mode.
	Scored   bool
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
	seq, length := r.Target.Seq, r.TargetEnd-r.TargetStart
	part := slices.Clip(seq[r.TargetStart:min(r.TargetEnd, len(seq))])
	for len(part) < length && len(seq) > 0 {
		part = append(part, seq[:min(len(seq), length-len(part))]...)
	}
	return part
}

// queryPart returns the query's letters that the CIGAR covers, on the strand that was aligned.
func (r *Row) queryPart() []byte {
	part := r.Query.Seq[r.QueryStart:r.QueryEnd]
	if r.Strand == align.Reverse {
		return align.AppendReverseComplement(nil, part)
	}
	return part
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

func strandSign(strand align.Strand) byte { return strand.String()[0] }
