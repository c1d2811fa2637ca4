package fasta

import (
	"bytes"
	"iter"
	"unicode/utf8"
)

const (
	// maxSampleBytes and maxSampleLines bound how much of a file is looked at to tell its format.
	maxSampleBytes = maxHeaderBytes
	maxSampleLines = 20_000
	// startSize is how much of a file, or of a line, is enough to tell what it is.
	startSize = 512
)

// sample looks ahead at the lines of an input without using them up. It reads no further than it is
// asked to, so a FASTA record from a pipe does not wait for the ones after it.
type sample struct {
	in      *input
	lines   []sampleLine // without the blank ones
	end     int          // of the text that is split into lines, from in.pos
	newline int          // the line ends in that text
	content int          // 1 + the index of the first line that is no comment, or 0
	done    bool
	whole   bool // the input ends within the sample
}

// sampleLine is a line without blanks around it.
type sampleLine struct {
	from, to, number int
	indented         bool
}

// sampleOf makes a sample of text as its one line.
func sampleOf(text []byte) cursor {
	return cursor{&sample{in: &input{buffer: text}, lines: []sampleLine{{to: len(text)}}, done: true}, 0}
}

// at returns the line with that index, if the sample has one.
func (s *sample) at(index int) (cursor, bool) {
	for index >= len(s.lines) && !s.done {
		s.split()
	}
	return cursor{s, index}, index < len(s.lines)
}

// from yields the lines from that index on.
func (s *sample) from(index int) iter.Seq[cursor] {
	return func(yield func(cursor) bool) {
		for c, ok := s.at(index); ok && yield(c); {
			c, ok = c.next()
		}
	}
}

// split adds the next line. A line that the sample's limit cuts is added only if no line before it has content.
func (s *sample) split() {
	if text := s.in.peek(s.end); s.end > 0 && text[s.end-1] == '\r' {
		if text = s.in.peek(s.end + 1); len(text) > s.end && text[s.end] == '\n' {
			s.end++
		}
	}
	line, ended := s.in.peekLineAt(s.end, max(0, maxSampleBytes-s.end))
	start := s.end
	s.end += len(line)
	s.whole = !ended && s.end < maxSampleBytes
	s.done = !ended || len(s.lines) == maxSampleLines
	if !ended && !s.whole && len(line) < maxSampleBytes/2 && s.content > 0 {
		s.end = start
		return
	}
	if text := trimBlanks(line); len(text) > 0 {
		from := start + cap(line) - cap(text)
		s.lines = append(s.lines, sampleLine{from, from + len(text), s.in.line + s.newline, line[0] == ' '})
		if s.content == 0 && !isComment(text[0]) {
			s.content = len(s.lines)
		}
	}
	if ended {
		s.end, s.newline = s.end+1, s.newline+1
	}
}

// trimBlanks also trims the no-break space of Latin-1.
func trimBlanks(text []byte) []byte {
	for len(text) > 0 {
		char, size := utf8.DecodeRune(text)
		if size == 1 {
			char = rune(text[0])
		}
		if !isBlank(char) {
			break
		}
		text = text[size:]
	}
	return bytes.TrimRightFunc(text, isBlank)
}

// cursor is one line of a sample.
type cursor struct {
	sample *sample
	index  int
}

// text returns the line, which is not empty and is valid until a later line is read.
func (c cursor) text() []byte {
	line, in := c.sample.lines[c.index], c.sample.in
	return in.buffer[in.pos+line.from : in.pos+line.to]
}

// start returns the line, or the first part of a long one.
func (c cursor) start() []byte { return c.text()[:min(len(c.text()), startSize)] }

func (c cursor) columns() [][]byte { return bytes.SplitN(c.text(), []byte("\t"), 16) }

func (c cursor) number() int { return c.sample.lines[c.index].number }

func (c cursor) isIndented() bool { return c.sample.lines[c.index].indented }

func (c cursor) isFirstContent() bool { return c.index+1 == c.sample.content }

func (c cursor) next() (cursor, bool) { return c.sample.at(c.index + 1) }

func (c cursor) following() iter.Seq[cursor] { return c.sample.from(c.index + 1) }

// isFollowedBy reports whether one of the next lines begins with one of the prefixes.
func (c cursor) isFollowedBy(prefixes ...string) bool {
	const reach = 200
	for next := range c.following() {
		if found := hasPrefix(next.text(), prefixes...); found || next.index > c.index+reach {
			return found
		}
	}
	return false
}
