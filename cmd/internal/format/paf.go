package format

import "github.com/dnacmp/dnacmp/align"

type paf struct{ Options }

func (*paf) header() []byte { return nil }

func (f *paf) appendRow(dst []byte, row *Row) ([]byte, error) {
	return appendSplit(dst, row, f.appendLine), nil
}

func (f *paf) appendLine(dst []byte, row *Row) []byte {
	matches, columns := row.tally()
	dst = f.appendName(dst, row.Query.Name)
	dst = appendCell(dst, len(row.Query.Seq))
	dst = appendCell(dst, row.QueryStart)
	dst = appendCell(dst, row.QueryEnd)
	dst = append(dst, strandSign(row.Strand), '\t')
	dst = f.appendName(dst, row.Target.Name)
	dst = appendCell(dst, row.targetLen())
	dst = appendCell(dst, row.TargetStart)
	dst = appendCell(dst, row.TargetEnd)
	dst = appendCell(dst, matches)
	dst = appendCell(dst, columns)
	dst = appendCell(dst, row.mappingQuality())
	dst = AppendInt(append(dst, "NM:i:"...), columns-matches)
	if f.Scored {
		dst = AppendInt(append(dst, "\tAS:i:"...), row.Score)
	}
	if columns > 0 {
		dst = row.CIGAR.Append(append(dst, "\tcg:Z:"...))
	}
	if row.Secondary {
		dst = append(dst, "\ttp:A:S"...)
	} else {
		dst = append(dst, "\ttp:A:P"...)
	}
	if columns > 0 {
		dst = appendCS(append(dst, "\tcs:Z:"...), row)
	}
	return append(dst, '\n')
}

// csLetter returns one of acgtn, the only letters that minimap2's cs tag has.
func csLetter(letter byte) byte {
	switch letter |= 0x20; letter {
	case 'a', 'c', 'g', 't':
		return letter
	case 'u':
		return 't'
	default:
		return 'n'
	}
}

// appendCS appends the short form of minimap2's difference string.
func appendCS(dst []byte, row *Row) []byte {
	target, query := row.targetPart(), row.queryPart(new(scratch))
	for _, run := range row.CIGAR {
		inTarget, inQuery := span(run)
		switch run.Op {
		case align.OpMatch:
			dst = AppendInt(append(dst, ':'), inTarget)
		case align.OpMismatch:
			for i, letter := range target[:inTarget] {
				dst = append(dst, '*', csLetter(letter), csLetter(query[i]))
			}
		case align.OpInsert:
			dst = appendCSLetters(append(dst, '+'), query[:inQuery])
		case align.OpDelete:
			dst = appendCSLetters(append(dst, '-'), target[:inTarget])
		}
		target, query = target[inTarget:], query[inQuery:]
	}
	return dst
}

func appendCSLetters(dst, letters []byte) []byte {
	for _, letter := range letters {
		dst = append(dst, csLetter(letter))
	}
	return dst
}

func (f *paf) appendName(dst, name []byte) []byte {
	if len(name) == 0 {
		f.Warn("PAF cannot carry an empty name: such records are called " + unnamed)
		name = []byte(unnamed)
	}
	return appendTextCell(dst, name)
}
