package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/cmd/internal/diffformat"
	"github.com/dnacmp/dnacmp/fasta"
)

// sampleBatchLetters is how much a thread takes at a time under --per-record: a viral genome, or some tens of genes.
const sampleBatchLetters = 1 << 14

// sampleBatch is one file, or under --per-record some records of one.
type sampleBatch struct {
	path    string // of a file that is yet to be read
	from    *input
	records []fasta.Record
	letters []byte // the memory of the records under --per-record
	samples []diffformat.Sample
	text    []byte
}

// sampleStream hands out the samples of some files in batches.
type sampleStream struct {
	command      *diffCommand
	paths        []string
	open         *input
	referenceLen int
	failure      error                   // waits until the records before it are handed out
	lines        map[string]sampleOrigin // where each name was seen, under --per-record
}

// sampleName returns what the sample in a file is called.
func sampleName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return fileLabel(path)
}

// readFile returns all the records of a file.
func (c *diffCommand) readFile(ctx context.Context, path string) (*input, []fasta.Record, error) {
	in, err := c.inputs.open(path, align.Affine, c.console)
	if err != nil {
		return nil, nil, err
	}
	defer in.close()
	records, err := in.readAll(ctx)
	return &input{label: in.label}, records, err // without the reader and its buffers
}

// read fills a batch, or returns io.EOF. A whole file is only named, so that the threads read files side by side.
func (s *sampleStream) read(batch *sampleBatch) error {
	batch.records, batch.letters = batch.records[:0], batch.letters[:0]
	for s.failure == nil && len(batch.records) == 0 {
		if s.open == nil {
			if len(s.paths) == 0 {
				return io.EOF
			}
			path := s.paths[0]
			if s.paths = s.paths[1:]; !s.command.perRecord {
				batch.path = path
				return nil
			}
			if s.open, s.failure = s.command.inputs.open(path, align.Affine, s.command.console); s.failure != nil {
				break
			}
		}
		s.failure = s.readRecords(batch)
	}
	if len(batch.records) > 0 {
		return nil
	}
	return s.failure
}

func (s *sampleStream) readRecords(batch *sampleBatch) error {
	batch.from = &input{label: s.open.label}
	for size := 0; size < sampleBatchLetters; {
		record, err := s.open.Next()
		if errors.Is(err, io.EOF) {
			s.close()
			return nil
		} else if err != nil {
			return err
		}
		if err := s.claimName(batch.from, &record); err != nil {
			return err
		}
		start := len(batch.letters)
		batch.letters = append(append(batch.letters, record.Header...), record.Seq...)
		kept := batch.letters[start:]
		batch.records = append(batch.records, fasta.Record{Header: kept[:len(record.Header)], Seq: kept[len(record.Header):], Line: record.Line})
		// In FASTA, even a short record is as long as the reference.
		size += max(len(record.Seq), s.referenceLen/16, 64)
	}
	return nil
}

// claimName refuses a record that is called what an earlier one is.
func (s *sampleStream) claimName(from *input, record *fasta.Record) error {
	name := string(s.command.inputs.name(record))
	if s.command.plotPath != "" && len(s.lines) > 0 {
		return usagef("%s is a second sample, and --plot draws one", from.place(record))
	}
	if first, taken := s.lines[name]; taken {
		return fmt.Errorf("%s has the same name as the record at line %d of %s, and samples need distinct ones: "+
			"rename one, or use --full-names if their headers differ", from.place(record), first.line, first.file)
	}
	if s.lines == nil {
		s.lines = map[string]sampleOrigin{}
	}
	s.lines[name] = sampleOrigin{from.label, record.Line}
	return nil
}

func (s *sampleStream) close() {
	if s.open != nil {
		s.open.close()
		s.open = nil
	}
}

type sampleOrigin struct {
	file string
	line int
}
