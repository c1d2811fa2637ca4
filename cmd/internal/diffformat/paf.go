package diffformat

import (
	"bytes"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/align/diff"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/internal/decimal"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// unknownQuality is the mapping quality that PAF reserves for "not available".
const unknownQuality = 255

// paf writes a line for each block.
type paf struct {
	reference Reference
	warn      func(message string)
}

func (*paf) header() string { return "" }

func (f *paf) appendSample(dst []byte, s *Sample) []byte {
	for _, b := range s.Blocks {
		record, ref := s.Records[b.Sample.Record], f.reference.Bases(b.Reference.Record)
		matches, ambiguous := b.CIGAR.Count(align.OpMatch), b.CIGAR.Count(diff.OpAmbiguous)
		columns := b.CIGAR.Columns() - ambiguous
		dst = f.appendName(dst, s.RecordNames[b.Sample.Record])
		dst = decimal.AppendAll(dst, '\t', len(record), b.Sample.Start, b.Sample.End)
		dst = f.appendName(append(append(dst, b.Strand.String()...), '\t'), f.reference.Names[b.Reference.Record])
		dst = decimal.AppendAll(dst, '\t', len(ref), b.Reference.Start, b.Reference.End, matches, columns, unknownQuality)
		dst = format.AppendInt(append(dst, "NM:i:"...), columns-matches)
		dst = format.AppendInt(append(dst, "\tnn:i:"...), ambiguous)
		dst = b.CIGAR.Append(append(dst, "\ttp:A:P\tcg:Z:"...))
		dst = appendDifferences(append(dst, "\tcs:Z:"...), &b, ref[b.Reference.Start:], record[b.Sample.Start:b.Sample.End])
		dst = append(format.AppendEscaped(append(dst, "\tSM:Z:"...), []byte(s.Name)), '\n')
	}
	return dst
}

func (f *paf) appendName(dst []byte, name string) []byte {
	if name == "" {
		f.warn("PAF cannot carry an empty name: such records are called " + unnamed)
		name = unnamed
	}
	return append(format.AppendEscaped(dst, []byte(name)), '\t')
}

// appendDifferences appends the short form of minimap2's cs tag. ref begins with the block, and query is its forward strand.
func appendDifferences(dst []byte, b *diff.Block, ref, query []byte) []byte {
	at := 0
	nextInQuery := func() byte {
		if at++; b.Strand == align.Reverse {
			return csLetter(seqcode.Complement(query[len(query)-at]))
		}
		return csLetter(query[at-1])
	}
	for _, run := range b.CIGAR {
		length := int(run.Len)
		switch run.Op {
		case align.OpMatch:
			dst, at = format.AppendInt(append(dst, ':'), length), at+length
		case align.OpInsert:
			dst = append(dst, '+')
			for range length {
				dst = append(dst, nextInQuery())
			}
			continue
		case align.OpDelete:
			dst = append(append(dst, '-'), bytes.ToLower(ref[:length])...)
		default:
			for _, letter := range ref[:length] {
				dst = append(dst, '*', csLetter(letter), nextInQuery())
			}
		}
		ref = ref[length:]
	}
	return dst
}

func csLetter(letter byte) byte {
	if base := seqcode.DNA.Code(letter); base == 'A' || base == 'C' || base == 'G' || base == 'T' {
		return base + 'a' - 'A'
	}
	return 'n'
}
