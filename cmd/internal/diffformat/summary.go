package diffformat

import (
	"strings"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

// summaryColumns are the columns of TSV and the keys of JSON Lines after the sample's name.
var summaryColumns = []string{
	"reference_len", "sample_len", "reference_covered", "sample_covered", "blocks", "gap_compressed_identity",
	"snps", "insertions", "deletions", "inserted_bases", "deleted_bases", "ambiguous",
}

// appendSummary appends the values of summaryColumns, each after what lead appends for its column.
func appendSummary(dst []byte, s *Sample, lead func(dst []byte, column string) []byte) []byte {
	const identity = 5
	counts := [...]int{
		s.ReferenceLen, s.SampleLen, s.ReferenceCovered, s.SampleCovered, len(s.Blocks), identity: 0,
		s.SNPs, s.Insertions, s.Deletions, s.InsertedBases, s.DeletedBases, s.Ambiguous,
	}
	for i, column := range summaryColumns {
		if dst = lead(dst, column); i == identity {
			dst = format.AppendFraction(dst, s.GapCompressedIdentity())
		} else {
			dst = format.AppendInt(dst, counts[i])
		}
	}
	return dst
}

type tsv struct{ warn func(message string) }

func (tsv) header() string { return "sample\t" + strings.Join(summaryColumns, "\t") + "\n" }

func (f tsv) appendSample(dst []byte, s *Sample) []byte {
	if format.StartsWithQuote([]byte(s.Name)) {
		f.warn(format.QuoteWarning)
	}
	dst = format.AppendEscaped(dst, []byte(s.Name))
	return append(appendSummary(dst, s, func(dst []byte, _ string) []byte { return append(dst, '\t') }), '\n')
}

type jsonl struct{}

func (jsonl) header() string { return "" }

func (jsonl) appendSample(dst []byte, s *Sample) []byte {
	dst = format.AppendJSONString(append(dst, `{"sample":`...), []byte(s.Name))
	dst = appendSummary(dst, s, func(dst []byte, column string) []byte {
		return append(append(append(dst, `,"`...), column...), `":`...)
	})
	return append(dst, "}\n"...)
}
