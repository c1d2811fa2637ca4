package fasta

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

var (
	errLongSequence = errors.New("the sequence is longer than the limit of 2,147,483,647 bases")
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
	next, err := r.readSequence()
	if err != nil {
		return Record{}, err
	} else if next == '@' {
		return Record{}, r.fail(errFASTQInFASTA)
	}
	return r.finish(line)
}

// beginSequence empties r.seq for a sequence that begins on the current line.
func (r *Reader) beginSequence() {
	r.seq, r.pending = r.seq[:0], pending{firstLine: r.in.line}
	r.notation.Reset()
}

// pending is what is known of the sequence in r.seq while it is read.
type pending struct {
	firstLine int
	gapLine   int  // the first line that is known to have a gap, or 0
	numbers   int  // dropped from it
	untidy    bool // it may have more than the letters of Reader.plain
	prose     bool // a line of it has words that are not blocks of ten
}

// readSequence reads sequence lines into r.seq, with their gaps. It stops at the end of the input
// or at a line that ends a sequence of this format, and returns that line's first character.
func (r *Reader) readSequence() (next rune, err error) {
	r.beginSequence()
	for keep, codes := r.plain, 0; ; {
		if next, err = r.nextContent(true); err != nil {
			return 0, err
		}
		if r.endsSequence(next) {
			break
		}
		if len(r.seq) == 0 && r.numbers == 0 {
			r.firstLine = r.in.line
		}
		lineStart, midLine, err := r.readPlainLines(keep)
		if err != nil {
			return 0, err
		}
		if !midLine {
			continue
		}
		line := r.in.line
		if err := r.readUntidyLine(lineStart); err != nil {
			return 0, err
		}
		lineStart = min(lineStart, len(r.seq))
		codes = r.watchForWords(line, lineStart, codes)
		keep = r.nextClass(codes == len(r.seq), lineStart)
	}
	if len(r.seq) == 0 && r.numbers > 1 {
		return 0, r.failAt(r.firstLine, errOnlyNumbers)
	}
	return next, nil
}

// nextClass returns the bytes that the lines after an untidy one may have without a closer look.
func (r *Reader) nextClass(onlyCodes bool, lineStart int) *class {
	gapsKnown := r.options.KeepGaps || r.told.gaps || r.gapLine != 0
	switch {
	case r.notation.Marked():
		return &nothing
	case onlyCodes && gapsKnown && r.plain.span(r.seq[lineStart:]) < len(r.seq)-lineStart:
		return &nucleotides
	case onlyCodes:
		return r.plain
	case gapsKnown:
		return &lettersAndGaps
	default:
		return &letters
	}
}

func (r *Reader) endsSequence(first rune) bool {
	return first == endOfInput || first == '>' || first == '@' || first == '+' && r.format == FASTQ ||
		(r.format == GenBank || r.format == EMBL) && (first == '/' || hasPrefix(r.in.peek(len("LOCUS ")), "LOCUS ", "ID   ", "XX\n", "XX\r"))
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

// appendLetters adds to r.seq, within the limit on its length.
func (r *Reader) appendLetters(letters []byte) error {
	if len(r.seq)+len(letters) > r.maxBases {
		return r.fail(errLongSequence)
	}
	r.reserve(len(letters))
	r.seq = append(r.seq, letters...)
	return nil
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
	if r.in.unread > 0 && len(r.seq) > bufferSize/2 {
		size, most = max(4*needed, bacterialGenome), min(most, needed+bufferSize+r.in.unread)
	}
	if needed > humanChromosome {
		size = most
	}
	r.seq = appendMoved(make([]byte, 0, max(needed, min(size, most))), r.seq)
}

// finish does what needs the whole of r.seq, and returns the record that begins at line.
func (r *Reader) finish(line int) (Record, error) {
	if r.notation.Marked() || len(r.seq) < shortestClean || r.untidy && plainAndGaps.span(r.seq) < len(r.seq) {
		r.seq = r.notation.Finish(r.seq)
		for _, note := range r.notation.Notes(r.told.notation) {
			r.warn(r.firstLine, note)
		}
		r.told.notation |= r.notation.Found
		if err := r.checkNotice(r.firstLine); err != nil {
			return Record{}, err
		}
	}
	if r.untidy {
		r.resolveDots()
	}
	r.keepFirstRow()
	if r.untidy && !r.options.KeepGaps {
		r.dropGaps()
	}
	r.sawBases = r.sawBases || areBases(r.seq)
	r.records++
	return r.record(line), nil
}

func (r *Reader) record(line int) Record {
	return Record{Header: slices.Clip(r.header), Seq: slices.Clip(r.seq), Line: line}
}
