package fasta

import (
	"bytes"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestAppendMovedKeepsEveryLetterAndLeavesTheNeighboursAlone(t *testing.T) {
	memory := bytes.Repeat(seqtest.New(1).Random(1001, seqtest.DNA), 9000)
	want := bytes.Clone(memory)
	const from, to = 100, 2<<22 + 200
	got := appendMoved(make([]byte, 0, to-from), memory[from:to])
	if !bytes.Equal(got, want[from:to]) || !bytes.Equal(memory[:from], want[:from]) || !bytes.Equal(memory[to:], want[to:]) {
		t.Error("letters were lost")
	}
}
