package align

import "fmt"

// Strand says which strand of the query was aligned.
type Strand uint8

const (
	// Forward is the query as given.
	Forward Strand = iota
	// Reverse is its reverse complement.
	Reverse
)

// String returns "+" or "-".
func (s Strand) String() string {
	if s == Reverse {
		return "-"
	}
	return "+"
}

// Result says how far apart two sequences are.
type Result struct {
	// Found is false when the distance is above Options.MaxDistance. The other fields are zero then.
	Found  bool
	Strand Strand
	// Distance is the number of edits, or the total penalty under the Affine metric.
	// In Local and Overlap mode it is the penalty of the alignment that has the best score.
	Distance int
	// Score is the maximised score in Local and Overlap mode, and zero elsewhere.
	Score int
	// Similarity runs from 0 to 1: see Options.Similarity.
	Similarity float64
	// Rotation is, under Options.Circular, the place in the target at which the alignment starts. Otherwise it is zero.
	Rotation int
}

// Alignment is a Result with the place and the path.
// Coordinates are 0-based and half-open, on the forward strands. On a circular target, TargetEnd may pass the length.
type Alignment struct {
	Result
	TargetStart, TargetEnd int
	QueryStart, QueryEnd   int
	// CIGAR turns that part of the target into that part of the query, or into its
	// reverse complement when Strand is Reverse. It belongs to the caller.
	CIGAR CIGAR
	// Tied says, under Options.FindTies, that another place is as good: on the other strand, or elsewhere in
	// the target. Best alignments that share their start, and differ only in how they end, are one place.
	Tied bool
}

// Identity returns the share of columns that match. With no columns it is the similarity:
// 1 for empty sequences, and 0 where nothing was found or scored.
func (a Alignment) Identity() float64 {
	switch matches, columns := a.CIGAR.Count(OpMatch), a.CIGAR.Columns(); columns {
	case 0:
		return a.Similarity
	case matches:
		return 1
	default:
		return float64(matches) / float64(columns)
	}
}

// LetterError reports a letter that is no nucleotide code where one is needed.
type LetterError struct {
	// InQuery is false when the letter is in the target.
	InQuery bool
	// Position is 0-based.
	Position int
	Letter   byte
}

func (e *LetterError) Error() string {
	side := "target"
	if e.InQuery {
		side = "query"
	}
	return fmt.Sprintf("letter %d of the %s is %+q, which is no nucleotide code", e.Position+1, side, rune(e.Letter))
}
