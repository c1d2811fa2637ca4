package fasta

import (
	"bytes"
	"slices"
)

const (
	// maxTableRows is how many rows are looked at to tell what the columns are.
	maxTableRows = 1000
	// maxTableColumns keeps a line of prose or of numbers from costing much. Later columns can be chosen by the user.
	maxTableColumns = 256
	noColumn        = -1
	// sureScore is what a cell that is surely sequence counts for its column, where a short one counts 1.
	sureScore = 4
)

// sheet is the first rows of a file, as one separator splits them.
type sheet struct {
	separator byte
	rows      []sheetRow // without the empty ones
	width     int
	quoted    bool // the file has quotes
	best      int  // the column that looks most like sequences
	score     int
	heading   int // the index of the row of headings, or -1
	first     int // the index of the first row of data
	shift     int // how many columns at the left have no heading
}

type sheetRow struct {
	row
	line   int
	grades []grade // none for a comment
}

func (w *sheetRow) grade(column int) grade {
	if column >= len(w.grades) {
		return noValue
	}
	return w.grades[column]
}

// mayBeData reports whether a row above the first sure sequence has a short or damaged one, and so is no heading.
func (w *sheetRow) mayBeData(column int) bool {
	grade, cell := w.grade(column), w.cell(column)
	return grade == damagedBases || grade == protein || grade >= fewBases && (len(cell) >= 5 || len(cell) > 1 && plainBases.span(cell) == len(cell))
}

// splitSheet tries each separator, and keeps the one that puts the most sequences into one column.
func splitSheet(s *sample) *sheet {
	for !s.done {
		s.split()
	}
	text := s.in.buffer[s.in.pos:][:s.end]
	best := newSheet(text, s.in.line, '\t')
	for _, separator := range []byte(",;| ") {
		if bytes.IndexByte(text, separator) < 0 && separator != ' ' {
			continue
		}
		t := newSheet(text, s.in.line, separator)
		// A separator that already gives columns yields only to a whole sequence more, not to a word that looks like codes.
		if t.score >= best.score+sureScore || t.score > 0 && best.score == 0 || best.width == 1 && t.width > 1 && t.score >= best.score {
			best = t
		}
	}
	if best.findHeading(); best.separator == ' ' && best.heading < 0 && best.width > 2 {
		if t := newSheet(text, s.in.line, beforeBases); t.score >= best.score && t.best == 1 && !best.hasLongColumns() {
			t.findHeading()
			return t
		}
	}
	return best
}

// hasLongColumns reports whether a row has a sequence with more bases after it: another sequence, or blocks that may be.
func (t *sheet) hasLongColumns() bool {
	return slices.ContainsFunc(t.rows, func(w sheetRow) bool {
		first := slices.Index(w.grades, sureBases)
		return first >= 0 && slices.ContainsFunc(w.grades[first+1:], func(g grade) bool { return g >= fewBases })
	})
}

func newSheet(text []byte, line int, separator byte) *sheet {
	t := &sheet{separator: separator, heading: -1, quoted: contains(text, `"`)}
	var scores []int
	for len(text) > 0 && len(t.rows) < maxTableRows {
		w := sheetRow{line: line}
		w.split(text, separator, true)
		if text, line = text[w.size:], line+w.lines; w.isEmpty() {
			continue
		}
		for column, cell := range w.cells[:min(len(w.cells), maxTableColumns)*count(!w.isComment())] {
			if w.grades = append(w.grades, gradeOf(cell)); column == len(scores) {
				scores = append(scores, 0)
			}
			scores[column] += [...]int{protein: 2, fewBases: 1, sureBases: sureScore}[w.grades[column]]
			if scores[column] > t.score {
				t.best, t.score = column, scores[column]
			}
		}
		t.rows, t.width = append(t.rows, w), len(scores)
	}
	return t
}

// findHeading sets where the data begin, going by the column t.best.
func (t *sheet) findHeading() {
	if len(t.rows) == 0 {
		return
	}
	top := noValue
	for i := range t.rows {
		top = max(top, t.rows[i].grade(t.best))
	}
	t.first = max(0, slices.IndexFunc(t.rows, func(w sheetRow) bool { return w.grade(t.best) == top && !isSequenceHeading(w.cell(t.best)) }))
	data := &t.rows[t.first]
	if t.findKnownHeading() {
		return
	}
	for i := t.first - 1; i >= 0 && (t.rows[i].isComment() || t.rows[i].mayBeData(t.best)); i-- {
		if !t.rows[i].isComment() {
			t.first = i
		}
	}
	if above := t.first - 1; above >= 0 && top >= protein && t.rows[above].grade(t.best) != noValue && t.rows[above].filled() >= min(2, data.filled()) &&
		(t.separator != ' ' || len(t.rows[above].cells) == len(data.cells)) {
		t.heading = above
	}
}

// findKnownHeading looks upward from the first sequence for a word such as Sequence or Barcode above it.
func (t *sheet) findKnownHeading() bool {
	data := &t.rows[t.first]
	for i := t.first - 1; i >= 0; i-- {
		w := &t.rows[i]
		// R leaves out the heading of its row names.
		shift := count(len(w.cells) == len(data.cells)-1 && i == t.first-1 && !w.isComment() && len(w.cells) > 1 && isNumber(data.cell(0)))
		fits := w.filled() >= min(2, data.filled()) || len(w.cells) == len(data.cells) && t.best > 0
		isTag := i == t.first-1 && string(w.cell(t.best)) == "TAG" && len(data.cell(t.best)) > 2*len("TAG")
		if fits && (isTag || isSequenceHeading(w.cell(t.best-shift))) && (t.separator != ' ' || len(w.cells)+shift == len(data.cells) || !w.isComment()) {
			t.heading, t.first, t.shift = i, i+1, shift
			return true
		}
	}
	return false
}

func (t *sheet) headingOf(column int) []byte {
	if t.heading < 0 {
		return nil
	}
	return t.rows[t.heading].cell(column - t.shift)
}

// isInterleaved reports whether the names come again in the same order, as in the next block of an alignment.
// A table with tabs may list replicates so, but then has no empty line between them.
func (t *sheet) isInterleaved(names int) bool {
	data := t.rows[t.first:]
	size := 1 + slices.IndexFunc(data[1:], func(w sheetRow) bool { return bytes.Equal(w.cell(names), data[0].cell(names)) })
	if size == 0 || len(data[0].cell(names)) == 0 || names == t.best {
		return false
	}
	apart := data[size].line > data[size-1].line+1
	inBlocks := t.separator == '\t' && apart || t.isSpaced() && (apart || size > 1)
	return inBlocks && 2*size <= len(data) && slices.EqualFunc(data[:size], data[size:2*size], func(a, b sheetRow) bool {
		return bytes.Equal(a.cell(names), b.cell(names))
	})
}

// isPlausible keeps a report or an unknown format, with a sequence somewhere in it, from being read as a table.
func (t *sheet) isPlausible(column int) bool {
	if t.isSpaced() && !t.isRegular() || t.width == 1 && !t.quoted {
		return false
	}
	if !t.isSpaced() && isSequenceHeading(t.headingOf(column)) {
		return true
	}
	title, rows, sequences := 0, 0, 0
	for i := range t.rows {
		switch w := &t.rows[i]; {
		case w.isComment() || i == t.heading:
		case i >= t.first:
			rows, sequences = rows+1, sequences+count(w.grade(column) != noValue)
		case slices.ContainsFunc(w.cells, holdsSequence):
			return false
		default:
			title++
		}
	}
	return title <= longestTitle && 2*sequences >= rows
}

// longestTitle is how many lines may stand above a list, or above a table with no heading that we know.
const longestTitle = 8

// holdsSequence reports whether a word of text is a sequence, which must not be skipped as a title.
func holdsSequence(text []byte) bool {
	return slices.ContainsFunc(bytes.Fields(text), func(word []byte) bool {
		grade := gradeOf(word)
		return len(word) >= usualBlock && tallyOf(word).letters > 0 && (grade == sureBases || grade == protein)
	})
}

// rowWithUnclearName returns the first row in which a word could end the name as well as begin the sequence, or nil.
func (t *sheet) rowWithUnclearName() *sheetRow {
	if t.separator != beforeBases {
		return nil
	}
	for i := t.first; i < len(t.rows); i++ {
		w := &t.rows[i]
		if words := bytes.Fields(w.cell(0)); !w.isComment() && (beginsWithShortWord(w.cell(1)) || len(words) > 1 && gradeOf(words[len(words)-1]) == fewBases) {
			return w
		}
	}
	return nil
}

func (t *sheet) isSpaced() bool { return t.separator == ' ' || t.separator == beforeBases }

// isRegular reports whether words parted by blanks are columns: few, and as many in each row.
// Prose and the rows of many alignment formats have a word of bases too.
func (t *sheet) isRegular() bool {
	const mostWithoutHeading = 3
	data := slices.DeleteFunc(slices.Clone(t.rows[t.first:]), func(w sheetRow) bool { return w.isComment() })
	return len(data) > 0 && (len(data[0].cells) <= mostWithoutHeading || isSequenceHeading(t.headingOf(t.best))) &&
		!slices.ContainsFunc(data, func(w sheetRow) bool { return len(w.cells) != len(data[0].cells) })
}
