package fasta

import (
	"bytes"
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
	firstLine, numbers, codes := r.in.line, 0, 0
	// Plain lines stop at the first letter that is no nucleotide code, so that its line gets a look.
	for plain := keep.codes; ; {
		if next, err = r.nextContent(); err != nil {
			return 0, err
		}
		if next == endOfInput || next == '>' || next == '@' || next == '+' {
			break
		}
		lineStart, midLine, err := r.readPlainLines(plain)
		if err != nil {
			return 0, err
		}
		if !midLine {
			continue
		}
		line := r.in.line
		dropped, err := r.readUntidyLine(keep)
		if err != nil {
			return 0, err
		}
		if numbers, codes = numbers+dropped, r.watchForWords(line, lineStart, codes); codes < len(r.seq) {
			plain = keep
		}
	}
	if len(r.seq) == 0 && numbers > 1 {
		return 0, r.failAt(firstLine, errOnlyNumbers)
	}
	return next, nil
}

// watchForWords warns of a line that brings the first other letters into a
// nucleotide sequence, as a title or a header without its '>' does. The line is r.seq[lineStart:].
// codes is how many letters at the start of r.seq are known to be nucleotide codes, before and after.
func (r *Reader) watchForWords(line, lineStart, codes int) int {
	const enoughToTell = 10
	codes += nucleotides.span(r.seq[codes:])
	if lineStart >= enoughToTell && lineStart <= codes && codes < len(r.seq) && !r.sawWords {
		r.sawWords = true
		r.warn(line, "this line is read as sequence but looks like text; is a '>' missing?")
	}
	return codes
}

// readPlainLines copies letters, across line ends, up to the first other byte. If that is not the
// first of a new line, the rest of the line is the caller's to read, and it began at r.seq[lineStart].
func (r *Reader) readPlainLines(keep *class) (lineStart int, midLine bool, err error) {
	lineStart, midLine = len(r.seq), true
	for {
		text := r.in.peek(1)
		r.reserve(len(text))
		written, read, lines := keep.joinLines(r.seq[len(r.seq):cap(r.seq)], text)
		if len(r.seq)+written > r.maxBases {
			return 0, false, r.fail(errLongSequence)
		}
		r.seq = r.seq[:len(r.seq)+written]
		r.in.pos += read
		r.in.line += lines
		if lines > 0 {
			lineStart = len(r.seq) - (read - 1 - bytes.LastIndexByte(text[:read], '\n'))
		}
		if read > 0 {
			midLine = text[read-1] != '\n'
		}
		if read < len(text) || read == 0 {
			return lineStart, midLine, nil
		}
	}
}

// readUntidyLine reads the rest of a line that has more than letters, and counts the numbers that it drops.
func (r *Reader) readUntidyLine(keep *class) (numbers int, err error) {
	const maxDigits = 12
	for digits := 0; ; {
		char, size := r.in.peekRune()
		switch {
		case size == 0:
			return numbers, nil
		case isLineEnd(char):
			r.in.endLine()
			return numbers, nil
		case char < utf8.RuneSelf && keep.has[char]:
			if size, err = r.copyLetters(keep); err != nil {
				return numbers, err
			}
			digits = 0
		case '0' <= char && char <= '9':
			if digits++; digits == 1 {
				numbers++
			} else if digits > maxDigits {
				return numbers, r.fail(errLongNumber)
			}
		case char == ',' && digits > 0: // as in 1,021
		case isGap(char):
			r.noteGaps(r.in.line)
			size, digits = gaps.span(r.in.peek(1)), 0
		case isBlank(char):
			digits = 0
		default:
			return numbers, r.fail(r.unexpected(char))
		}
		r.in.pos += size
	}
}

// copyLetters appends the run of letters at hand to r.seq, and returns its length.
func (r *Reader) copyLetters(keep *class) (int, error) {
	text := r.in.peek(1)
	n := keep.span(text)
	if len(r.seq)+n > r.maxBases {
		return 0, r.fail(errLongSequence)
	}
	r.reserve(n)
	r.seq = append(r.seq, text[:n]...)
	return n, nil
}

// reserve makes room for n more letters. Each move of a long sequence costs a copy and fresh pages,
// while room that is never touched costs next to nothing, so the buffer grows in a few large steps.
func (r *Reader) reserve(n int) {
	if cap(r.seq)-len(r.seq) >= n {
		return
	}
	const (
		bacterialGenome = 16 << 20
		humanChromosome = 256 << 20
	)
	needed, most := int64(len(r.seq)+n), int64(r.maxBases)+bufferSize
	size := 2 * needed
	if r.in.unread > 0 && len(r.seq) > bufferSize {
		size, most = max(4*needed, bacterialGenome), min(most, needed+bufferSize+r.in.unread)
	}
	if needed > humanChromosome {
		size = most
	}
	r.seq = append(make([]byte, 0, max(needed, min(size, most))), r.seq...)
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
