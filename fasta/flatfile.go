package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
)

var errNoFASTAPart = errors.New("this GFF or GTF file has features but no ##FASTA part; give the FASTA file that it annotates")

// flatFile has the keywords of GenBank or EMBL, which are laid out alike.
type flatFile struct{ name, first, description, sequence string }

var (
	genBankKeywords = flatFile{name: "GenBank", first: "LOCUS", description: "DEFINITION", sequence: "ORIGIN"}
	emblKeywords    = flatFile{name: "EMBL", first: "ID", description: "DE", sequence: "SQ"}
)

// parseFlatFile reads an entry. Its header is the name on its first line, and then its description.
func (r *Reader) parseFlatFile(keywords *flatFile) (Record, error) {
	if next, err := r.nextContent(false); err != nil {
		return Record{}, err
	} else if next == endOfInput {
		return Record{}, io.EOF
	}
	line := r.in.line
	length, err := r.readFirstLine(keywords)
	if err != nil {
		return Record{}, err
	}
	if err := r.readAnnotations(keywords, line); err != nil {
		return Record{}, err
	}
	next, err := r.readSequence()
	switch {
	case err != nil:
		return Record{}, err
	case next != '/' && len(r.seq) != length:
		return Record{}, r.failAt(line, fmt.Errorf("the %s entry is cut off: it does not end with //", keywords.name))
	case len(r.seq) == 0 && length > 0:
		return Record{}, r.failAt(line, keywords.noSequence())
	case length >= 0 && len(r.seq) != length:
		r.warn(line, fmt.Sprintf("the entry gives its length as %d, but has %d letters", length, len(r.seq)))
	}
	if next == '/' {
		if err := r.skipEndOfEntry(); err != nil {
			return Record{}, err
		}
	}
	return r.finish(line)
}

// skipEndOfEntry moves past the //, and not past an entry that was joined to it without a newline.
func (r *Reader) skipEndOfEntry() error {
	if !hasPrefix(r.in.peek(2), "//") {
		return r.fail(errors.New("unexpected character '/' in a sequence"))
	}
	r.in.pos += 2
	return nil
}

func (f *flatFile) noSequence() error {
	return fmt.Errorf("the %s entry has no sequence; download it with its sequence (GenBank (full) at NCBI), or as FASTA", f.name)
}

// readFirstLine puts the entry's name in r.header, and returns the length that the line states, or -1.
func (r *Reader) readFirstLine(keywords *flatFile) (length int, err error) {
	line := r.in.line
	if r.records == 0 && hasPrefix(r.in.peek(len(keywords.sequence)), keywords.sequence) {
		r.header = nameAfterFile(r.options.Name)
		return -1, nil
	}
	if r.text, err = r.readText(r.text, errLongHeader); err != nil {
		return 0, err
	}
	words := bytes.FieldsFunc(r.text, func(char rune) bool { return isBlank(char) || char == ';' && keywords == &emblKeywords })
	if len(words) == 0 || string(words[0]) != keywords.first {
		return 0, r.failAt(line, fmt.Errorf("expected the %s line of another %s entry", keywords.first, keywords.name))
	}
	words, length = words[1:], -1
	for i := 1; i < len(words) && length < 0; i++ {
		if stated, err := strconv.Atoi(string(words[i-1])); err == nil && isOneOf(words[i], "bp", "aa", "bp.", "aa.") {
			words, length = words[:i-1], stated
		}
	}
	switch {
	case len(words) == 0:
		r.numberHeader(r.records + 1)
	case length >= 0 && keywords == &genBankKeywords: // plasmid editors allow blanks in the name
		r.header = append(r.header[:0], bytes.Join(words, []byte("_"))...)
	default:
		r.header = append(r.header[:0], words[0]...)
	}
	return length, nil
}

// readAnnotations adds the description to r.header, and moves past the line above the sequence.
func (r *Reader) readAnnotations(keywords *flatFile, firstLine int) (err error) {
	for describing := false; ; {
		if len(r.in.peek(1)) == 0 {
			return r.failAt(firstLine, fmt.Errorf("the %s entry is cut off before its sequence", keywords.name))
		}
		start, _ := r.in.peekLineAt(0, len("DEFINITION "))
		keyword := start
		if end := slices.IndexFunc(start, func(b byte) bool { return b == ' ' || b == '\t' }); end >= 0 {
			keyword = start[:end]
		}
		describing = string(keyword) == keywords.description || describing && len(keyword) == 0
		switch {
		case string(keyword) == keywords.sequence:
			return r.skipLine()
		case string(keyword) == "//" || string(keyword) == keywords.first:
			return r.failAt(firstLine, keywords.noSequence())
		case describing:
			r.in.pos += len(keyword)
			err = r.readDescription()
		default:
			err = r.skipLine()
		}
		if err != nil {
			return err
		}
	}
}

func (r *Reader) readDescription() (err error) {
	if r.text, err = r.readText(r.text, errLongHeader); err != nil {
		return err
	}
	if len(r.header)+len(r.text) >= maxHeaderBytes {
		return r.fail(errLongHeader)
	}
	if len(r.text) > 0 && string(r.text) != "." {
		r.header = append(append(r.header, ' '), r.text...)
	}
	return nil
}

// parseGFF3 skips the features. The rest of the file is FASTA.
func (r *Reader) parseGFF3() (Record, error) {
	for {
		switch r.skipBlanks() {
		case endOfInput:
			return Record{}, r.failAt(1, errNoFASTAPart)
		case '>':
			r.format = FASTA
			return r.parseFASTA()
		}
		if err := r.skipLine(); err != nil {
			return Record{}, err
		}
	}
}
