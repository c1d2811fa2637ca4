package fasta

import (
	"testing"

	"github.com/biogo/biogo/alphabet"
)

func TestConversionsShareNoMemory(t *testing.T) {
	record := Record{Header: []byte("a"), Seq: []byte("ACGT")}
	seq := record.Linear(alphabet.DNA)
	back := FromLinear(seq)
	seq.Seq[0] = 'T'
	outcome{records: []Record{record, back}}.expect(t, "a=ACGT,a=ACGT")
}
