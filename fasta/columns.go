package fasta

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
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
	for range s.from(len(s.lines)) { // reads the whole sample
	}
	text := s.in.buffer[s.in.pos:][:s.end]
	var best *sheet
	for _, separator := range []byte("\t,;| ") {
		if best != nil && bytes.IndexByte(text, separator) < 0 && separator != ' ' {
			continue
		}
		t := newSheet(text, s.in.line, separator)
		// A separator that already gives columns yields only to a whole sequence more, not to a word that looks like codes.
		if best == nil || t.score >= best.score+sureScore || t.score > 0 && best.score == 0 || best.width == 1 && t.width > 1 && t.score >= best.score {
			best = t
		}
	}
	return best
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
	top := noValue
	for i := range t.rows {
		top = max(top, t.rows[i].grade(t.best))
	}
	t.first = max(0, slices.IndexFunc(t.rows, func(w sheetRow) bool { return w.grade(t.best) == top && !isSequenceHeading(w.cell(t.best)) }))
	data := &t.rows[t.first]
	for i := t.first - 1; i >= 0; i-- {
		w := &t.rows[i]
		// R leaves out the heading of its row names.
		shift := count(len(w.cells) == len(data.cells)-1 && i == t.first-1 && !w.isComment() && len(w.cells) > 1 && isNumber(data.cell(0)))
		fits := w.filled() >= min(2, data.filled()) || len(w.cells) == len(data.cells) && t.best > 0
		isTag := i == t.first-1 && string(w.cell(t.best)) == "TAG" && len(data.cell(t.best)) > 2*len("TAG")
		if fits && (isTag || isSequenceHeading(w.cell(t.best-shift))) && (t.separator != ' ' || len(w.cells)+shift == len(data.cells) || !w.isComment()) {
			t.heading, t.first, t.shift = i, i+1, shift
			return
		}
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

func (t *sheet) headingOf(column int) []byte {
	if t.heading < 0 {
		return nil
	}
	return t.rows[t.heading].cell(column - t.shift)
}

// kindOf returns the grade that most of a column's values reach: sureBases, fewBases, protein, oneWord or freeText.
func (t *sheet) kindOf(column int) grade {
	var counts [sureBases + 1]int
	values := 0
	for i := range t.rows[t.first:] {
		grade := t.rows[t.first+i].grade(column)
		counts[grade]++
		values += count(grade != noValue)
	}
	bases := counts[sureBases] + counts[fewBases]
	switch {
	case values == 0:
		return noValue
	case counts[sureBases] > 0 && 2*(counts[sureBases]+counts[damagedBases]) >= values:
		return sureBases
	case 2*bases > values:
		return fewBases
	case counts[protein] > 0 && 2*(counts[protein]+bases) >= values:
		return protein
	case counts[oneWord]+counts[protein]+bases == values:
		return oneWord
	}
	return freeText
}

// values yields the cells of a column in the rows of data that have a sequence.
func (t *sheet) values(column int) (cells [][]byte) {
	for i := range t.rows[t.first:] {
		if w := &t.rows[t.first+i]; w.grade(t.best) != noValue {
			cells = append(cells, w.cell(column))
		}
	}
	return cells
}

// isOnlyBases reports whether a column has short values such as codons or PAMs, and no word such as DNA or Y.
func (t *sheet) isOnlyBases(column int) bool {
	values := t.values(column)
	return !slices.ContainsFunc(values, func(cell []byte) bool { return len(cell) == 1 || plainBases.span(cell) < len(cell) }) ||
		slices.ContainsFunc(values, func(cell []byte) bool { return len(cell) > 5 && gradeOf(cell) == sureBases })
}

// findSequences returns the columns that have the best claim to be the sequences, and those with a lesser one.
func (t *sheet) findSequences(anyLetters bool) (columns, lesser []int) {
	top := 0
	for column := range t.width {
		heading, claim := t.headingOf(column), 0
		named := nameRank(heading) >= 3
		switch kind := t.kindOf(column); {
		case kind == sureBases:
			claim = 5 - count(named)
		case kind == protein || kind == fewBases && t.isOnlyBases(column):
			claim = 3 - count(named)
		case kind == fewBases && !named && isSequenceHeading(heading) && nameRank(heading) == 0:
			claim = 2
		case kind >= oneWord && anyLetters && !named:
			claim = 1
		}
		if claim > top {
			columns, lesser, top = nil, append(lesser, columns[:len(columns)*count(top >= 3)]...), claim
		}
		if claim == top && claim > 0 {
			columns = append(columns, column)
		} else if claim >= 3 {
			lesser = append(lesser, column)
		}
	}
	return columns, lesser
}

// findNames returns the column of names, and whether that is a guess among several.
func (t *sheet) findNames(sequences []int) (names int, guessed bool) {
	names = noColumn
	top, candidates := 0, 0
	for column := range t.width {
		values := t.values(column)
		if slices.Contains(sequences, column) || !slices.ContainsFunc(values, func(cell []byte) bool { return len(cell) > 0 }) {
			continue
		}
		numbers := !slices.ContainsFunc(values, func(cell []byte) bool { return len(bytes.Trim(cell, "0123456789.,%")) > 0 })
		slices.SortFunc(values, bytes.Compare)
		distinct := len(slices.CompactFunc(slices.Clone(values), bytes.Equal)) == len(values)
		rank := nameRank(t.headingOf(column))
		// Without a heading that says so, counts and other columns of sequence are no names.
		if rank == 0 && (numbers && !distinct || t.kindOf(column) == sureBases) {
			continue
		}
		candidates++
		if claim := 1 + count(!numbers) + 2*count(distinct) + 4*rank*count(distinct || rank >= 3); claim > top {
			names, top = column, claim
		}
	}
	return names, candidates > 1 && nameRank(t.headingOf(names)) == 0
}

// choose returns the column that the user means by a heading or a number. A heading also shows where the data begin.
func (t *sheet) choose(choice string) (int, error) {
	choice = strings.TrimSpace(choice)
	if number, err := strconv.Atoi(choice); err == nil {
		if widest := slices.MaxFunc(t.rows, func(a, b sheetRow) int { return len(a.cells) - len(b.cells) }); number < 1 || number > len(widest.cells) {
			return 0, fmt.Errorf("the table has no column %d; its columns are 1 to %d", number, len(widest.cells))
		}
		return number - 1, nil
	}
	matches := func(cell []byte) bool {
		return strings.EqualFold(string(bytes.TrimLeft(appendUTF8(nil, cell), "# ")), strings.TrimLeft(choice, "# "))
	}
	if t.heading >= 0 {
		if column := slices.IndexFunc(t.rows[t.heading].cells, matches); column >= 0 {
			return column + t.shift, nil
		}
	}
	for i := range t.rows {
		if column := slices.IndexFunc(t.rows[i].cells, matches); column >= 0 && choice != "" {
			t.heading, t.first, t.shift = i, i+1, 0
			return column, nil
		}
	}
	if t.heading < 0 {
		return 0, fmt.Errorf("the table has no heading %q; give the column's number", choice)
	}
	return 0, fmt.Errorf("the table has no heading %q, only %q", choice, t.rows[t.heading].cells)
}

// describe names columns for a message.
func (t *sheet) describe(columns ...int) string {
	var names []string
	for _, column := range columns[:min(len(columns), usualBlock)] {
		name := strconv.Itoa(column + 1)
		if heading := t.headingOf(column); len(heading) > 0 {
			name += fmt.Sprintf(" (%.40s)", appendUTF8(nil, heading))
		}
		names = append(names, name)
	}
	if last := len(names) - 1; last > 0 {
		return "columns " + strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return "column " + names[0]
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
	if t.separator == '\t' && !apart || t.separator == ' ' && !apart && size == 1 || t.separator != '\t' && t.separator != ' ' {
		return false
	}
	return 2*size <= len(data) && slices.EqualFunc(data[:size], data[size:2*size], func(a, b sheetRow) bool {
		return bytes.Equal(a.cell(names), b.cell(names))
	})
}

// isPlausible keeps a report or an unknown format, with a sequence somewhere in it, from being read as a table.
func (t *sheet) isPlausible(column int) bool {
	if t.separator == ' ' && !t.isRegular() || t.width == 1 && !t.quoted {
		return false
	}
	if t.separator != ' ' && isSequenceHeading(t.headingOf(column)) {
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

// isRegular reports whether words parted by blanks are columns: few, and as many in each row.
// Prose and the rows of many alignment formats have a word of bases too.
func (t *sheet) isRegular() bool {
	const mostWithoutHeading = 3
	data := slices.DeleteFunc(slices.Clone(t.rows[t.first:]), func(w sheetRow) bool { return w.isComment() })
	return len(data) > 0 && (len(data[0].cells) <= mostWithoutHeading || isSequenceHeading(t.headingOf(t.best))) &&
		!slices.ContainsFunc(data, func(w sheetRow) bool { return len(w.cells) != len(data[0].cells) })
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
	t.findHeading()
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
	r.skipAboveTable(t)
	if lesser = slices.DeleteFunc(lesser, func(column int) bool { return column == names }); len(lesser) > 0 {
		r.warn(line, fmt.Sprintf("reading the sequences in %s, not those in %s; --sequence-column chooses", t.describe(sequences...), t.describe(lesser...)))
	}
	if guessed && r.options.NameColumn == "" {
		r.warn(line, fmt.Sprintf("taking the names from %s; --name-column chooses", t.describe(names)))
	}
	return nil
}

// sequenceColumns returns the columns to read, and others that have something like sequences.
func (r *Reader) sequenceColumns(t *sheet) (columns, lesser []int, err error) {
	for _, choice := range r.options.SequenceColumns {
		column, err := t.choose(choice)
		if err != nil {
			return nil, nil, err
		}
		if columns = append(columns, column); len(columns) == 1 && column != t.best {
			if t.best = column; t.heading < 0 {
				t.findHeading()
			}
		}
	}
	if len(columns) > 0 {
		return columns, nil, nil
	}
	chosen := r.options.Format == Table
	if columns, lesser = t.findSequences(chosen); len(columns) == 0 {
		columns, lesser = t.findUnderHeading(), nil
	}
	switch {
	case len(columns) == 0 || !chosen && !t.isPlausible(columns[0]):
		return nil, nil, errNotSequence
	case t.separator == ' ' && t.heading < 0 && slices.Contains(lesser, columns[0]+1) && len(t.rows) == 1:
		return nil, nil, errNotSequence // one sequence with a blank in it
	case t.separator == ' ' && t.heading < 0 && slices.Contains(lesser, columns[0]+1):
		columns = append(columns, columns[0]+1)
	}
	if len(columns) > 1 {
		return nil, nil, fmt.Errorf("the table is ambiguous: it has sequences in %s; choose with --sequence-column, which may be repeated%s",
			t.describe(columns...), map[bool]string{true: ", or join all with --input-format bare"}[t.separator == ' ' && len(columns) == t.width])
	}
	t.best = columns[0]
	return columns, lesser, nil
}

// findUnderHeading looks for short peptides or words, which only a heading shows to be sequences.
func (t *sheet) findUnderHeading() []int {
	for i := range t.rows[:min(len(t.rows)-1, usualBlock)] {
		for column, cell := range t.rows[i].cells {
			if !isOneOf(cell, "sequence", "sequences", "seq", "peptide", "peptide sequence", "protein sequence") || t.separator == ' ' {
				continue
			}
			if t.heading, t.first, t.shift = i, i+1, 0; t.kindOf(column) >= oneWord {
				return []int{column}
			}
		}
	}
	return nil
}

// skipAboveTable moves past the title and the headings.
func (r *Reader) skipAboveTable(t *sheet) {
	titleLine, titleLines := 0, 0
	for i := range t.rows[:t.first] {
		switch w := &t.rows[i]; {
		case i == t.heading && !isSequenceHeading(t.headingOf(t.best)) && !slices.ContainsFunc(w.cells, func(cell []byte) bool { return nameRank(cell) > 0 }):
			defer r.warn(w.line, "taking this line for the table's headings")
		case i == t.heading || hasPrefix(w.cell(0), "sep=") && i == 0:
		case w.isComment():
			r.warnOfCommentedRow(&w.row, w.line)
		default:
			titleLine, titleLines = cmp.Or(titleLine, w.line), titleLines+1
		}
	}
	r.warnOfTitle(titleLine, titleLines)
	for r.in.line < t.rows[t.first].line && r.readRow() == nil {
	}
}
