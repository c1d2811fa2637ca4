package fasta

import (
	"io"
	"iter"
	"math"
	"os"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

const (
	maxHeaderBytes = 1 << 20
	maxBases       = math.MaxInt32
)

// Options configure a Reader. The zero value is ready to use.
type Options struct {
	// Name is the file's name. It appears in messages, and names a sequence that has no header.
	Name string
	// KeepGaps keeps '-' and '.' in sequences, and reads other gap signs as '-'. Otherwise they are
	// dropped, with one warning.
	KeepGaps bool
	// AllowEmpty accepts an input with no records.
	AllowEmpty bool
	// Warn, if set, is told of what is skipped or dropped, and of the reading taken where the file
	// allows two. Messages name the file and line.
	Warn func(message string)
	// Format says how to read an input that has no headers: as Bare, List or Table. An input whose headers
	// show its format is read as that, so one value serves a list and the genome that it is looked for in.
	// Any other value refuses an input without headers. FASTA also takes a record that looks like
	// PIR or like a message for what it claims to be. Messages call this option --input-format.
	Format Format
	// SequenceColumns are the columns of a table to read sequences from, and NameColumn is that of the
	// names. Each is a heading, or a number counted from 1. By default they are found from their values.
	// Messages call these options --sequence-column and --name-column.
	SequenceColumns []string
	NameColumn      string
	// KeepNameSpaces keeps the spaces within the names of a table. Otherwise they become '_',
	// so that Record.Name tells "primer 1" from "primer 2".
	KeepNameSpaces bool
}

// Reader streams the records of one input. It is not safe for concurrent use.
// The zero Reader has no input, and returns an error.
type Reader struct {
	options  Options
	file     *os.File // set if the Reader opened it
	in       input
	format   Format // Auto until the first record
	plain    *class // the bytes of a sequence that need no closer look
	residues *class // the same for a protein
	maxBases int
	err      error // ends the stream

	records      int  // that the slow path has read, which includes the first
	sawBases     bool // a record was nucleotides
	unwrapped    bool // the last record of the fast path had two lines
	wordsAllowed bool // the user has said that any letters are sequence
	told         told
	table        table
	wrapWidth    int    // of bare sequence that is longer than the sample
	fileName     []byte // for records that have no name

	firstRow                   []byte // the first record, which '.' may refer to
	dotsAreCopies, dotsAreGaps bool

	// A record that is not one clean stretch of the input buffer is put together here.
	header, seq, qual []byte
	pending
	notation              oligo.Notation
	text, folded, scratch []byte
}

// told is the warnings that have been given, so that each comes once.
type told struct {
	gaps, words, dots, innerNumber, encoding, wells bool
	notation                                        oligo.Kind
	skipped                                         int // lines
}

// NewReader returns a Reader of source. It reads nothing before the first call of Next.
func NewReader(source io.Reader, options Options) *Reader {
	buildClasses.Do(initClasses)
	r := &Reader{options: options, in: input{source: source, line: 1}, plain: &plainLetters, residues: &residues, maxBases: maxBases}
	if options.KeepGaps {
		r.plain, r.residues = &plainColumns, &residueColumns
	}
	r.wordsAllowed = options.Format == FASTA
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
	if info, err := file.Stat(); err == nil && info.IsDir() {
		_ = file.Close() // nothing was read
		return nil, &Error{File: options.Name, Err: errFolder}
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
func (r *Reader) Next() (record Record, err error) {
	_, err = r.NextInto(&record, nil)
	return record, err
}

// NextInto is Next for a caller that keeps many short records. It stores the answer in record, and may put the
// record's text in room, any of which it may overwrite. If so, used is above 0, and the text stays valid in room[:used].
func (r *Reader) NextInto(record *Record, room []byte) (used int, err error) {
	if r.err == nil {
		if headerEnd, end := r.copyClean(room); end > 0 {
			record.Header, record.Seq, record.Qual, record.Line = room[1:headerEnd:headerEnd], room[headerEnd+1:end:end], nil, r.in.line
			r.in.line += 2
			return end, nil
		}
		if header, seq, qual, lines := r.takeClean(); lines > 0 {
			record.Header, record.Seq, record.Qual, record.Line = header, seq, qual, r.in.line
			r.in.line, r.unwrapped = r.in.line+lines, lines == 2
			return 0, nil
		}
	}
	*record, err = r.nextUntidy()
	return 0, err
}

// nextUntidy is the slow path, which reads a record of any form.
func (r *Reader) nextUntidy() (record Record, _ error) {
	if r.err != nil {
		return Record{}, r.err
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
	if r.format == Auto {
		if r.in.source == nil {
			return Record{}, &Error{File: r.options.Name, Err: errNoSource}
		}
		if err := r.detect(); err != nil {
			return Record{}, err
		}
	}
	switch r.format {
	case FASTQ:
		return r.parseFASTQ()
	case GenBank:
		return r.parseFlatFile(&genBankKeywords)
	case EMBL:
		return r.parseFlatFile(&emblKeywords)
	case GFF3:
		return r.parseGFF3()
	case Bare:
		return r.parseBare()
	case List:
		return r.parseListLine()
	case Table:
		return r.parseTableCell()
	default:
		return r.parseFASTA()
	}
}
