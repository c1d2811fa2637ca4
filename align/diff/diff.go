// Package diff says how a sample differs from a reference, whatever its origin, strand and order of contigs.
//
// A sample is cut into blocks that are collinear with the reference. Finding the blocks is a heuristic:
// they grow from exact matches, called anchors. Between anchors the alignment is exact. N, the other
// ambiguity codes and what no block covers are missing data, which is neither a difference nor a match.
//
// A result depends on the sequences and the penalties alone, never on the CPU or the number of threads.
// Positions are 0-based and half-open, on the forward strands, and a record is known by its index.
package diff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/block"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Options configure a Reference. The zero value is ready to use.
type Options struct {
	// Penalties are the costs of the alignment between anchors. The zero value means
	// align.DefaultPenalties, and MatchScore is ignored.
	Penalties align.Penalties
	// Threads is the number of goroutines that may share one sample; 0 means 1.
	Threads int
	// Progress, if not nil, is told of a sample's letters as they are passed. Several goroutines may call it at once.
	Progress func(letters int)
}

// Reference is an indexed genome. It is safe for concurrent use.
type Reference struct {
	options Options
	// text has the records, each followed by an N, and starts has where each begins and then the text's length.
	text          []byte
	starts        []int
	finder        *block.Finder
	sampleLetters [256]byte
	scratch       sync.Pool // of *scratch
}

// scratch is the memory that one sample hands on to the next.
type scratch struct {
	letters []byte
	changes []change
}

// RecordError says which record of a reference or a sample cannot be compared.
type RecordError struct {
	Record int
	// Err is an *align.LetterError for a letter that is no nucleotide code.
	Err error
}

func (e *RecordError) Error() string { return fmt.Sprintf("record %d: %v", e.Record+1, e.Err) }

// Unwrap returns the cause.
func (e *RecordError) Unwrap() error { return e.Err }

var errTooLong = fmt.Errorf("a reference, or a record of a sample, can have at most %d bases", anchor.LongestText)

// NewReference copies and indexes the records of a genome, such as its chromosomes, plasmids or segments.
// Case does not matter, U is T, and X and ? are as N.
func NewReference(ctx context.Context, records [][]byte, options Options) (*Reference, error) {
	p := cmp.Or(options.Penalties, align.DefaultPenalties())
	if _, err := align.New(align.Options{Metric: align.Affine, Penalties: p}); err != nil {
		return nil, err
	}
	if options.Threads < 0 {
		return nil, errors.New("the number of threads cannot be negative")
	}
	if options.Progress == nil {
		options.Progress = func(int) {}
	}
	r := &Reference{options: options, sampleLetters: letterTable(anchor.UnknownInQuery), starts: make([]int, len(records)+1)}
	r.scratch.New = func() any { return new(scratch) }
	for i, record := range records {
		if len(record) >= anchor.LongestText-r.starts[i] {
			return nil, &RecordError{i, errTooLong}
		}
		r.starts[i+1] = r.starts[i] + len(record) + 1
	}
	referenceLetters := letterTable(anchor.UnknownInTarget)
	r.text = make([]byte, r.starts[len(records)])
	for i, record := range records {
		if at := translate(r.text[r.starts[i]:], record, &referenceLetters); at >= 0 {
			return nil, &RecordError{i, &align.LetterError{Position: at, Letter: record[at]}}
		}
		r.text[r.starts[i+1]-1] = anchor.UnknownInTarget
	}
	var err error
	r.finder, err = block.NewFinder(ctx, r.text, r.starts, scoring.Costs{Mismatch: p.Mismatch, Open: p.GapOpen, Extend: p.GapExtend})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// Bases returns a record as variants spell it: A, C, G, T, and N for any other code. The caller must not change it.
func (r *Reference) Bases(record int) []byte {
	end := r.starts[record+1] - 1
	return r.text[r.starts[record]:end:end]
}

// Compare returns how one sample, made of these records, differs from the reference.
func (r *Reference) Compare(ctx context.Context, records [][]byte) (*Result, error) {
	result := &Result{Summary: Summary{ReferenceLen: len(r.text) - (len(r.starts) - 1)}}
	for i, record := range records {
		if len(record) > anchor.LongestText {
			return nil, &RecordError{i, errTooLong}
		}
		result.SampleLen += len(record)
	}
	s := r.scratch.Get().(*scratch)
	defer r.scratch.Put(s)
	if len(s.letters) < result.SampleLen {
		s.letters = make([]byte, result.SampleLen+result.SampleLen/16)
	}
	sample, free := make([][]byte, len(records)), s.letters
	for i, record := range records {
		sample[i], free = free[:len(record):len(record)], free[len(record):]
		if at := translate(sample[i], record, &r.sampleLetters); at >= 0 {
			return nil, &RecordError{i, &align.LetterError{InQuery: true, Position: at, Letter: record[at]}}
		}
	}
	blocks, err := r.finder.Find(ctx, sample, r.options.Threads, r.options.Progress)
	if err != nil {
		return nil, err
	}
	r.describe(result, blocks, s)
	return result, nil
}

// letterTable gives the letter that the index takes for each nucleotide code, and 0 for other bytes.
func letterTable(unknown byte) (table [256]byte) {
	for i := range table {
		switch letter := seqcode.DNA.Code(byte(i)); {
		case letter == 'A' || letter == 'C' || letter == 'G' || letter == 'T':
			table[i] = letter
		case letter == '?' || seqcode.IUPAC.Code(letter) != 0:
			table[i] = unknown
		}
	}
	return table
}

// translate returns the index of the first letter that the table does not have, or -1.
func translate(to, from []byte, table *[256]byte) int {
	to = to[:len(from)]
	for i, letter := range from {
		if to[i] = table[letter]; to[i] == 0 {
			return i
		}
	}
	return -1
}
