package format

import (
	"fmt"
	"slices"

	"github.com/dnacmp/dnacmp/align"
)

const lineLetters = 60

// gapped returns the two lines of the alignment, with a '-' where only the other has a letter.
func (r *Row) gapped() (target, query []byte) {
	return withGaps(r.targetPart(), r.CIGAR, align.OpInsert), withGaps(r.queryPart(new(scratch)), r.CIGAR, align.OpDelete)
}

func withGaps(seq []byte, cigar align.CIGAR, gap align.Op) []byte {
	line := make([]byte, 0, cigar.Columns())
	for _, run := range cigar {
		if run.Op == gap {
			line = appendRepeated(line, '-', int(run.Len))
		} else {
			line, seq = append(line, seq[:run.Len]...), seq[run.Len:]
		}
	}
	return line
}

func appendRepeated(dst []byte, b byte, count int) []byte {
	for range count {
		dst = append(dst, b)
	}
	return dst
}

// gappedFASTA writes two records for each pair, the target first.
type gappedFASTA struct{}

func (gappedFASTA) header() []byte { return nil }

func (gappedFASTA) appendRow(dst []byte, row *Row) ([]byte, error) {
	target, query := row.gapped()
	dst = appendFASTAHeader(dst, row.Target.Name, row.targetLen(), row.TargetStart, row.TargetEnd, align.Forward)
	dst, err := appendFASTALetters(dst, target)
	if err != nil {
		return nil, err
	}
	return appendFASTALetters(appendFASTAHeader(dst, row.Query.Name, len(row.Query.Seq), row.QueryStart, row.QueryEnd, row.Strand), query)
}

// appendFASTAHeader adds the place to the name, unless the record is the whole forward strand.
func appendFASTAHeader(dst []byte, name []byte, length, start, end int, strand align.Strand) []byte {
	dst = AppendEscaped(append(dst, '>'), name)
	if start != 0 || end != length || strand != align.Forward {
		dst = fmt.Appendf(dst, " start=%d end=%d strand=%v", start, end, strand)
	}
	return append(dst, '\n')
}

func appendFASTALetters(dst, letters []byte) ([]byte, error) {
	if at := slices.IndexFunc(letters, func(b byte) bool { return b <= ' ' || b > '~' || b == '>' }); at >= 0 {
		return nil, fmt.Errorf("column %d holds %+q, which FASTA cannot carry", at+1, rune(letters[at]))
	}
	for line := range slices.Chunk(letters, lineLetters) {
		dst = append(append(dst, line...), '\n')
	}
	return dst, nil
}
