package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

var (
	errNoHeader     = errors.New("damaged FASTQ: expected a header that begins with '@'")
	errNoPlus       = errors.New("damaged FASTQ: expected a '+' line after the sequence")
	errCutFASTQ     = errors.New("damaged FASTQ: the file ends before the record's '+' line")
	errOtherHeader  = errors.New("damaged FASTQ: the '+' line names another record than the header")
	errFASTAInFASTQ = errors.New("damaged FASTQ: a FASTA header ('>') in a FASTQ file")
)

// parseFASTQ reads the next record. Quality lines may begin with any character, so only their
// length says where a record ends.
func (r *Reader) parseFASTQ() (Record, error) {
	switch next, err := r.nextContent(false); {
	case err != nil:
		return Record{}, err
	case next == endOfInput:
		return Record{}, io.EOF
	case next == '>':
		return Record{}, r.fail(errFASTAInFASTQ)
	case next != '@':
		return Record{}, r.fail(errNoHeader)
	}
	line, err := r.readHeader()
	if err != nil {
		return Record{}, err
	}
	if err := r.readToQualities(line); err != nil {
		return Record{}, err
	}
	if err := r.readQualities(); err != nil {
		return Record{}, err
	}
	if !r.options.KeepGaps && letters.span(r.seq) < len(r.seq) {
		r.warnOfGaps(line)
		r.dropGapColumns()
	}
	record := r.record(line)
	record.Qual = slices.Clip(r.qual)
	return record, nil
}

// readToQualities reads the sequence, whose gaps have qualities too, and the '+' line.
func (r *Reader) readToQualities(headerLine int) error {
	next, err := r.readSequence()
	switch {
	case err != nil:
		return err
	case next == endOfInput:
		return r.failAt(headerLine, errCutFASTQ)
	case next != '+':
		return r.fail(errNoPlus)
	}
	line := r.in.line
	r.in.pos++
	first, _ := r.in.peekRune()
	apart := isBlank(first)
	if r.scratch, err = r.readText(r.scratch, errLongHeader); err != nil {
		return err
	}
	if namesAnotherRecord(r.scratch, r.header, apart) {
		return r.failAt(line, errOtherHeader)
	}
	return nil
}

// namesAnotherRecord tells a name from a remark in the text after '+'. apart says that a blank comes before the text.
func namesAnotherRecord(text, header []byte, apart bool) bool {
	name, word := Record{Header: header}.Name(), Record{Header: text}.Name()
	if len(word) == 0 || bytes.Equal(word, name) || bytes.HasSuffix(header, text) && len(text) <= len(header)-len(name) {
		return false
	}
	const sharedByARun = 4 // the names of one file's reads begin alike, or differ only in numbers
	stem := func(word []byte) []byte { return bytes.TrimRight(word, "0123456789") }
	switch {
	case letters.span(word) < len(word) && (bytes.Equal(stem(word), stem(name)) || len(name) >= sharedByARun && bytes.HasPrefix(word, name[:sharedByARun])):
		return true
	case bytes.ContainsRune(word, '=') || isComment(word[0]) || word[0] == '(' || word[0] == '[' || isRemarkWord(word):
		return false
	case apart:
		return len(word) == len(text) && (len(word) == 1 || isDigit(word[len(word)-1]) && !contains(word, ":"))
	default: // only words of prose are a remark
		return len(word) == len(text) || len(word) < 3 || letters.span(word) < len(word)
	}
}

// isRemarkWord recognises the words that say what the qualities are, or what was done to the read.
func isRemarkWord(word []byte) bool {
	isParticiple := len(word) >= len("merged") && letters.span(word) == len(word) && bytes.HasSuffix(word, []byte("ed"))
	return isParticiple || isOneOf(word, "comment", "remark", "note", "description", "qual", "quality", "qualities", "scores",
		"phred", "phred33", "phred64", "phred+33", "phred+64", "sanger", "solexa", "illumina", "consensus")
}

// readQualities reads whole lines into r.qual until each base has a quality.
func (r *Reader) readQualities() error {
	if r.qual == nil {
		r.qual = []byte{}
	}
	r.qual = slices.Grow(r.qual[:0], len(r.seq))
	for line := r.in.line; len(r.qual) < len(r.seq); {
		first, before := r.skipBlanks(), len(r.qual)
		if first == endOfInput {
			return r.failAt(line, r.fewQualities(before))
		}
		if !r.takeQualities() {
			if first == '@' { // more likely the next header than qualities
				return r.failAt(line, r.fewQualities(before))
			}
			return r.fail(r.strayQuality())
		}
		if line = r.in.line; len(r.in.peek(1)) > 0 {
			r.in.endLine()
		}
	}
	return nil
}

// takeQualities copies a line of qualities. It reports false, at the offending character,
// if the line has too many or anything else but blanks at its end.
func (r *Reader) takeQualities() bool {
	for {
		text := r.in.peek(1)
		n := min(qualities.span(text), len(r.seq)-len(r.qual))
		r.qual = append(r.qual, text[:n]...)
		r.in.pos += n
		if n == 0 || n < len(text) {
			break
		}
	}
	for {
		char, size := r.in.peekRune()
		if size == 0 || isLineEnd(char) {
			return true
		}
		if !isBlank(char) {
			return false
		}
		r.in.pos += size
	}
}

func (r *Reader) fewQualities(count int) error {
	return fmt.Errorf("damaged FASTQ: %d bases but %d qualities", len(r.seq), count)
}

func (r *Reader) strayQuality() error {
	switch char, _ := r.in.peekRune(); {
	case char < '!' || char > '~':
		return fmt.Errorf("damaged FASTQ: %q is not a quality character", char)
	case len(r.qual) < len(r.seq):
		return errors.New("damaged FASTQ: a blank among the qualities")
	default:
		return fmt.Errorf("damaged FASTQ: more qualities than the %d bases", len(r.seq))
	}
}

func (r *Reader) dropGapColumns() {
	kept := 0
	for i, letter := range r.seq {
		if !isGap(rune(letter)) {
			r.seq[kept], r.qual[kept] = letter, r.qual[i]
			kept++
		}
	}
	r.seq, r.qual = r.seq[:kept], r.qual[:kept]
}
