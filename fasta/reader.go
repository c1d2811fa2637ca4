package fasta

import (
	"io"
	"iter"
	"math"
	"os"
)

const (
	maxHeaderBytes = 1 << 20
	maxBases       = math.MaxInt32
)

// Options configure a Reader. The zero value is ready to use.
type Options struct {
	// Name is the file's name. It appears in messages, and names a sequence that has no header.
	Name string
	// KeepGaps keeps '-' and '.' in sequences. Otherwise they are dropped, with one warning.
	KeepGaps bool
	// AllowEmpty accepts an input with no records.
	AllowEmpty bool
	// Warn, if set, is told of a skipped title, of dropped gaps and of text that is read as sequence.
	// Messages name the file and line.
	Warn func(message string)
}

// format is the first byte of a header.
type format byte

const (
	undecided   format = 0
	formatFASTA format = '>'
	formatFASTQ format = '@'
)

// Reader streams the records of one input. It is not safe for concurrent use.
type Reader struct {
	options  Options
	file     *os.File // set if the Reader opened it
	in       input
	format   format
	letters  *class // the bytes of a sequence line that are kept
	maxBases int
	err      error // ends the stream

	sawGaps, sawWords bool // each gets one warning

	// A record that is not one clean stretch of the input buffer is put together here.
	header, seq, qual, scratch []byte
}

// NewReader returns a Reader of source. It reads nothing before the first call of Next.
func NewReader(source io.Reader, options Options) *Reader {
	r := &Reader{options: options, in: input{source: source, line: 1}, letters: &letters, maxBases: maxBases}
	if options.KeepGaps {
		r.letters = &lettersAndGaps
	}
	return r
}

// Open returns a Reader of the file at path, which is also the default of Options.Name.
func Open(path string, options Options) (*Reader, error) {
	if options.Name == "" {
		options.Name = path
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{File: options.Name, Err: withoutPath(err)}
	}
	r := NewReader(file, options)
	r.file = file
	return r, nil
}

// Close closes the file that Open opened. It leaves the source given to NewReader open.
func (r *Reader) Close() error {
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}

// Next returns the next record, whose slices are valid until the next call.
// The error is io.EOF after the last record and otherwise an *Error; later calls repeat it.
func (r *Reader) Next() (record Record, _ error) {
	if r.err != nil {
		return Record{}, r.err
	}
	if r.takeClean(&record) {
		return record, nil
	}
	record, r.err = r.parse()
	if cause := r.in.failure(); cause != nil {
		// Whatever the parser made of it, it has seen only a part of the record.
		r.err = r.fail(withoutPath(cause))
	}
	if r.err != nil {
		return Record{}, r.err
	}
	return record, nil
}

// All yields the remaining records, which the caller may keep. An error is the last thing yielded.
func (r *Reader) All() iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		for {
			record, err := r.Next()
			if err != nil {
				if !isEnd(err) {
					yield(Record{}, err)
				}
				return
			}
			if !yield(r.detach(record), nil) {
				return
			}
		}
	}
}

// detach makes record the caller's own. A long sequence that nearly fills its buffer takes the
// buffer along, which saves a copy of a whole genome.
func (r *Reader) detach(record Record) Record {
	seq := record.Seq
	if len(seq) <= bufferSize || len(seq) < cap(r.seq)-cap(r.seq)/8 {
		return record.Clone()
	}
	record.Seq, r.seq = nil, nil
	record = record.Clone()
	record.Seq = seq
	return record
}

// parse reads one record of any form.
func (r *Reader) parse() (Record, error) {
	switch r.format {
	case formatFASTA:
		return r.parseFASTA()
	case formatFASTQ:
		return r.parseFASTQ()
	default:
		return r.parseFirst()
	}
}
