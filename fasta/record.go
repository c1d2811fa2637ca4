// Package fasta streams records from sequence files, and writes FASTA.
//
// A Reader takes FASTA, FASTQ, GenBank, EMBL, GFF3, bare sequence, lists and tables. It recognises
// the format, compression and text encoding by content, accepts the harmless ways in which real
// files stray from the formats, and refuses the rest with an [Error]. It keeps the case of letters,
// and takes proteins and plain words as well as nucleotides.
package fasta

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/ascii"
)

// Record is one sequence with its header.
type Record struct {
	// Header is the header line in UTF-8, without its '>' or '@' and without blanks around it.
	Header []byte
	// Seq holds the letters as the file has them.
	Seq []byte
	// Qual holds a FASTQ quality character for each letter. It is nil for FASTA.
	Qual []byte
	// Line is the number of the header's line, counted from 1.
	Line int
}

// Name returns the first word of the header.
func (r Record) Name() []byte { return firstWord(r.Header) }

func firstWord(text []byte) []byte {
	for at := ascii.Span(text, '!'); at < len(text); at += 1 + ascii.Span(text[at+1:], '!') {
		if char, _ := utf8.DecodeRune(text[at:]); unicode.IsSpace(char) {
			return text[:at:at]
		}
	}
	return text
}

// Clone returns a copy that shares no memory with r.
func (r Record) Clone() Record {
	all := bytes.Join([][]byte{r.Header, r.Seq, r.Qual}, nil)
	seqStart, seqEnd := len(r.Header), len(r.Header)+len(r.Seq)
	clone := Record{Header: all[:seqStart:seqStart], Seq: all[seqStart:seqEnd:seqEnd], Line: r.Line}
	if r.Qual != nil {
		clone.Qual = all[seqEnd:]
	}
	return clone
}
