package fasta

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The values in the columns of a sheet, and their headings, show which has the sequences and which the names.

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
		return nil, nil, fmt.Errorf("the table is ambiguous: it has sequences in %s; choose with --sequence-column, which may be repeated", t.describe(columns...))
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
