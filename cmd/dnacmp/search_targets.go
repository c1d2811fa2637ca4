package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/dnacmp/dnacmp/fasta"
)

// targetFile is one TARGET argument. It is open only while it is read, since there may be thousands.
type targetFile struct {
	job   *searchJob
	index int
	in    *input // nil before and after
	label string
}

func (t *targetFile) Next() (record fasta.Record, err error) {
	if t.in == nil {
		if t.in, err = t.open(); err != nil {
			return record, err
		}
		t.label = t.in.label
	}
	switch record, err = t.in.Next(); {
	case errors.Is(err, io.EOF):
		t.close()
	case err == nil && t.job.rows.IsSAM() && len(record.Seq) > 0: // no row can refer to an empty target
		if err := t.job.rows.AddTarget(t.job.inputs.name(&record), len(record.Seq)); err != nil {
			return record, fmt.Errorf("%s: %w", t.place(&record), err)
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

func (t *targetFile) place(record *fasta.Record) string { return (&input{label: t.label}).place(record) }

func (t *targetFile) close() {
	if t.in != nil {
		t.in.close()
		t.in = nil
	}
}
