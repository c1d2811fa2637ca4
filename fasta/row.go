package fasta

import (
	"bytes"
	"slices"
)

// row is the cells of one row of a table, without their quotes and the blanks around them.
type row struct {
	cells [][]byte
	size  int // in bytes, with the line end
	lines int // line ends in it
}

// split makes w the row at the start of text. It reports false if the row may go on beyond text.
// A separator of ' ' stands for any run of blanks, and beforeBases for the one before a line's sequence.
//
// encoding/csv would not do: it takes no lone CR for a line end, and a stray quote, as in a 5" mark or
// at the start of a name, either stops it or makes it swallow the following rows.
func (w *row) split(text []byte, separator byte, atEnd bool) (complete bool) {
	if separator == beforeBases {
		return w.splitBeforeBases(text, atEnd)
	}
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

// beforeBases is the separator of lines such as "GAPDH forward: 5' ACG TTG CAA 3'", where both cells have blanks.
const beforeBases = 0

// splitBeforeBases leaves a line that does not end with a sequence as one cell.
func (w *row) splitBeforeBases(text []byte, atEnd bool) (complete bool) {
	const longestName = 3 // words
	if !w.split(text, '\n', atEnd) {
		return false
	}
	line := w.cells[0]
	for at, words := 1, 0; at < len(line) && words < longestName; at++ {
		if line[at-1] != ' ' || line[at] == ' ' {
			continue
		}
		words++
		if mayBeginSequence(line[at:]) && gradeOf(line[at:]) == sureBases {
			w.cells = append(w.cells[:0], bytes.TrimRight(line[:at], " :="), line[at:])
			break
		}
	}
	return true
}

// mayBeginSequence tells the first word of a sequence from the last of a name that is spelled
// with nucleotide codes, as in "GAPDH R", "lacZ WT" and "primer A".
func mayBeginSequence(text []byte) bool {
	first, rest, _ := bytes.Cut(text, []byte(" "))
	switch {
	case letters.span(first) < len(first): // oligo notation
		return true
	case gradeOf(first) < fewBases:
		return false
	case !beginsWithShortWord(text):
		return true
	}
	return len(first) > 1 && plainBases.span(first) == len(first) && !hasPrefix(rest, " ", "\t")
}

// beginsWithShortWord reports whether text begins with a few letters before a longer word, which blocks never do.
func beginsWithShortWord(text []byte) bool {
	first, rest, _ := bytes.Cut(text, []byte(" "))
	second, _, _ := bytes.Cut(bytes.TrimLeft(rest, " "), []byte(" "))
	return len(first) < len(second) && letters.span(first) == len(first) && gradeOf(first) == fewBases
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
