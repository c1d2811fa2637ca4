package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sampleSize is how much of a file or a line is looked at to tell what it is.
const sampleSize = 512

var (
	errHeadless     = errors.New("sequence before the first header; is a '>' line missing?")
	errNotSequence  = errors.New("not FASTA or FASTQ: there is no header, and the text does not look like sequence")
	errLongTitle    = errors.New("not FASTA or FASTQ: no header within the first 1 MiB of text")
	errHeadlessRead = errors.New("damaged FASTQ: a '+' line before the first header")
)

// title is the text above the first header.
type title struct {
	line, lines, size int
	hasWords          bool
}

// parseFirst sets up decoding, finds out the format and reads the first record.
func (r *Reader) parseFirst() (Record, error) {
	text, size, err := decode(r.in.source)
	if err != nil {
		return Record{}, r.fail(withoutPath(err))
	}
	r.in.source, r.in.unread, r.in.buffer = text, size, make([]byte, 0, bufferSize)
	for above := (title{}); ; {
		next, err := r.nextContent()
		if err != nil {
			return Record{}, err
		}
		if next == endOfInput {
			return Record{}, r.endWithoutRecords(above)
		}
		sample := r.in.peekLine(sampleSize)
		if err := refuseText(sample); err != nil {
			return Record{}, r.fail(err)
		}
		switch {
		case next == '>' || next == '@':
			r.warnOfTitle(above)
			return r.parseFirstHeaded(format(next))
		case next == '+' && len(sample) == 1:
			return Record{}, r.fail(errHeadlessRead)
		case looksLikeSequence(sample) && above.hasWords:
			return Record{}, r.fail(errHeadless)
		case looksLikeSequence(sample) && hasNameAndSequence(sample):
			return Record{}, r.fail(foreign("a table of names and sequences, or a PHYLIP alignment", convertFirst))
		case looksLikeSequence(sample), above.lines == 0 && r.gapsLeadToSequence():
			r.warnOfTitle(above)
			return r.parseBare()
		}
		if err := r.skipTitleLine(&above); err != nil {
			return Record{}, err
		}
	}
}

func (r *Reader) parseFirstHeaded(found format) (Record, error) {
	r.format = found
	record, err := r.parse()
	if cause := refusePIR(record); cause != nil {
		return Record{}, r.failAt(record.Line, cause)
	}
	return record, err
}

func (r *Reader) endWithoutRecords(above title) error {
	switch {
	case above.lines > 0:
		return r.failAt(above.line, errNotSequence)
	case r.options.AllowEmpty:
		return io.EOF
	default:
		return r.failAt(1, ErrNoRecords)
	}
}

func (r *Reader) skipTitleLine(above *title) (err error) {
	if above.lines++; above.lines == 1 {
		above.line = r.in.line
	}
	if r.scratch, err = r.readText(r.scratch, errLongTitle); err != nil {
		return err
	}
	if above.size += len(r.scratch) + 1; above.size > maxHeaderBytes {
		return r.failAt(above.line, errLongTitle)
	}
	above.hasWords = above.hasWords || bytes.ContainsFunc(r.scratch, func(char rune) bool {
		return !isBlank(char) && !unicode.IsDigit(char)
	})
	return nil
}

func (r *Reader) warnOfTitle(above title) {
	switch {
	case above.lines == 1:
		r.warn(above.line, "skipping a title above the first record")
	case above.lines > 1:
		r.warn(above.line, fmt.Sprintf("skipping a title of %d lines above the first record", above.lines))
	}
}

// gapsLeadToSequence tells a row of an alignment that begins with gaps from a rule above a title.
func (r *Reader) gapsLeadToSequence() bool {
	if !isGap(rune(r.in.peek(1)[0])) {
		return false
	}
	text := r.in.peek(bufferSize / 2)
	text = bytes.TrimLeft(text[:min(len(text), bufferSize/2)], "-. \r\n")
	if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	return !hasPrefix(text, ">", "@", ";", "#", "!") && looksLikeSequence(text)
}

// parseBare reads an input that is only sequence, as one record.
func (r *Reader) parseBare() (Record, error) {
	line := r.in.line
	r.format = formatFASTA
	switch next, err := r.readSequence(r.letters); {
	case err != nil:
		return Record{}, err
	case next == '+':
		return Record{}, r.fail(errHeadlessRead)
	case next != endOfInput:
		return Record{}, r.failAt(line, errHeadless)
	}
	r.header = appendUTF8(nil, []byte(nameAfterFile(r.options.Name)))
	return r.record(line), nil
}

// nameAfterFile makes one word of a file's name, without its folder and extensions.
func nameAfterFile(path string) string {
	name := filepath.Base(path)
	if ext := filepath.Ext(name); slices.Contains([]string{".gz", ".bgz", ".zst", ".xz", ".bz2"}, strings.ToLower(ext)) {
		name = strings.TrimSuffix(name, ext)
	}
	name = strings.Join(strings.Fields(strings.TrimSuffix(name, filepath.Ext(name))), "_")
	if name == "" {
		return "sequence"
	}
	return name
}

// looksLikeSequence tells a line of sequence from a title.
func looksLikeSequence(line []byte) bool {
	var total, upper, bases, codes, words, firstWord int
	inWord := false
	for _, b := range line {
		letter := 'a' <= b|0x20 && b|0x20 <= 'z'
		if letter {
			total++
			upper += count(b <= 'Z')
			bases += count(strings.IndexByte("acgtun", b|0x20) >= 0)
			codes += count(strings.IndexByte(nucleotideCodes, b|0x20) >= 0)
			words += count(!inWord)
			firstWord += count(words == 1)
		}
		inWord = letter || inWord && isGap(rune(b))
	}
	oneCase := upper == 0 || upper == total
	switch {
	case total == 0:
		return false
	case 10*bases >= 9*total:
		return true
	case codes == total: // with ambiguity codes, but not a word such as "DNA" or "Data"
		return total >= 5 && oneCase || total >= 10
	default: // protein, in one piece or in blocks of ten
		return oneCase && total >= 20 && (words == 1 || firstWord == 10 && total > 10*(words-1))
	}
}

// hasNameAndSequence reports whether a line has a long word of nucleotides beside one that is neither those nor a number.
func hasNameAndSequence(line []byte) bool {
	const digits, long = "0123456789", 10
	var name, sequence bool
	for word := range bytes.FieldsFuncSeq(line, func(char rune) bool { return isBlank(char) || char == ',' || char == utf8.RuneError }) {
		word = bytes.TrimLeft(word, digits)
		stem := bytes.TrimRight(word, digits)
		codes := nucleotides.span(stem) == len(stem)
		sequence = sequence || codes && len(stem) >= long
		name = name || !codes || len(stem) < min(len(word), long)
	}
	return name && sequence
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
