package fasta

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
)

// table is the state of reading rows.
type table struct {
	separator byte
	width     int // of each row, where blanks part the columns
	names     int
	sequences []sequenceColumn
	row       row
	line      int // of row
	rows      int // of data so far
	next      int // the index in sequences that row is next read at
}

type sequenceColumn struct {
	index   int
	heading []byte
}

func newTable(t *sheet, sequences []int, names int) table {
	result := table{separator: t.separator, names: names, next: len(sequences)}
	if t.isSpaced() && t.isRegular() {
		result.width = len(t.rows[len(t.rows)-1].cells) * count(!t.rows[len(t.rows)-1].isComment())
	}
	for _, column := range sequences {
		result.sequences = append(result.sequences, sequenceColumn{column, bytes.Clone(t.headingOf(column))})
	}
	return result
}

// readRow makes r.table.row the next row, which is valid until more input is read.
func (r *Reader) readRow() error {
	t := &r.table
	text := r.in.peek(1)
	if len(text) == 0 {
		return io.EOF
	}
	for atEnd := false; !t.row.split(text, t.separator, atEnd); {
		if len(text) > r.maxBases {
			return r.fail(errLongSequence)
		}
		// Asking for twice as much keeps a long row from being split again and again.
		size := len(text)
		text = r.in.peek(size + 1 + size*count(size >= startSize))
		atEnd = len(text) == size
	}
	if bytes.IndexByte(text[:t.row.size], 0) >= 0 {
		return r.fail(errBinary)
	}
	t.line = r.in.line
	r.in.pos, r.in.line = r.in.pos+t.row.size, r.in.line+t.row.lines
	return nil
}

// parseTableCell reads the next cell of sequence as a record.
func (r *Reader) parseTableCell() (Record, error) {
	t := &r.table
	for {
		if t.next == len(t.sequences) {
			if err := r.readDataRow(); err != nil {
				return Record{}, err
			}
		}
		column := &t.sequences[t.next]
		cell := t.row.cell(column.index)
		t.next++
		switch clean := len(cell) >= shortestClean && plainBases.span(cell) == len(cell); {
		case len(column.heading) > 0 && bytes.Equal(cell, column.heading): // of a table joined to this one
		case !clean && r.lacksSequence(cell):
			r.warnOfSkipped(t.line, fmt.Sprintf("skipping a row with no sequence in column %d", column.index+1))
		default:
			return r.parseCell(column, cell, clean)
		}
	}
}

// readDataRow skips empty rows and comments.
func (r *Reader) readDataRow() error {
	for t := &r.table; ; {
		switch err := r.readRow(); {
		case isEnd(err) && r.records == 0:
			return r.endWithoutRecords()
		case err != nil:
			return err
		case t.row.isEmpty():
		case t.row.isComment():
			r.warnOfCommentedRow(&t.row, t.line)
		case t.width > 0 && len(t.row.cells) != t.width:
			return r.failAt(t.line, fmt.Errorf("this row has %d columns, and those before it have %d", len(t.row.cells), t.width))
		default:
			t.rows, t.next = t.rows+1, 0
			return nil
		}
	}
}

func (r *Reader) warnOfCommentedRow(w *row, line int) {
	for _, column := range r.table.sequences {
		if gradeOf(bytes.TrimLeft(w.cell(column.index), ";#! ")) == sureBases {
			r.warnOfSkipped(line, "skipping a row that begins with a comment sign but has a sequence")
			return
		}
	}
}

// lacksSequence recognises an empty well, a missing value, and a subtitle that stands in the column of sequences.
func (r *Reader) lacksSequence(cell []byte) bool {
	if len(cell) > longestNotice {
		return false
	}
	grade := gradeOf(cell)
	return grade == noValue || grade == freeText && r.table.names != noColumn && r.table.row.filled() == 1
}

func (r *Reader) parseCell(column *sequenceColumn, cell []byte, clean bool) (Record, error) {
	t := &r.table
	if err := r.nameRow(column); err != nil {
		return Record{}, err
	}
	// Messages name the row's line, which the input has passed.
	defer func(line int) { r.in.line = line }(r.in.line)
	r.in.line = t.line
	r.beginSequence()
	appendCell := r.appendLetters
	if r.untidy = !clean; r.untidy {
		appendCell = r.appendText
	}
	if err := appendCell(cell); err != nil {
		return Record{}, err
	}
	if r.numbers > 0 && len(r.seq) < narrowestWrap*r.numbers || !r.wordsAllowed && !clean && gradeOf(r.seq) < fewBases {
		return Record{}, r.fail(fmt.Errorf("%.40q in column %d is not a sequence of nucleotides, as the others are", appendUTF8(nil, cell), column.index+1))
	}
	return r.finish(t.line)
}

// nameRow sets r.header. The names of a row's several sequences end with their columns' headings.
func (r *Reader) nameRow(column *sequenceColumn) error {
	t := &r.table
	name := bytes.TrimPrefix(t.row.cell(t.names), []byte(">"))
	if t.separator == ' ' {
		name = bytes.TrimSuffix(name, []byte(":"))
	}
	if len(name) > maxHeaderBytes/2 {
		return r.failAt(t.line, errors.New("the name is longer than the limit of 512 KiB"))
	}
	if r.header = r.appendName(r.header[:0], name); len(r.header) == 0 {
		r.numberHeader(t.rows)
	}
	if len(t.sequences) > 1 {
		size := len(r.header) + 1
		if r.header = r.appendName(append(r.header, '_'), column.heading); len(r.header) == size {
			r.header = strconv.AppendInt(r.header, int64(column.index+1), 10)
		}
	}
	return nil
}

// appendName makes one word of a cell, or with Options.KeepNameSpaces one line.
func (r *Reader) appendName(dst, cell []byte) []byte {
	if qualities.span(cell) == len(cell) {
		return append(dst, cell...)
	}
	r.checkEncoding(cell, r.table.line)
	joiner := "_"
	if r.options.KeepNameSpaces {
		joiner = " "
	}
	return append(dst, bytes.Join(bytes.Fields(bytes.TrimFunc(appendUTF8(nil, cell), isBlank)), []byte(joiner))...)
}

// beginTable works out the columns, and moves to the first row of data. It returns errNotSequence if there is no table.
func (r *Reader) beginTable(s *sample) error {
	t := splitSheet(s)
	if len(t.rows) == 0 || t.width == 0 {
		return r.fail(errNotSequence)
	}
	if len(t.rows) == 1 && t.score == 0 && t.separator != ' ' && slices.ContainsFunc(t.rows[0].cells, func(cell []byte) bool { return isOneOf(cell, "sequence", "seq") }) {
		return r.endWithoutRecords()
	}
	sequences, lesser, err := r.sequenceColumns(t)
	line := t.rows[min(t.first, len(t.rows)-1)].line
	if err != nil {
		return r.failAt(line, err)
	}
	names, guessed := t.findNames(sequences)
	if r.options.NameColumn != "" {
		if names, err = t.choose(r.options.NameColumn); err != nil {
			return r.failAt(line, err)
		}
	}
	if t.first == len(t.rows) {
		return r.endWithoutRecords()
	}
	if r.options.Format != Table && (t.isInterleaved(names) || t.isInterleaved(0)) {
		return r.failAt(line, foreign(clustal, seqretFirst))
	}
	r.format, r.table = Table, newTable(t, sequences, names)
	r.wordsAllowed = r.options.Format == Table || t.kindOf(sequences[0]) < fewBases
	r.sawBases = !r.wordsAllowed
	if err := r.skipAboveTable(t); err != nil {
		return err
	}
	if lesser = slices.DeleteFunc(lesser, func(column int) bool { return column == names }); len(lesser) > 0 {
		r.warn(line, fmt.Sprintf("reading the sequences in %s, not those in %s; --sequence-column chooses", t.describe(sequences...), t.describe(lesser...)))
	}
	if w := t.rowWithUnclearName(); w != nil {
		r.warn(w.line, fmt.Sprintf("taking %.40q for the name and the rest for its sequence; a tab or a comma between them would leave no doubt", w.cell(0)))
	}
	if guessed && r.options.NameColumn == "" {
		r.warn(line, fmt.Sprintf("taking the names from %s; --name-column chooses", t.describe(names)))
	}
	return nil
}

// skipAboveTable moves past the title and the headings.
func (r *Reader) skipAboveTable(t *sheet) error {
	titleLine, titleLines := 0, 0
	for i := range t.rows[:t.first] {
		switch w := &t.rows[i]; {
		case i == t.heading || hasPrefix(w.cell(0), "sep=") && i == 0: // Excel's way to name the separator
		case w.isComment():
			r.warnOfCommentedRow(&w.row, w.line)
		default:
			titleLine, titleLines = cmp.Or(titleLine, w.line), titleLines+1
		}
	}
	r.warnOfTitle(titleLine, titleLines)
	if t.heading >= 0 && !isSequenceHeading(t.headingOf(t.best)) &&
		!slices.ContainsFunc(t.rows[t.heading].cells, func(cell []byte) bool { return nameRank(cell) > 0 }) {
		r.warn(t.rows[t.heading].line, "taking this line for the table's headings")
	}
	for r.in.line < t.rows[t.first].line {
		if err := r.readRow(); err != nil {
			return err
		}
	}
	return nil
}
