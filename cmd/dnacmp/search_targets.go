package main

import (
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/fasta"
)

const (
	// batchLetters fills a searcher's vectors with short targets, and stays in a core's cache.
	batchLetters = 1 << 19
	// recordLetters is what a record's own memory is worth, so that empty ones fill a batch too.
	recordLetters = 32
)

// targetBatch is some records of one file.
type targetBatch struct {
	from    *input
	records []fasta.Record
	seqs    [][]byte
	letters int
	memory  []byte // holds the records' slices
	text    []byte // rows that wait to be written
}

func (b *targetBatch) reset() {
	*b = targetBatch{records: b.records[:0], seqs: b.seqs[:0], memory: b.memory[:0], text: b.text[:0]}
}

func (b *targetBatch) add(record fasta.Record) {
	b.records, b.seqs, b.letters = append(b.records, record), append(b.seqs, record.Seq), b.letters+len(record.Seq)+1
}

// addCopy leaves out the qualities, which no format shows for a target.
func (b *targetBatch) addCopy(record fasta.Record) {
	start, middle := len(b.memory), len(b.memory)+len(record.Header)
	b.memory = append(append(b.memory, record.Header...), record.Seq...)
	b.add(fasta.Record{Header: b.memory[start:middle], Seq: b.memory[middle:], Line: record.Line})
}

// targetStream reads the TARGET arguments one after the other.
type targetStream struct {
	command   *searchCommand
	arguments []string
	opened    int
	current   *input       // nil between files
	long      fasta.Record // a record that is a batch by itself, and waits to be taken
	err       error        // waits until the records before it are taken; io.EOF at the end
}

// readShort fills batch with the next short records. It returns io.EOF
// when there are none: then comes a long record, an error or the end.
func (s *targetStream) readShort(batch *targetBatch) error {
	batch.reset()
	for s.err == nil && s.long.Seq == nil && len(batch.memory)+recordLetters*len(batch.records) < batchLetters {
		if s.current == nil {
			if len(batch.records) > 0 {
				break
			}
			s.current, s.err = s.openNext()
			continue
		}
		switch record, err := s.current.Next(); {
		case errors.Is(err, io.EOF):
			s.close()
		case err != nil:
			s.err = err
		case len(record.Seq) >= batchLetters:
			s.long = record
		default:
			batch.from = s.current
			batch.addCopy(record)
		}
	}
	if len(batch.records) == 0 {
		return io.EOF
	}
	return nil
}

// read fills batch with the next records, short or long. A long one is not
// copied, so it is valid only until the next call.
func (s *targetStream) read(batch *targetBatch) error {
	switch {
	case s.readShort(batch) == nil:
		return nil
	case s.long.Seq == nil:
		return s.err
	}
	batch.from = s.current
	batch.add(s.long)
	s.long = fasta.Record{}
	return nil
}

func (s *targetStream) openNext() (*input, error) {
	index := s.opened
	if index == len(s.arguments) {
		return nil, io.EOF
	}
	s.opened++
	if s.command.literal {
		return s.command.openLiteral(numbered("target", index, len(s.arguments)), s.arguments[index])
	}
	return s.command.open(s.arguments[index])
}

func (s *targetStream) close() {
	if s.current != nil {
		s.current.close()
		s.current = nil
	}
}
