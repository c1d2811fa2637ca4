package fasta

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
)

var errNoOutput = errors.New("the fasta.Writer has no output; make it with NewWriter")

// Writer writes FASTA through a buffer. Call Flush at the end.
// The zero Writer has no output, and returns an error.
type Writer struct {
	out   *bufio.Writer
	width int
}

// NewWriter returns a Writer that breaks sequences into lines of width letters.
// With a width of 0 or less, each sequence is one line.
func NewWriter(out io.Writer, width int) *Writer {
	buildClasses.Do(initClasses)
	if out == nil {
		return new(Writer)
	}
	return &Writer{out: bufio.NewWriter(out), width: width}
}

// Write writes the header and sequence of record. It refuses, and writes nothing of, a record that
// a Reader would not give back: one with a line end or NUL in its header, or with anything in its
// sequence but letters, '*', '?' and gaps.
func (w *Writer) Write(record Record) error {
	if w.out == nil {
		return errNoOutput
	}
	if i := bytes.IndexAny(record.Header, "\r\n\x00"); i >= 0 {
		return fmt.Errorf("a FASTA header cannot hold the %q in %q", record.Header[i], record.Header)
	}
	if i := lettersAndGaps.span(record.Seq); i < len(record.Seq) {
		return fmt.Errorf("a FASTA sequence cannot hold the %q at position %d of %q", record.Seq[i:i+1], i+1, record.Name())
	}
	if err := w.out.WriteByte('>'); err != nil {
		return err
	}
	err := w.writeLine(record.Header)
	for seq := record.Seq; len(seq) > 0 && err == nil; {
		n := len(seq)
		if w.width > 0 {
			n = min(n, w.width)
		}
		err, seq = w.writeLine(seq[:n]), seq[n:]
	}
	return err
}

func (w *Writer) writeLine(line []byte) error {
	if _, err := w.out.Write(line); err != nil {
		return err
	}
	return w.out.WriteByte('\n')
}

// Flush writes what is still in the buffer.
func (w *Writer) Flush() error {
	if w.out == nil {
		return errNoOutput
	}
	return w.out.Flush()
}
