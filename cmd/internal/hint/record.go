package hint

import (
	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
)

// Record looks for a record on which the snp metric has little to count.
func (h *Hinter) Record(record *fasta.Record, place func(*fasta.Record) string) {
	if h.options.Metric != align.SNP || h.given[uncalledRecord] && h.given[proteinRecord] {
		return
	}
	// A sample of the columns clears an ordinary record without reading it all.
	if sample := sampleLetters(record.Seq); 4*sample.called >= 3*sample.all {
		return
	}
	switch count := countLetters(record.Seq, 1); {
	case count.protein():
		if !h.given[proteinRecord] {
			h.give(proteinRecord, "%s looks like a protein, and the snp metric counts only A, C, G and T: try --metric hamming", place(record))
		}
	case 2*count.called < count.all && !h.given[uncalledRecord]:
		advice := "leave it out"
		if !h.SkipDivergence {
			advice += ", or try matrix --value divergence"
		}
		h.give(uncalledRecord, "%s has a base in only %d of its %d columns, so under snp it seems close to everything: %s",
			place(record), count.called, count.all, advice)
	}
}

type letterCounts struct{ all, called, aminoAcids int }

// protein looks for the letters E, F, I, L, P and Q, which are no IUPAC codes and are about a third of a protein.
func (c letterCounts) protein() bool { return 10*c.aminoAcids > c.called+c.aminoAcids }

func sampleLetters(seq []byte) letterCounts {
	const samples = 64
	return countLetters(seq, len(seq)/samples+1)
}

func countLetters(seq []byte, stride int) (count letterCounts) {
	for i := 0; i < len(seq); i += stride {
		count.all++
		switch seq[i] &^ 0x20 {
		case 'A', 'C', 'G', 'T', 'U':
			count.called++
		case 'E', 'F', 'I', 'L', 'P', 'Q':
			count.aminoAcids++
		}
	}
	return count
}
