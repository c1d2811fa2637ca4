package format

import "github.com/dnacmp/dnacmp/align"

// unknownQuality is the mapping quality that PAF and SAM reserve for "not available".
const unknownQuality = 255

type paf struct{ Options }

func (*paf) header() []byte { return nil }

func (f *paf) appendRow(dst []byte, row *Row) ([]byte, error) {
	matches, columns := row.CIGAR.Count(align.OpMatch), row.CIGAR.Columns()
	dst = f.appendName(dst, row.Query.Name)
	dst = appendCell(dst, len(row.Query.Seq))
	dst = appendCell(dst, row.QueryStart)
	dst = appendCell(dst, row.QueryEnd)
	dst = append(dst, strandSign(row.Strand), '\t')
	dst = f.appendName(dst, row.Target.Name)
	dst = appendCell(dst, len(row.Target.Seq))
	dst = appendCell(dst, row.TargetStart)
	dst = appendCell(dst, row.TargetEnd)
	dst = appendCell(dst, matches)
	dst = appendCell(dst, columns)
	dst = appendCell(dst, unknownQuality)
	dst = AppendInt(append(dst, "NM:i:"...), columns-matches)
	if f.Scored {
		dst = AppendInt(append(dst, "\tAS:i:"...), row.Score)
	}
	if columns > 0 {
		dst = row.CIGAR.Append(append(dst, "\tcg:Z:"...))
	}
	return append(dst, '\n'), nil
}

func (f *paf) appendName(dst, name []byte) []byte {
	if len(name) == 0 {
		f.Warn("PAF cannot carry an empty name: such records are called " + unnamed)
		name = []byte(unnamed)
	}
	return appendTextCell(dst, name)
}
