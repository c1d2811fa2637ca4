package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

var (
	errHeaderInLine = errors.New("'>' in the middle of a sequence line; were files joined without a last newline?")
	errLongNumber   = errors.New("a run of digits too long for a position; colour-space reads are not supported")
)

// readUntidyLine reads the rest of a line whose first letters are r.seq[lineStart:], and its end.
func (r *Reader) readUntidyLine(lineStart int) error {
	// Notation is short, so a long line is taken in pieces, of which only the letters at the end are looked at again.
	const piece, lookBack = 4096, 256
	for r.untidy = true; ; lineStart = len(r.seq) {
		if err := r.copyRun(); err != nil {
			return err
		}
		rest, ended := r.in.peekLineAt(0, piece)
		if len(rest) == piece {
			rest = rest[:pieceEnd(rest)]
		} else {
			ended = true
		}
		from := max(lineStart, len(r.seq)-lookBack)
		r.noteGapIn(r.seq[lineStart:from])
		r.text = append(append(r.text[:0], r.seq[from:]...), rest...)
		r.seq = r.seq[:from]
		if err := r.appendText(r.text); err != nil {
			return err
		}
		if r.in.pos += len(rest); ended {
			if len(r.in.peek(1)) > 0 {
				r.in.endLine()
			}
			return nil
		}
	}
}

// copyRun copies the letters and gaps that come next.
func (r *Reader) copyRun() error {
	for {
		text := r.in.peek(1)
		n := lettersAndGaps.span(text)
		if err := r.appendLetters(text[:n]); err != nil {
			return err
		}
		if r.in.pos += n; n < len(text) || n == 0 {
			return nil
		}
	}
}

// pieceEnd returns where to cut a long line so that no character or number is split: after a letter, if there is one.
func pieceEnd(text []byte) int {
	for end := len(text) - 1; end > len(text)/2; end-- {
		if letters.has[text[end-1]] && letters.has[text[end]] || text[end] == ' ' {
			return end
		}
	}
	end := len(text) - 1
	for end > len(text)-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return end
}

// appendText adds the letters and gaps of a line or a cell to r.seq. It drops blanks, numbers and oligo marks.
func (r *Reader) appendText(text []byte) (err error) {
	original := text
	if hasPrefix(text, "LOCUS ") && contains(text, " bp") {
		return r.fail(unexpected(text, text))
	}
	if printable.span(text) < len(text) || bytes.IndexByte(text, '`') >= 0 {
		r.folded = oligo.Fold(r.folded[:0], text)
		text = r.folded
	}
	if r.format != FASTQ { // where each letter has a quality
		if text, err = r.notation.Strip(&r.scratch, text, len(r.seq) > 0); err != nil {
			return r.fail(err)
		}
	}
	start, firstWord, words := len(r.seq), 0, 0
	for at := 0; at < len(text) && err == nil; {
		size := 1
		switch b := text[at]; {
		case b == ' ':
		case lettersAndGaps.has[b]:
			size = lettersAndGaps.span(text[at:])
			if words += count(at == 0 || text[at-1] == ' '); words == 1 {
				firstWord = size
			}
			err = r.appendLetters(text[at : at+size])
		case isDigit(b):
			size, err = r.dropNumber(text, at)
		case b == '~' || isOtherGap(b) && isAlignmentRow(text):
			size = len(text) - at - len(bytes.TrimLeft(text[at:], "~_:"[:1+2*count(b != '~')]))
			for range size {
				err = r.appendLetters([]byte{'-'})
			}
		default:
			err = r.fail(unexpected(original, text[at:]))
		}
		at += size
	}
	r.prose = r.prose || words > 1 && firstWord != usualBlock
	r.noteGapIn(r.seq[start:])
	return err
}

// dropNumber returns the size of the position, such as 1,021, that begins at text[at].
func (r *Reader) dropNumber(text []byte, at int) (size int, err error) {
	const maxDigits = 12
	number := text[at : len(text)-len(bytes.TrimLeft(text[at:], "0123456789,"))]
	if len(number)-bytes.Count(number, []byte(",")) > maxDigits {
		return 0, r.fail(errLongNumber)
	}
	r.numbers++
	if end := at + len(number); at > 0 && end < len(text) && letters.has[text[at-1]] && letters.has[text[end]] && !r.told.innerNumber {
		r.warnOnce(&r.told.innerNumber, r.in.line, fmt.Sprintf("dropping the number in %q; if it counts repeats, write them out", text[at-1:end+1]))
	}
	return len(number), nil
}

// isOtherGap recognises the gaps of GCG and BioEdit, of HMMER and of Sequencher. They are read as '-'.
func isOtherGap(b byte) bool { return b == '~' || b == '_' || b == ':' }

// isAlignmentRow tells a line in which '_' and ':' are gaps from a name or a remark.
func isAlignmentRow(text []byte) bool {
	if label, _, found := bytes.Cut(text, []byte(": ")); found && len(label) < usualBlock-1 && !oligo.IsNucleotides(label) { // DNA: ACGT
		return false
	}
	t := tallyOf(text)
	return !slices.ContainsFunc(text, isDigit) && (t.codes == t.letters || t.upper == t.letters && !contains(bytes.TrimSpace(text), " "))
}

// unexpected explains the character at the start of rest, which has no place in the sequence line.
func unexpected(line, rest []byte) error {
	char, _ := utf8.DecodeRune(rest)
	line = trimBlanks(line)
	switch found := recognise(sampleOf(line), anyLine); {
	case char == '>':
		return errHeaderInLine
	case found != nil && found.format == Auto:
		return found.refusal()
	case found != nil && found.format >= GenBank:
		return fmt.Errorf("a line of the %v format within a sequence; were files of two formats joined?", found.format)
	case slices.ContainsFunc(line, isBinary):
		return whyBinary(line)
	case line[0] == '=' && (len(line) == 1 || line[1] != '='):
		return foreign(xmfa, xmfaAdvice)
	case char == '\'':
		return errors.New("unexpected character \"'\" in a sequence; an oligo's 5' and 3' marks are read only at the ends of nucleotides")
	case char == '!':
		return errors.New("unexpected character '!' in a sequence; if it is a frameshift from MACSE, replace it with '-'")
	}
	return fmt.Errorf("unexpected character %q in a sequence", char)
}
