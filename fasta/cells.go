package fasta

import (
	"bytes"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// row is the cells of one row of a table, without their quotes and the blanks around them.
type row struct {
	cells [][]byte
	size  int // in bytes, with the line end
	lines int // line ends in it
}

// split makes w the row at the start of text. It reports false if the row may go on beyond text.
// A separator of ' ' stands for any run of blanks.
//
// encoding/csv would not do: it takes no lone CR for a line end, and a stray quote, as in a 5" mark or
// at the start of a name, either stops it or makes it swallow the following rows.
func (w *row) split(text []byte, separator byte, atEnd bool) (complete bool) {
	w.cells, w.lines = w.cells[:0], 0
	for at := 0; ; at++ {
		at += paddingSize(text[at:], separator)
		cell, size, known := quotedCell(text[at:], separator, atEnd)
		if !known {
			return false
		}
		if size > 0 {
			w.lines += bytes.Count(cell, []byte("\n")) + bytes.Count(cell, []byte("\r")) - bytes.Count(cell, []byte("\r\n"))
		} else {
			size = cellSize(text[at:], separator)
			cell = text[at : at+size]
		}
		if separator != ' ' || size > 0 {
			w.cells = append(w.cells, trimBlanks(cell))
		}
		switch at += size; {
		case at == len(text) || at+1 == len(text) && text[at] == '\r' && !atEnd:
			w.size = at
			return atEnd
		case isLineEnd(rune(text[at])):
			w.size, w.lines = at+max(1, lineEndSize(text[at:])), w.lines+1
			return true
		}
	}
}

func endsCell(b, separator byte) bool {
	return b == separator || b == '\n' || b == '\r' || b == '\t' && separator == ' '
}

func cellSize(text []byte, separator byte) int {
	size := lettersAndGaps.span(text)
	for size < len(text) && !endsCell(text[size], separator) {
		size++
	}
	return size
}

// paddingSize counts the spaces and byte-order marks that may stand before a quote.
func paddingSize(text []byte, separator byte) (size int) {
	for {
		switch rest := text[size:]; {
		case hasPrefix(rest, " ") || separator == ' ' && hasPrefix(rest, "\t"):
			size++
		case hasPrefix(rest, "\ufeff"):
			size += len("\ufeff")
		default:
			return size
		}
	}
}

// quotedCell returns the cell within the quotes at the start of text, and its size with them. The size is 0
// unless they close at the end of a cell; an opening quote is then a character like any other.
func quotedCell(text []byte, separator byte, atEnd bool) (cell []byte, size int, known bool) {
	if !hasPrefix(text, `"`) {
		return nil, 0, true
	}
	const longestRemark = 64 << 10 // a cell of several lines
	lines := 0
	for at := 1; at < len(text); at++ {
		switch b := text[at]; {
		case isLineEnd(rune(b)):
			lines++
			fallthrough
		case b != '"':
			// Spreadsheets break lines within a cell, but put no tab there.
			if lines > 0 && (at > longestRemark || b == '\t' || separator == ' ') {
				return nil, 0, true
			}
		case at+1 < len(text) && text[at+1] == '"':
			at++
		default:
			size = at + 1
			for separator != ' ' && size < len(text) && text[size] == ' ' {
				size++
			}
			if size < len(text) && !endsCell(text[size], separator) {
				return nil, 0, true
			}
			if cell = text[1:at]; contains(cell, `""`) {
				cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
			}
			return cell, size, size < len(text) || atEnd
		}
	}
	return nil, 0, atEnd
}

// cell returns nothing for a column that the row does not reach.
func (w *row) cell(column int) []byte {
	if column < 0 || column >= len(w.cells) {
		return nil
	}
	return w.cells[column]
}

func (w *row) filled() (cells int) {
	for _, cell := range w.cells {
		cells += count(len(cell) > 0)
	}
	return cells
}

// isEmpty also holds for a row of dashes, such as the rule under the headings of a Markdown table.
func (w *row) isEmpty() bool {
	return !slices.ContainsFunc(w.cells, func(cell []byte) bool { return len(bytes.Trim(cell, "-=:")) > 0 })
}

// isComment reports whether the row begins with a comment sign, other than as in the name #1.
func (w *row) isComment() bool {
	first := w.cell(0)
	return len(first) > 0 && isComment(first[0]) && (first[0] != '#' || len(first) == 1 || !isDigit(first[1]))
}

// grade is how much a cell looks like a sequence.
type grade uint8

const (
	noValue grade = iota
	freeText
	damagedBases // nearly all bases, but with something else
	oneWord      // letters, which are a sequence only if a heading or the user says so
	protein
	fewBases // nucleotide codes that may also be a word, such as CAT, DNA or Y
	sureBases
)

func gradeOf(cell []byte) grade {
	if len(cell) == 0 || isMissingValue(cell) {
		return noValue
	}
	const wholeOligo = 4 * startSize
	if len(cell) > wholeOligo {
		cell = bytes.TrimLeft(cell, "-.")
		cell = cell[:min(len(cell), wholeOligo)]
	}
	var notation oligo.Notation
	var buffer []byte
	text, err := notation.Strip(&buffer, oligo.Fold(nil, cell), false)
	if err != nil {
		return damagedBases
	}
	text = notation.Finish(text)
	t, clean := tallyOf(text), true
	for _, b := range text {
		clean = clean && (lettersAndGaps.has[b] || b == ' ' || b == '~')
	}
	// A sequence has T or U. With both, it is a word such as TUNA.
	lower := bytes.ToLower(text)
	pure := t.bases == t.letters && !(contains(lower, "t") && contains(lower, "u"))
	switch {
	case t.letters == 0 && clean && len(text) < usualBlock:
		return noValue
	case !clean || t.codes < t.letters:
		return gradeOfOtherLetters(t, clean, len(text))
	case t.letters == 0, notation.Marked(), pure && t.letters >= 4 && (t.oneCase() || t.letters > 4),
		t.letters >= 8 && 10*t.bases >= 7*t.letters, t.letters >= 12 && 10*t.bases >= 4*t.letters && (t.words == 1 || t.oneCase()):
		return sureBases
	case t.oneCase() && !contains(text, "i", "x") || pure && text[0] >= 'a':
		return fewBases
	}
	return oneWord
}

func gradeOfOtherLetters(t tally, clean bool, size int) grade {
	switch {
	case t.bases >= 6 && 4*t.bases >= 3*size:
		return damagedBases
	case clean && t.isProtein():
		return protein
	case clean && t.words == 1:
		return oneWord
	}
	return freeText
}

// isSequenceHeading reports whether a cell is what people write above a column of sequences.
func isSequenceHeading(cell []byte) bool {
	if len(cell) > 60 || gradeOf(cell) >= protein && len(cell) > len("sgRNA") || string(cell) == "TAG" {
		return false
	}
	lower := bytes.ToLower(appendUTF8(nil, cell))
	isKind := func(word string) bool { return strings.HasSuffix(word, "dna") || strings.HasSuffix(word, "rna") }
	return isOneOf(lower, "tag", "tags", "umi", "umis", "bases") || slices.ContainsFunc(wordsOf(lower), isKind) ||
		contains(lower, "seq", "séq", "secuen", "sekven", "barcode", "primer", "oligo", "index", "adapter", "guide", "spacer", "probe", "motif", "pattern", "peptide", "protein")
}

func wordsOf(heading []byte) []string {
	return strings.FieldsFunc(strings.ToLower(string(heading)), func(char rune) bool { return char < 'a' || char > 'z' })
}

// nameRank says how surely a heading is that of the names. It is 0 for any other.
func nameRank(heading []byte) int {
	words := wordsOf(heading)
	joined := []byte(strings.Join(words, ""))
	other := contains(joined, "plate", "project", "user", "customer", "file", "order", "vendor", "well")
	switch {
	case isOneOf(joined, "name", "names", "nom", "nombre", "nome", "naam", "namn", "bezeichnung"):
		return 5
	case other:
		return 0
	case contains(joined, "name"):
		return 4
	case bytes.HasSuffix(joined, []byte("id")) && (words[len(words)-1] == "id" || contains(heading, "ID", "Id")):
		return 3
	case isOneOf(joined, "label", "identifier", "accession", "header", "sample", "primer", "oligo", "probe", "guide", "barcode"):
		return 2
	case isOneOf(joined, "gene", "strain", "isolate", "taxon", "species", "locus", "target"):
		return 1
	}
	return 0
}
