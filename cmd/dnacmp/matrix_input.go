package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/progress"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/catalog"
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
}

type origin struct {
	file *input
	line int
}

// record returns a sequence as its file had it, and a function that names it.
func (s *matrixSide) record(index int) (*fasta.Record, func(*fasta.Record) string) {
	return &fasta.Record{Seq: s.sequences[index].Seq}, func(*fasta.Record) string { return s.place(index) }
}

func (s *matrixSide) place(index int) string {
	origin := s.origins[index]
	return fmt.Sprintf("%s: line %d: record %.100q", origin.file.label, origin.line, s.sequences[index].Name)
}

// read returns the records of all files, whose labels must differ.
func (f *matrixInputs) read(ctx context.Context, paths []string, metric align.Metric, console *progress.Console) (*matrixSide, error) {
	side := new(matrixSide)
	for _, path := range paths {
		in, err := f.open(path, metric, console)
		if err != nil {
			return nil, err
		}
		records, err := in.readAll(ctx)
		in.close()
		if err != nil {
			return nil, err
		}
		if f.byFile && len(records) > 1 {
			return nil, fmt.Errorf("%s is a second record, and --label file needs one record in each file", in.place(&records[1]))
		}
		file := &input{label: in.label} // without the reader and its buffers
		for i := range records {
			side.sequences = append(side.sequences, parallel.Sequence{Name: f.label(in, &records[i]), Seq: records[i].Seq})
			side.origins = append(side.origins, origin{file, records[i].Line})
		}
	}
	return side, f.refuseDuplicates(side)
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
		{".fa", ".fasta", ".fna", ".fas", ".fsa", ".ffn", ".faa", ".fq", ".fastq", ".seq", ".txt", ".gb", ".gbk", ".gbff", ".embl", ".gff", ".gff3"},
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
	owners := make(map[string]int, len(side.sequences))
	for i, sequence := range side.sequences {
		if owner, taken := owners[sequence.Name]; taken {
			return fmt.Errorf("%s has the same label as %s, and a matrix needs distinct ones: %s", side.place(i), side.place(owner), advice)
		}
		owners[sequence.Name] = i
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
