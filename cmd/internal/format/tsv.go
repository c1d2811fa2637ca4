package format

import "github.com/dnacmp/dnacmp/internal/decimal"

type tsv struct{ Options }

func (f *tsv) header() []byte {
	header := []byte("query\ttarget\tquery_len\ttarget_len\tstrand\tdistance\tsimilarity")
	if f.Alignments {
		header = append(header, "\tquery_start\tquery_end\ttarget_start\ttarget_end\tidentity\tcigar"...)
	}
	if f.Scored {
		header = append(header, "\tscore"...)
	}
	if f.Circular && !f.Alignments {
		header = append(header, "\ttarget_start"...)
	}
	if f.Sites {
		header = append(header, "\ttarget_bases\ttarget_file"...)
	}
	return append(header, '\n')
}

func (f *tsv) appendRow(dst []byte, row *Row) ([]byte, error) {
	// The fractions come first, so that their long chains of arithmetic overlap with the writing.
	similarity, identity := decimal.NewFraction(row.Similarity), decimal.Fraction{}
	if f.Alignments {
		identity = decimal.NewFraction(row.identity())
	}
	dst = f.appendNameCells(dst, row)
	dst = decimal.AppendAll(dst, '\t', len(row.Query.Seq), row.targetLen())
	dst = append(dst, strandSign(row.Strand), '\t')
	dst = appendCell(dst, row.Distance)
	dst = similarity.Append(dst)
	if f.Alignments {
		dst = decimal.AppendAll(append(dst, '\t'), '\t', row.QueryStart, row.QueryEnd, row.TargetStart, row.TargetEnd)
		dst = identity.Append(dst)
		dst = row.CIGAR.Append(append(dst, '\t'))
	}
	if f.Scored {
		dst = AppendInt(append(dst, '\t'), row.Score)
	}
	if f.Circular && !f.Alignments {
		dst = AppendInt(append(dst, '\t'), row.Rotation)
	}
	if f.Sites {
		f.warnOfQuote([]byte(row.TargetFile))
		dst = appendTextCell(append(dst, '\t'), row.siteBases(new(scratch)))
		dst = AppendEscaped(dst, []byte(row.TargetFile))
	}
	return append(dst, '\n'), nil
}
