package fasta

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// The plain reference reads a whole text, line by line. It covers the texts whose first byte begins
// a header, and says only whether a text is refused, not why.

var (
	lineEnds     = regexp.MustCompile(`\r\n|\r|\n`)
	number       = regexp.MustCompile(`[0-9][0-9,]*`)
	sequenceLine = regexp.MustCompile(`^[A-Za-z*?.-]*$`)
	notation     = regexp.MustCompile(`[*~_:/[({'"rdmfelEFOPQRVMIB]|\+\w|[35]-`)
	qualityLine  = regexp.MustCompile(`^[!-~]*$`)
)

// referenceCovers reports whether the lines of sequence lack what only the reader gives a meaning:
// oligo notation, other gap signs, and dots that may stand for the first record's letters.
func referenceCovers(text string) bool {
	inSequence := false
	for _, line := range lineEnds.Split(text, -1) {
		switch trimmed := string(trimBlanks([]byte(line))); {
		case strings.HasPrefix(trimmed, text[:1]):
			inSequence = true
		case strings.HasPrefix(trimmed, "+") && text[0] == '@':
			inSequence = false
		case inSequence && (notation.MatchString(line) || string(oligo.Fold(nil, []byte(line))) != foldBlanks(line)):
			return false
		case text[0] == '>' && strings.Contains(line, ".") && strings.Count(text, ">") > 1:
			return false
		}
	}
	return true
}

// foldBlanks reads bytes that are not UTF-8 as Latin-1, and makes each blank a space.
func foldBlanks(text string) string {
	var line []rune
	for text != "" {
		char, size := utf8.DecodeRuneInString(text)
		if size == 1 {
			char = rune(text[0])
		}
		if isBlank(char) {
			char = ' '
		}
		line, text = append(line, char), text[size:]
	}
	return string(line)
}

type referenceParser struct {
	lines []string
	next  int
}

func referenceRead(text string, keepGaps bool) (records []Record, ok bool) {
	if strings.Contains(text, "\x00") {
		return nil, false
	}
	p := referenceParser{lines: lineEnds.Split(text, -1)}
	for p.skipComments(); p.next < len(p.lines); p.skipComments() {
		if p.first() != text[0] {
			return nil, false
		}
		record := Record{Line: p.next + 1}
		record.Header = p.takeTitle()
		if record.Seq, ok = p.takeSequence(keepGaps || text[0] == '@'); !ok {
			return nil, false
		}
		if text[0] == '@' {
			if record.Qual, ok = p.takeQualities(record); !ok {
				return nil, false
			}
		}
		if !keepGaps && record.Qual != nil {
			record = withoutGaps(record)
		}
		records = append(records, record)
	}
	return records, true
}

func (p *referenceParser) trimmed() string { return strings.Trim(foldBlanks(p.lines[p.next]), " ") }

func (p *referenceParser) first() byte { return (p.trimmed() + "\n")[0] }

func (p *referenceParser) at(firsts string) bool {
	return p.next < len(p.lines) && strings.IndexByte(firsts, p.first()) >= 0
}

func (p *referenceParser) skipComments() {
	for p.at("\n;#!") {
		p.next++
	}
}

func (p *referenceParser) takeTitle() []byte {
	_, title, _ := strings.Cut(p.lines[p.next], string(p.first()))
	p.next++
	return []byte(strings.TrimFunc(string(appendUTF8(nil, []byte(title))), isBlank))
}

func (p *referenceParser) takeSequence(keepGaps bool) (seq []byte, ok bool) {
	numbers := 0
	for p.skipComments(); p.next < len(p.lines) && !p.at(">@+"); p.skipComments() {
		for _, digits := range number.FindAllString(p.trimmed(), -1) {
			if numbers++; len(strings.ReplaceAll(digits, ",", "")) > 12 {
				return nil, false
			}
		}
		line := strings.Join(strings.FieldsFunc(number.ReplaceAllString(p.trimmed(), ""), isBlank), "")
		if !sequenceLine.MatchString(line) {
			return nil, false
		}
		if !keepGaps {
			line = strings.Join(strings.FieldsFunc(line, isGap), "")
		}
		seq = append(seq, line...)
		p.next++
	}
	return seq, len(seq) > 0 || numbers <= 1
}

func (p *referenceParser) takeQualities(record Record) (qual []byte, ok bool) {
	if !p.at("+") {
		return nil, false
	}
	apart := strings.HasPrefix(p.trimmed(), "+ ")
	if namesAnotherRecord(p.takeTitle(), record.Header, apart) {
		return nil, false
	}
	for qual = []byte{}; len(qual) < len(record.Seq) && p.next < len(p.lines); p.next++ {
		qual = append(qual, p.trimmed()...)
	}
	return qual, len(qual) == len(record.Seq) && qualityLine.Match(qual)
}

func withoutGaps(record Record) Record {
	kept := Record{Header: record.Header, Qual: []byte{}, Line: record.Line}
	for i, letter := range record.Seq {
		if letter != '-' && letter != '.' {
			kept.Seq, kept.Qual = append(kept.Seq, letter), append(kept.Qual, record.Qual[i])
		}
	}
	return kept
}
