package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/catalog"
	"github.com/dnacmp/dnacmp/internal/distinct"
	"github.com/dnacmp/dnacmp/parallel"
)

// matrixInputs say how the files of a matrix are read and their records labelled.
type matrixInputs struct {
	inputFlags
	byFile labelSource
}

func (f *matrixInputs) register(command *cobra.Command) {
	f.inputFlags.register(command)
	addChoice(command, "label", "what a record is called", &f.byFile, []catalog.Entry{
		{Name: "name", Summary: "its own name"},
		{Name: "file", Summary: "the name of its file, which has one record"},
	})
}

// labelSource is true for the file's name.
type labelSource bool

func (l *labelSource) String() string {
	if *l {
		return "file"
	}
	return "name"
}

func (l *labelSource) UnmarshalText(text []byte) error {
	if name := string(text); name != "name" && name != "file" {
		return fmt.Errorf("%q is not one of name, file", name)
	}
	*l = string(text) == "file"
	return nil
}

// matrixSide is the queries or the targets, with where each came from.
type matrixSide struct {
	sequences []parallel.Sequence
	origins   []origin
	spare     []byte // room for the letters of the next sequences
}

type origin struct {
	file *string
	line int
}

// record returns a sequence as its file had it, and a function that names it.
func (s *matrixSide) record(index int) (*fasta.Record, func(*fasta.Record) string) {
	return &fasta.Record{Seq: s.sequences[index].Seq}, func(*fasta.Record) string { return s.place(index) }
}

func (s *matrixSide) place(index int) string {
	origin := s.origins[index]
	return fmt.Sprintf("%s: line %d: record %.100q", *origin.file, origin.line, s.sequences[index].Name)
}

// read returns the records of all files, whose labels must differ.
func (f *matrixInputs) read(ctx context.Context, paths []string, metric align.Metric, console *progress.Console) (*matrixSide, error) {
	side := new(matrixSide)
	for _, path := range paths {
		in, err := f.open(path, metric, console)
		if err != nil {
			return nil, err
		}
		err = f.add(ctx, side, in)
		if in.close(); err != nil {
			return nil, err
		}
	}
	return side, f.refuseDuplicates(side)
}

func (f *matrixInputs) add(ctx context.Context, side *matrixSide, in *input) error {
	file := new(in.label) // without the reader and its buffers
	for count := 0; ctx.Err() == nil; count++ {
		record, err := in.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case bool(f.byFile) && count > 0:
			return fmt.Errorf("%s is a second record, and --label file needs one record in each file", in.place(&record))
		}
		side.add(f.label(in, &record), record.Seq, origin{file, record.Line})
	}
	return ctx.Err()
}

// add copies a sequence. Short ones lie back to back, which saves time in reading and in comparing them.
func (s *matrixSide) add(name string, seq []byte, from origin) {
	const chunk = 64 << 10
	if len(seq) > chunk/16 {
		seq = bytes.Clone(seq)
	} else {
		if len(seq) > len(s.spare) {
			s.spare = make([]byte, chunk)
		}
		size := copy(s.spare, seq)
		seq, s.spare = s.spare[:size:size], s.spare[size:]
	}
	if len(s.sequences) == cap(s.sequences) { // append would grow these by only a quarter at a time
		s.sequences, s.origins = slices.Grow(s.sequences, 2*len(s.sequences)), slices.Grow(s.origins, 2*len(s.origins))
	}
	s.sequences, s.origins = append(s.sequences, parallel.Sequence{Name: name, Seq: seq}), append(s.origins, from)
}

func (f *matrixInputs) label(in *input, record *fasta.Record) string {
	if !f.byFile {
		return string(f.name(record))
	}
	return fileLabel(in.label)
}

// fileLabel returns a file's name without its folder, and without the extensions of sequences and compression.
func fileLabel(path string) string {
	name := filepath.Base(path)
	for _, extensions := range [][]string{
		{".gz", ".bgz", ".zst", ".xz", ".bz2"},
		{".fa", ".fasta", ".fna", ".fas", ".fsa", ".ffn", ".faa", ".fq", ".fastq", ".seq", ".txt", ".aln", ".afa", ".mfa",
			".gb", ".gbk", ".gbff", ".genbank", ".embl", ".gff", ".gff3", ".csv", ".tsv"},
	} {
		if extension := filepath.Ext(name); extension != name && slices.Contains(extensions, strings.ToLower(extension)) {
			name = strings.TrimSuffix(name, extension)
		}
	}
	return name
}

func (f *matrixInputs) refuseDuplicates(side *matrixSide) error {
	advice := "rename one, or use --full-names if their headers differ, or --label file for one genome a file"
	if f.byFile {
		advice = "rename one of the files, or label by the records' names, with --full-names if need be"
	}
	for i, first := range distinct.Firsts(len(side.sequences), func(i int) string { return side.sequences[i].Name }) {
		if int(first) != i {
			return fmt.Errorf("%s has the same label as %s, and a matrix needs distinct ones: %s", side.place(i), side.place(int(first)), advice)
		}
	}
	return nil
}

// warnIfSwapped speaks up when no query can lie within any target.
func (c *matrixCommand) warnIfSwapped(measure *parallel.Measure, queries, targets *matrixSide) {
	if measure.Options.Mode != align.Infix || len(queries.sequences) == 0 || len(targets.sequences) == 0 {
		return
	}
	byLength := func(a, b parallel.Sequence) int { return len(a.Seq) - len(b.Seq) }
	if byLength(slices.MinFunc(queries.sequences, byLength), slices.MaxFunc(targets.sequences, byLength)) > 0 {
		c.console.Warn("the queries are longer than the targets, but infix mode looks for a query inside a target: are FILE and --against swapped?")
	}
}

// locateInMatrix adds files and lines to an error about records.
func locateInMatrix(err error, queries, targets *matrixSide) error {
	pair, ok := errors.AsType[*parallel.MatrixError](err)
	switch {
	case !ok:
		return err
	case pair.Query < 0:
		return fmt.Errorf("%s: %w", targets.place(pair.Target), pair.Err)
	case pair.Target < 0:
		return fmt.Errorf("%s: %w", queries.place(pair.Query), pair.Err)
	default:
		return fmt.Errorf("%s against %s: %w", queries.place(pair.Query), targets.place(pair.Target), pair.Err)
	}
}
