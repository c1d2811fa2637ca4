package fasta

import (
	"bytes"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"
)

// Linear copies the record to a biogo sequence over the given alphabet, without its qualities.
// The ID is the record's name, and the description is the rest of its header.
func (r Record) Linear(alpha alphabet.Alphabet) *linear.Seq {
	name := r.Name()
	seq := linear.NewSeq(string(name), alphabet.BytesToLetters(r.Seq), alpha)
	seq.Desc = string(bytes.TrimSpace(r.Header[len(name):]))
	return seq
}

// FromLinear copies a biogo sequence to a record, whose header is the ID and the description.
func FromLinear(seq *linear.Seq) Record {
	header := seq.ID
	if seq.Desc != "" {
		header += " " + seq.Desc
	}
	return Record{Header: []byte(header), Seq: bytes.Clone(alphabet.LettersToBytes(seq.Seq))}
}
