package fasta

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func write(t *testing.T, width int, records ...Record) string {
	t.Helper()
	var text strings.Builder
	w := NewWriter(&text, width)
	for _, record := range records {
		if err := w.Write(record); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWriterWraps(t *testing.T) {
	records := []Record{{Header: []byte("a x"), Seq: []byte("AC-TAC")}, {Header: []byte("empty")}}
	for width, want := range map[int]string{0: "AC-TAC\n", 3: "AC-\nTAC\n", 4: "AC-T\nAC\n", 6: "AC-TAC\n"} {
		if got := write(t, width, records...); got != ">a x\n"+want+">empty\n" {
			t.Errorf("width %d: got %q", width, got)
		}
	}
}

func TestWriterRefusesWhatWouldReadBackOtherwise(t *testing.T) {
	for _, record := range []Record{{Header: []byte("a\nAC")}, {Seq: []byte("AC>b")}, {Seq: []byte("A1")}} {
		var text strings.Builder
		w := NewWriter(&text, 2)
		if w.Write(record) == nil || w.Flush() != nil || text.Len() > 0 {
			t.Errorf("%q %q: wrote %q", record.Header, record.Seq, text.String())
		}
	}
}

func TestWriterReportsAFailedWrite(t *testing.T) {
	reader, closed := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	err := NewWriter(closed, 60).Write(Record{Seq: []byte(strings.Repeat("A", 10_000))})
	if !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
