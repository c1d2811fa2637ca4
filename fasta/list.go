package fasta

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

var errNumberInList = errors.New("a number in a list of sequences; names need a column of their own, on every line")

// parseBare reads an input that is only sequence, as one record.
func (r *Reader) parseBare() (Record, error) {
	if r.records > 0 {
		return Record{}, io.EOF
	}
	line := r.in.line
	switch next, err := r.readSequence(); {
	case err != nil:
		return Record{}, err
	case next != endOfInput:
		return Record{}, r.failAt(line, errHeadless)
	}
	// A wrapped sequence has full lines and then a shorter one, which may lack its line end.
	if width, lines := r.wrapWidth, r.in.line-line; width > 0 && (len(r.seq)%width == 0 || lines > len(r.seq)/width+2) {
		r.warn(line, fmt.Sprintf(joinedLines, ""))
	}
	r.header = nameAfterFile(r.options.Name)
	return r.finish(line)
}

// parseListLine reads the next line as a record.
func (r *Reader) parseListLine() (Record, error) {
	switch next, err := r.nextContent(false); {
	case err != nil:
		return Record{}, err
	case next == endOfInput:
		return Record{}, io.EOF
	case next == '>' || next == '@':
		return Record{}, r.fail(errors.New("a header in a list of sequences; is the '>' line of the first one missing?"))
	}
	line := r.in.line
	r.beginSequence()
	text := r.in.peek(1)
	if size := r.plain.span(text); lineEndSize(text[size:]) > 0 && size <= r.maxBases {
		r.seq = append(r.seq, text[:size]...)
		r.in.pos += size
		r.in.endLine()
	} else if err := r.readUntidyListLine(); err != nil {
		return Record{}, err
	}
	if r.numbers > 0 && r.options.Format != List {
		return Record{}, r.failAt(line, errNumberInList)
	}
	if r.records == 0 && r.skipBlanks() == endOfInput {
		r.header = nameAfterFile(r.options.Name)
	} else {
		r.numberHeader(r.records + 1)
	}
	return r.finish(line)
}

func (r *Reader) readUntidyListLine() error {
	line, _ := r.in.peekLineAt(0, startSize)
	barcode := withoutWell(line)
	if len(barcode) == len(line) || len(line) == startSize {
		return r.readUntidyLine(0)
	}
	r.warnOnce(&r.told.wells, r.in.line, "dropping the suffix after a cell barcode, such as -1")
	if err := r.appendLetters(barcode); err != nil {
		return err
	}
	return r.skipLine()
}

// withoutWell cuts the number that Cell Ranger puts after a cell's barcode, as in AAACCTGAGAAACCAT-1.
func withoutWell(line []byte) []byte {
	if size := plainBases.span(line); size >= usualBlock && size < narrowestWrap && hasPrefix(line[size:], "-") && isNumber(line[size+1:]) {
		return line[:size]
	}
	return line
}

// numberHeader names a record that has no name after its file and its place in it.
func (r *Reader) numberHeader(number int) {
	if r.fileName == nil {
		r.fileName = nameAfterFile(r.options.Name)
	}
	r.header = strconv.AppendInt(append(append(r.header[:0], r.fileName...), '_'), int64(number), 10)
}
