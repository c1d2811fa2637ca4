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
	return append(header, '\n')
}

func (f *tsv) appendRow(dst []byte, row *Row) ([]byte, error) {
	dst = appendTextCell(dst, row.Query.Name)
	dst = appendTextCell(dst, row.Target.Name)
	dst = decimal.AppendAll(dst, '\t', len(row.Query.Seq), len(row.Target.Seq))
	dst = append(dst, strandSign(row.Strand), '\t')
	dst = appendCell(dst, row.Distance)
	dst = AppendFraction(dst, row.Similarity)
	if f.Alignments {
		dst = decimal.AppendAll(append(dst, '\t'), '\t', row.QueryStart, row.QueryEnd, row.TargetStart, row.TargetEnd)
		dst = AppendFraction(dst, row.Identity())
		dst = row.CIGAR.Append(append(dst, '\t'))
	}
	if f.Scored {
		dst = AppendInt(append(dst, '\t'), row.Score)
	}
	return append(dst, '\n'), nil
}
