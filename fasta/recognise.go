package fasta

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// These are the tests that the table of signatures names.

func isWorkbook(c cursor) bool { return contains(c.text(), "xl/", "opendocument.spreadsheet") }

func isOffice(c cursor) bool {
	return contains(c.text(), "word/", "[Content_Types].xml", "_rels/", "docProps/")
}

func isOpenDocument(c cursor) bool { return contains(c.text(), "opendocument") }

func isTar(c cursor) bool {
	const magicOffset = 257
	head := c.text()
	return hasPrefix(head[min(len(head), magicOffset):], "ustar\x00", "ustar  \x00")
}

func isHTML(c cursor) bool {
	return contains(bytes.ToLower(c.start()), "html", "<head", "<body", "<title", "<h1", "<pre")
}

func isJSON(c cursor) bool { return len(c.text()) == 1 || contains(c.start(), `":`, `","`, `", "`) }

func isOneWord(c cursor) bool { return len(bytes.Fields(c.start())) == 1 }

func hasVersion(c cursor) bool {
	words := bytes.Fields(c.start())
	return len(words) > 1 && isDigit(words[1][0]) && contains(words[1], ".")
}

func hasVersionOrScore(c cursor) bool {
	return contains(c.start(), "version") || fieldsAre(bytes.Fields(c.start()), ".n.n+nn")
}

// isPIR tells PIR from FASTA: it has a type and ';' before the name, a line of description, and '*' after the sequence.
func isPIR(c cursor) bool {
	header := c.text()
	if len(header) < 4 || header[3] != ';' || header[1] < 'A' || header[1] > 'Z' {
		return false
	}
	knownType := hasPrefix(header[1:], "P1", "F1", "D1", "DL", "DC", "RL", "RC", "N1", "N3", "XX")
	description, ok := c.next()
	if !ok || hasPrefix(description.text(), ">") {
		return false
	}
	// PIR writers leave an empty line where there is no description.
	described := description.number() > c.number()+1 || !looksLikeSequence(description.start())
	last := description
	for next := range description.following() {
		if hasPrefix(next.text(), ">", "C;", "R;", "A;") { // annotations may follow the sequence
			break
		}
		if last = next; bytes.HasSuffix(last.text(), []byte("*")) {
			return knownType || described
		}
	}
	if last == description {
		return knownType && bytes.HasSuffix(last.text(), []byte("*"))
	}
	return knownType && !looksLikeSequence(description.start()) && looksLikeSequence(last.start())
}

// isRowWithSign recognises a table whose names still have the '>' of FASTA, which would be records with no bases.
func isRowWithSign(c cursor) bool {
	hasSequence := func(c cursor) bool {
		cells := bytes.FieldsFunc(c.start(), func(char rune) bool { return strings.ContainsRune("\t,; \"", char) })
		return len(cells) > 1 && slices.ContainsFunc(cells[1:], func(cell []byte) bool { return gradeOf(cell) == sureBases })
	}
	if !hasSequence(c) {
		return false
	}
	for next := range c.following() {
		if next.text()[0] != c.text()[0] || !hasSequence(next) {
			return false
		}
	}
	return true
}

func isGenBank(c cursor) bool {
	return contains(c.start(), " bp", " aa") || c.isFollowedBy("DEFINITION", "FEATURES", "ORIGIN")
}

// isOrigin recognises the end of a GenBank entry, as it is copied from a web page.
func isOrigin(c cursor) bool {
	next, ok := c.next()
	return ok && c.isFirstContent() && hasPrefix(next.text(), "1 ")
}

// isFASTG recognises the headers of SPAdes and MEGAHIT, which name an edge and those that follow it.
func isFASTG(c cursor) bool {
	return contains(c.start(), "_cov_") && bytes.HasSuffix(c.text(), []byte(";"))
}

func isEMBL(c cursor) bool { return contains(c.start(), ";") || c.isFollowedBy("SQ ") }

// isFeature recognises GFF without its first line.
func isFeature(c cursor) bool {
	return !isComment(c.text()[0]) && bytes.Count(c.start(), []byte("\t")) == 8 && fieldsAre(c.columns(), "...nn.+1")
}

func isNEXUS(c cursor) bool { return isOneOf(bytes.Fields(c.start())[0], "#NEXUS") }

func isMEGA(c cursor) bool { return isOneOf(bytes.Fields(c.start())[0], "#MEGA", "#MEGA;") }

// isPHYLIP looks for the counts of sequences and of columns at the top. A ruler, 10 20, begins alike.
func isPHYLIP(c cursor) bool {
	words := bytes.Fields(c.start())
	if !c.isFirstContent() || !fieldsAre(words, "nn") || slices.ContainsFunc(words[2:], func(word []byte) bool { return len(word) > 2 || isDigit(word[0]) }) {
		return false
	}
	sequences, _ := strconv.Atoi(string(words[0]))
	columns, _ := strconv.Atoi(string(words[1]))
	lines := 0
	for next := range c.following() {
		if lines++; columns == 2*sequences && isRuler(next.start()) {
			return false
		}
	}
	return lines > 0 && (columns != 2*sequences || lines >= sequences)
}

// isClustal goes by the banner, which each program words differently, or by the row that marks conserved columns.
func isClustal(c cursor) bool {
	if c.isFirstContent() && !contains(c.start(), "\t", ",,") {
		banner := bytes.ToLower(c.start())
		return hasPrefix(banner, "clustal", "muscle (", "probcons ", "msaprobs ", "kalign ", "t-coffee") || contains(banner, "sequence alignment")
	}
	return len(bytes.Trim(c.start(), "*:. ")) == 0 && contains(c.start(), "*") && c.isIndented()
}

func isMSF(c cursor) bool {
	return hasPrefix(c.text(), "PileUp") || contains(c.start(), "MSF:") && contains(c.start(), "Type:", "Check:")
}

func isGCG(c cursor) bool {
	return bytes.HasSuffix(c.text(), []byte("..")) && contains(c.start(), "Check:")
}

func isMAF(c cursor) bool {
	return c.text()[0] != 's' || fieldsAre(bytes.Fields(c.start()), "..nn+n.")
}

func isAXT(c cursor) bool {
	return isDigit(c.text()[0]) && !contains(c.start(), "\t") && fieldsAre(bytes.Fields(c.start()), "n.nn.nn+")
}

func isBLASTRow(c cursor) bool { return c.isFollowedBy("Sbjct") }

// isMASE looks for a comment, a name and then sequence.
func isMASE(c cursor) bool {
	if !c.isFirstContent() || c.index == 0 || (cursor{c.sample, c.index - 1}).text()[0] != ';' || !isOneWord(c) {
		return false
	}
	if contains(c.start(), ",", ";") || isSequenceHeading(c.start()) && !isDigit(c.text()[len(c.text())-1]) {
		return false
	}
	next, ok := c.next()
	// A name may be spelled with bases, as CAT is, but is then far shorter than a line of them.
	if !ok || looksLikeSequence(c.start()) && (len(c.text()) >= usualBlock || len(next.text()) < narrowestWrap) {
		return false
	}
	return isOneWord(next) && !contains(next.start(), ",", ";") && looksLikeSequence(next.start())
}

// isGFA tells segments from the rows of a table that happen to be named H and S.
func isGFA(c cursor) bool {
	columns := c.columns()
	if c.text()[0] == 'H' {
		return hasPrefix(columns[1], "VN:Z:")
	}
	isSegment := len(columns) > 2 && (string(columns[2]) == "*" || gradeOf(columns[2]) >= fewBases) || fieldsAre(columns, "..n.")
	return isSegment && (c.isFirstContent() || string(cursor{c.sample, c.index - 1}.text()) == "H" || c.isFollowedBy("S\t", "L\t", "E\t"))
}

func isACE(c cursor) bool { return fieldsAre(bytes.Fields(c.start()), ".nn") }

func isCAF(c cursor) bool {
	words := bytes.Fields(c.start())
	return len(words) == 3 && gradeOf(words[2]) < sureBases
}

func isBLASRRow(c cursor) bool {
	return c.isFirstContent() && fieldsAre(bytes.Fields(c.start()), ".nnn+.nnn+.nnnnn.")
}

func isSAMRow(c cursor) bool { return c.isFirstContent() && fieldsAre(c.columns(), ".n.nn..n..") }

func isPAFRow(c cursor) bool { return c.isFirstContent() && fieldsAre(c.columns(), ".nnn+.nnnnnn") }

func isPileupRow(c cursor) bool {
	return c.isFirstContent() && fieldsAre(c.columns(), ".n1n..") && isLetter(rune(c.columns()[2][0]))
}

func isVCFRow(c cursor) bool {
	if !c.isFirstContent() {
		return false
	}
	columns := c.columns()
	return fieldsAre(columns, ".n......") && gradeOf(columns[3]) >= fewBases && isOneOf(columns[6], "PASS", ".")
}

// fieldsAre reports whether the first fields follow a pattern, in which 'n' is a whole number,
// '+' a strand, '1' any one character, and '.' anything.
func fieldsAre(fields [][]byte, pattern string) bool {
	if len(fields) < len(pattern) {
		return false
	}
	for i, field := range fields[:len(pattern)] {
		if pattern[i] == 'n' && !isNumber(field) || pattern[i] == '+' && !isOneOf(field, "+", "-", ".", "?") || pattern[i] == '1' && len(field) != 1 {
			return false
		}
	}
	return true
}

func isNumber(text []byte) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(b byte) bool { return !isDigit(b) })
}

// isRuler reports whether a line has only numbers.
func isRuler(line []byte) bool { return len(bytes.Trim(line, "0123456789 \t")) == 0 }
