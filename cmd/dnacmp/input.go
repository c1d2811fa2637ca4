package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/format"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/parallel"
)

// inputFlags say how files are read and records named.
type inputFlags struct {
	fullNames       bool
	allowEmpty      bool
	format          fasta.Format
	sequenceColumns []string
	nameColumn      string
}

func (f *inputFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&f.fullNames, "full-names", false, "name a record by its whole header, not its first word")
	flags.BoolVar(&f.allowEmpty, "allow-empty", false, "accept a file with no records")
	addChoice(command, "input-format", "how to read a file without headers; FASTA, FASTQ, GenBank, EMBL and GFF3 are always recognised", &f.format, []catalog.Entry{
		{Name: fasta.Auto.String(), Summary: "by its shape, with a note where that allows two readings"},
		{Name: fasta.Bare.String(), Summary: "one sequence, on any number of lines"},
		{Name: fasta.List.String(), Summary: "a sequence on each line"},
		{Name: fasta.Table.String(), Summary: "names and sequences in columns, as in CSV or TSV"},
		{Name: fasta.FASTA.String(), Summary: "refuse it, and take any letters under a header for sequence"},
	})
	flags.StringArrayVar(&f.sequenceColumns, "sequence-column", nil, "read a table's sequences from `COLUMN`, a heading or a number from 1; may be repeated")
	flags.StringVar(&f.nameColumn, "name-column", "", "read a table's names from `COLUMN`")
}

// name returns what the output calls a record.
func (f *inputFlags) name(record *fasta.Record) []byte {
	if f.fullNames {
		return record.Header
	}
	return record.Name()
}

// describe makes side, which belongs to a row, stand for a record.
func (f *inputFlags) describe(side *format.Sequence, record *fasta.Record) {
	side.Name, side.Seq, side.Qual = f.name(record), record.Seq, record.Qual
}

// input is a stream of records, and what messages call it.
type input struct {
	parallel.Source
	label string
	// close is not checked for errors: a file that was only read loses nothing.
	close func()
}

// open opens a file, or standard input for "-", for comparison under metric.
func (f *inputFlags) open(path string, metric align.Metric, console *progress.Console) (*input, error) {
	options := fasta.Options{
		Name: path, KeepGaps: metric.ComparesColumns(), AllowEmpty: f.allowEmpty, Warn: console.Warn,
		Format: f.format, SequenceColumns: f.sequenceColumns, NameColumn: f.nameColumn, KeepNameSpaces: f.fullNames,
	}
	var reader *fasta.Reader
	if path == "-" {
		options.Name = "stdin"
		reader = fasta.NewReader(os.Stdin, options)
	} else {
		var err error
		if reader, err = fasta.Open(path, options); err != nil {
			return nil, err
		}
	}
	return &input{reader, options.Name, func() { _ = reader.Close() }}, nil
}

// readAll returns copies of the remaining records.
func (in *input) readAll(ctx context.Context) (records []fasta.Record, err error) {
	for ctx.Err() == nil {
		record, err := in.Next()
		if errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return nil, err
		}
		records = append(records, record.Clone())
	}
	return nil, ctx.Err()
}

// place names a record's file, line and name, for the start of a message.
func (in *input) place(record *fasta.Record) string {
	if record.Line == 0 {
		return in.label
	}
	return fmt.Sprintf("%s: line %d: record %.100q", in.label, record.Line, record.Name())
}

// refuseRepeatedStdin keeps two readers from each getting a part of standard input.
func refuseRepeatedStdin(paths []string) error {
	seen := false
	for _, path := range paths {
		isStdin := path == "-" || path == "/dev/stdin"
		if isStdin && seen {
			return usagef("standard input can be read only once")
		}
		seen = seen || isStdin
	}
	return nil
}
