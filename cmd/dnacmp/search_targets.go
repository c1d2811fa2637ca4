package main

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/dnacmp/dnacmp/fasta"
)

// targetFile is one TARGET argument. It is open only while it is read, since there may be thousands.
type targetFile struct {
	job     *searchJob
	index   int
	in      *input // nil before and after
	label   string
	longest int // of the records so far
}

func (t *targetFile) Next() (record fasta.Record, err error) {
	if t.in == nil {
		if t.in, err = t.open(); err != nil {
			return record, err
		}
		t.label = t.in.label
	}
	record, err = t.in.Next()
	switch t.longest = max(t.longest, len(record.Seq)); {
	case errors.Is(err, io.EOF):
		// Left to itself, the runtime would keep this file's buffer while the next fills another.
		if t.close(); t.longest >= 1<<20 && t.job.resources.maxMemory > 0 && t.index+1 < len(t.job.arguments) {
			debug.FreeOSMemory()
		}
	case err == nil && t.job.rows.IsSAM() && len(record.Seq) > 0: // no row can refer to an empty target
		if err := t.job.rows.AddTarget(t.job.inputs.name(&record), len(record.Seq)); err != nil {
			return record, fmt.Errorf("%s: %w", placeIn(t.label, record), err)
		}
	}
	return record, err
}

func (t *targetFile) open() (*input, error) {
	arguments := t.job.arguments
	if t.job.literal {
		return t.job.openLiteral(numbered("target", t.index, len(arguments)), arguments[t.index])
	}
	return t.job.open(arguments[t.index])
}

// placeIn is input.place for an input that is closed, and of which only the label is kept.
func placeIn(label string, record fasta.Record) string { return (&input{label: label}).place(&record) }

func (t *targetFile) close() {
	if t.in != nil {
		t.in.close()
		t.in = nil
	}
}
