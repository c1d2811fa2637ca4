package format

import "github.com/dnacmp/dnacmp/align"

// edits writes a row for each run of substitutions, insertions or deletions.
// A position is that of the first letter, or of the letter after the gap.
type edits struct{ Options }

func (*edits) header() []byte {
	return []byte("query\ttarget\tstrand\tedit\ttarget_pos\tquery_pos\tlength\ttarget_bases\tquery_bases\n")
}

func (f *edits) appendRow(dst []byte, row *Row) ([]byte, error) {
	target, query := row.targetPart(), row.queryPart(new(scratch))
	t, q := 0, 0
	for _, run := range row.CIGAR {
		inTarget, inQuery := span(run)
		if run.Op != align.OpMatch {
			queryPos := row.QueryStart + q
			if row.Strand == align.Reverse {
				queryPos = row.QueryEnd - q - inQuery
			}
			dst = f.appendNameCells(dst, row)
			dst = append(dst, strandSign(row.Strand), '\t')
			dst = append(append(dst, editName(run.Op)...), '\t')
			dst = appendCell(dst, f.position(row.TargetStart+t+1, row.targetLen()))
			dst = appendCell(dst, queryPos+1)
			dst = appendCell(dst, int(run.Len))
			dst = append(appendBases(dst, target[t:t+inTarget]), '\t')
			dst = append(appendBases(dst, query[q:q+inQuery]), '\n')
		}
		t, q = t+inTarget, q+inQuery
	}
	return dst, nil
}

func editName(op align.Op) string {
	switch op {
	case align.OpInsert:
		return "insertion"
	case align.OpDelete:
		return "deletion"
	default:
		return "substitution"
	}
}

func appendBases(dst, bases []byte) []byte {
	if len(bases) == 0 {
		return append(dst, '-')
	}
	return AppendEscaped(dst, bases)
}
