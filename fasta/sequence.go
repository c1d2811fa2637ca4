package fasta

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

var (
	errLongSequence = errors.New("the sequence is longer than the limit of 2,147,483,647 bases")
	errHeaderInLine = errors.New("'>' in the middle of a sequence line; were files joined without a last newline?")
	errLongNumber   = errors.New("a run of digits too long for a position; colour-space reads are not supported")
	errOnlyNumbers  = errors.New("the record has numbers but no bases; is this a file of qualities?")
	errFASTQInFASTA = errors.New("a FASTQ header ('@') in a FASTA file")
)

// parseFASTA reads the record whose '>' comes next.
func (r *Reader) parseFASTA() (Record, error) {
	if len(r.in.peek(1)) == 0 {
		return Record{}, io.EOF
	}
	line, err := r.readHeader()
	if err != nil {
		return Record{}, err
	}
	next, err := r.readSequence(r.letters)
	switch {
	case err != nil:
		return Record{}, err
	case next == '@':
		return Record{}, r.fail(errFASTQInFASTA)
	case next == '+':
		return Record{}, r.fail(r.unexpected(next))
	}
	return r.record(line), nil
}

func (r *Reader) record(line int) Record {
	return Record{Header: slices.Clip(r.header), Seq: slices.Clip(r.seq), Line: line}
}

// readSequence reads sequence lines into r.seq. It stops at the end of the input or at a line that
// begins with '>', '@' or '+', and says which.
func (r *Reader) readSequence(keep *class) (next rune, err error) {
	r.seq = r.seq[:0]
	firstLine, numbers := r.in.line, 0
	for {
		if next, err = r.nextContent(); err != nil {
			return 0, err
		}
		if next == endOfInput || next == '>' || next == '@' || next == '+' {
			break
		}
		midLine, err := r.readPlainLines(keep)
		if err != nil {
			return 0, err
		}
		if midLine {
			found, err := r.readUntidyLine(keep)
			if err != nil {
				return 0, err
			}
			numbers += found
		}
	}
	if len(r.seq) == 0 && numbers > 1 {
		return 0, r.failAt(firstLine, errOnlyNumbers)
	}
	return next, nil
}

// readPlainLines copies letters, across line ends, up to the first other byte. It reports whether
// the rest of the line is the caller's to read: false means that a new line has just begun.
func (r *Reader) readPlainLines(keep *class) (midLine bool, err error) {
	midLine = true
	for {
		text := r.in.peek(1)
		r.reserve(len(text))
		written, read, lines := keep.joinLines(r.seq[len(r.seq):cap(r.seq)], text)
		if len(r.seq)+written > r.maxBases {
			return false, r.fail(errLongSequence)
		}
		r.seq = r.seq[:len(r.seq)+written]
		r.in.pos += read
		r.in.line += lines
		if read > 0 {
			midLine = text[read-1] != '\n'
		}
		if read < len(text) || read == 0 {
			return midLine, nil
		}
	}
}

// readUntidyLine reads the rest of a line that has more than letters, and counts its numbers.
func (r *Reader) readUntidyLine(keep *class) (numbers int, err error) {
	const maxDigits = 12
	for digits := 0; ; {
		if took, err := r.takeLetters(keep); err != nil {
			return 0, err
		} else if took {
			digits = 0
		}
		char, size := r.in.peekRune()
		switch {
		case size == 0:
			return numbers, nil
		case isLineEnd(char):
			r.in.endLine()
			return numbers, nil
		case char < utf8.RuneSelf && keep.has[char]:
			continue // the buffer ended within a run of letters
		case '0' <= char && char <= '9':
			if digits++; digits == 1 {
				numbers++
			} else if digits > maxDigits {
				return 0, r.fail(errLongNumber)
			}
		case char == ',' && digits > 0: // as in 1,021
		case isGap(char):
			r.noteGaps(r.in.line)
			size, digits = gaps.span(r.in.peek(1)), 0
		case isBlank(char):
			digits = 0
		default:
			return 0, r.fail(r.unexpected(char))
		}
		r.in.pos += size
	}
}

// takeLetters copies the run of letters at hand, and reports whether there was one.
func (r *Reader) takeLetters(keep *class) (bool, error) {
	text := r.in.peek(1)
	if len(text) == 0 || !keep.has[text[0]] {
		return false, nil
	}
	n := keep.span(text)
	if len(r.seq)+n > r.maxBases {
		return false, r.fail(errLongSequence)
	}
	r.reserve(n)
	r.seq = append(r.seq, text[:n]...)
	r.in.pos += n
	return true, nil
}

// reserve makes room for n more letters. Each move of a long sequence costs a copy and fresh pages,
// so where the file's size bounds the sequence, the buffer grows in a few large steps.
func (r *Reader) reserve(n int) {
	if cap(r.seq)-len(r.seq) >= n {
		return
	}
	const firstLargeStep = 16 << 20
	needed := int64(len(r.seq) + n)
	size := 2 * needed
	if r.in.unread > 0 && len(r.seq) > bufferSize {
		size = min(max(4*needed, firstLargeStep), needed+bufferSize+r.in.unread)
	}
	size = max(needed, min(size, int64(r.maxBases)+bufferSize))
	r.seq = append(make([]byte, 0, size), r.seq...)
}

func isGap(char rune) bool { return char == '-' || char == '.' }

func (r *Reader) noteGaps(line int) {
	if !r.sawGaps {
		r.sawGaps = true
		r.warn(line, "dropping gap characters ('-' and '.')")
	}
}

// unexpected explains the character that comes next and has no place in a sequence.
func (r *Reader) unexpected(char rune) error {
	if char == '>' {
		return errHeaderInLine
	}
	if err := refuseText(r.in.peekLine(sampleSize)); err != nil {
		return err
	}
	return fmt.Errorf("unexpected character %q in a sequence", char)
}
