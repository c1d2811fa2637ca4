package parallel

import (
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/fasta"
)

// targetBatch is some neighbouring records of one source.
type targetBatch struct {
	source, first int // first is the number of the first record
	seqs          [][]byte
	records       []targetRecord
	work          int64
	memory        []byte // holds the short records' slices
}

// targetRecord is what is kept of a record besides its letters.
type targetRecord struct {
	header []byte
	line   int
}

// bytes also counts what a record costs by itself, so that empty ones fill a batch too.
func (b *targetBatch) bytes() int { return len(b.memory) + 64*len(b.records) }

// empty drops the records, so that a long one's memory can be freed.
func (b *targetBatch) empty() {
	clear(b.seqs)
	clear(b.records)
	*b = targetBatch{records: b.records[:0], seqs: b.seqs[:0], memory: b.memory[:0]}
}

func (b *targetBatch) add(header, seq []byte, line int) {
	b.records, b.seqs, b.work = append(b.records, targetRecord{header, line}), append(b.seqs, seq), b.work+int64(len(seq))+1
}

func (b *targetBatch) addCopy(record *fasta.Record, batchBytes int) {
	if b.memory == nil {
		b.memory = make([]byte, 0, batchBytes+batchBytes/8) // growing would keep every earlier copy alive
	}
	start, middle := len(b.memory), len(b.memory)+len(record.Header)
	b.memory = append(append(b.memory, record.Header...), record.Seq...)
	b.add(b.memory[start:middle:middle], b.memory[middle:], record.Line)
}

// targetStream reads sources one after the other.
type targetStream struct {
	sources      []Source
	batchBytes   int
	source, next int          // the numbers of the next record
	long         fasta.Record // a record that is a batch by itself, and waits to be taken
	err          error        // waits until the records before it are taken
}

// readShort fills batch with the next short records. It returns io.EOF
// when there are none: then comes a long record, an error or the end.
func (s *targetStream) readShort(batch *targetBatch) error {
	batch.empty()
	for s.source < len(s.sources) && s.err == nil && s.long.Seq == nil && batch.bytes() < s.batchBytes {
		if len(batch.records) == 0 {
			batch.source, batch.first = s.source, s.next
		} else if batch.source != s.source {
			break
		}
		switch record, err := s.sources[s.source].Next(); {
		case errors.Is(err, io.EOF):
			s.source, s.next = s.source+1, 0
		case err != nil:
			s.err = err
		case len(record.Seq) >= s.batchBytes:
			s.long = record
		default:
			batch.addCopy(&record, s.batchBytes)
			s.next++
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
	case s.err != nil:
		return s.err
	case s.long.Seq == nil:
		return io.EOF
	}
	batch.source, batch.first = s.source, s.next
	batch.add(s.long.Header, s.long.Seq, s.long.Line)
	s.long, s.next = fasta.Record{}, s.next+1
	return nil
}
