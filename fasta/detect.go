package fasta

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

var (
	errHeadless     = errors.New("sequence before the first header; is a '>' line missing?")
	errNotSequence  = errors.New("not FASTA or FASTQ: there is no header, and the text does not look like sequence, a list or a table; --input-format can say which it is")
	errLongTitle    = errors.New("not FASTA or FASTQ: no header within the first 1 MiB or 20,000 lines of text")
	errHeadlessRead = errors.New("damaged FASTQ: a '+' line before the first header")
)

// detect sets up decoding, works out the format, and moves to the first record.
func (r *Reader) detect() error {
	if r.options.Format > Table {
		return r.fail(fmt.Errorf("unknown %v", r.options.Format))
	}
	text, size, err := decode(r.in.source)
	if err != nil {
		return r.fail(withoutPath(err))
	}
	r.in.source, r.in.unread, r.in.buffer = text, size, make([]byte, 0, bufferSizeFor(size))
	for {
		s := &sample{in: &r.in}
		if err := r.detectBySignature(s); err != nil || r.format != Auto {
			return err
		}
		if s.content > 0 || s.whole {
			return r.detectHeadless(s)
		}
		// The comments above the first record may be longer than any sample.
		if _, err := r.nextContent(false); err != nil {
			return err
		}
	}
}

// detectBySignature leaves the format at Auto if no line of the sample shows one.
func (r *Reader) detectBySignature(s *sample) error {
	scopes := []scope{anyLine, guess}
	if r.options.Format == FASTA {
		scopes = scopes[:1]
	}
	for c := range s.from(0) {
		found, text := recognise(c, scopes...), c.text()
		switch {
		case found != nil && found.format == Table:
			return r.beginTable(s)
		case found != nil && found.format != Auto:
			if found.what != "" {
				r.warn(c.number(), "this is "+found.what)
			}
			return r.beginAt(c, found.format)
		case found != nil:
			return r.failAt(c.number(), found.refusal())
		case slices.ContainsFunc(text, func(b byte) bool { return b == 0 || isBinary(b) && !isComment(text[0]) }):
			return r.failAt(c.number(), whyBinary(text))
		case string(text) == "+":
			return r.failAt(c.number(), errHeadlessRead)
		case c.index >= maxTableRows && !isComment(text[0]) && holdsSequence(c.start()):
			s.done = true // this is no title, and there are lines enough to show the shape
		}
	}
	return nil
}

// beginAt takes the lines above the first record for a title, unless they are sequence that lost its header.
func (r *Reader) beginAt(first cursor, format Format) error {
	titleLine, titleLines := 0, 0
	for c := range first.sample.from(0) {
		if c == first {
			break
		} else if isComment(c.text()[0]) {
			continue
		}
		if looksLikeSequence(c.start()) {
			return r.failAt(c.number(), errHeadless)
		}
		titleLine, titleLines = cmp.Or(titleLine, c.number()), titleLines+1
	}
	r.format = format
	r.warnOfTitle(titleLine, titleLines)
	return r.skipTo(first.number())
}

// skipTo moves to the first character of the line with that number.
func (r *Reader) skipTo(line int) error {
	for {
		if next, err := r.nextContent(false); err != nil || next == endOfInput || r.in.line >= line {
			return err
		}
		if err := r.skipLine(); err != nil {
			return err
		}
	}
}

func (r *Reader) warnOfTitle(line, lines int) {
	switch {
	case lines == 1:
		r.warn(line, "skipping a title above the first record")
	case lines > 1:
		r.warn(line, fmt.Sprintf("skipping a title of %d lines above the first record", lines))
	}
}

// detectHeadless decides between bare sequence, a list and a table.
func (r *Reader) detectHeadless(s *sample) error {
	chosen := r.options.Format
	if chosen < Bare {
		for c := range s.from(0) {
			if c.index > maxTableRows {
				break
			}
			if found := recognise(c, headless); found != nil {
				return r.failAt(c.number(), found.refusal())
			}
		}
	}
	switch {
	case s.content == 0:
		return r.detectAmongComments(s)
	case chosen == Auto || chosen >= Bare:
		return r.detectByShape(s)
	default:
		return r.failAt(s.lines[s.content-1].number, fmt.Errorf("the file has no header of the %v format, which --input-format asks for", chosen))
	}
}

// detectAmongComments reads a table whose rows all begin with a comment sign, as with the names #1, #2 and #3.
func (r *Reader) detectAmongComments(s *sample) error {
	if err := r.beginTable(s); !errors.Is(err, errNotSequence) {
		return err
	}
	if _, err := r.nextContent(false); err != nil {
		return err
	}
	return r.endWithoutRecords()
}

func (r *Reader) endWithoutRecords() error {
	if r.options.AllowEmpty {
		return io.EOF
	}
	return r.failAt(1, ErrNoRecords)
}

// nameAfterFile makes one word of a file's name, without its folder and extensions.
func nameAfterFile(path string) []byte {
	name := filepath.Base(path)
	if ext := filepath.Ext(name); slices.Contains([]string{".gz", ".bgz", ".zst", ".xz", ".bz2"}, strings.ToLower(ext)) {
		name = strings.TrimSuffix(name, ext)
	}
	words := strings.FieldsFunc(string(appendUTF8(nil, []byte(strings.TrimSuffix(name, filepath.Ext(name))))), isBlank)
	if len(words) == 0 {
		return []byte("sequence")
	}
	return []byte(strings.Join(words, "_"))
}

// isBinary reports whether b is a control character that text files do not use.
func isBinary(b byte) bool { return b < ' ' && !isBlank(rune(b)) }

func whyBinary(line []byte) error {
	if contains(line, "\x1b[") && !contains(line, "\x00") {
		return errors.New("the text has a terminal's colour codes; write it again without them, as with grep --color=never")
	}
	return errBinary
}
