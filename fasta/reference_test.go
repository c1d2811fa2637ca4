package fasta

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// The plain reference reads a whole text, line by line. It covers the texts whose first byte begins
// a header, and says only whether a text is refused, not why.

var (
	lineEnds     = regexp.MustCompile(`\r\n|\r|\n`)
	number       = regexp.MustCompile(`[0-9][0-9,]*`)
	sequenceLine = regexp.MustCompile(`^[A-Za-z*?.-]*$`)
	qualityLine  = regexp.MustCompile(`^[!-~]*$`)
)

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

// trimmed gives the next line without blanks around it. Bytes that are not UTF-8 count as Latin-1.
func (p *referenceParser) trimmed() string {
	var line []rune
	for rest := p.lines[p.next]; rest != ""; {
		char, size := utf8.DecodeRuneInString(rest)
		if size == 1 {
			char = rune(rest[0])
		}
		line, rest = append(line, char), rest[size:]
	}
	return strings.TrimFunc(string(line), isBlank)
}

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
	if title := string(p.takeTitle()); title != "" && title != string(record.Header) && title != string(record.Name()) {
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
