package fasta

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// Any letter may be part of a sequence, since proteins and plain words are compared too.
// The tests in this file tell sequence from the text that gets among it.

const looksLikeText = "this line is read as sequence but looks like text; is a '>' missing?"

var errCommentedBases = errors.New("a line of sequence begins with a comment sign; remove the sign, or else the line")

// tally counts the kinds of letters in a text.
type tally struct {
	letters, upper   int
	bases, codes     int // A, C, G, T, U and N; any nucleotide code
	words, firstWord int // a word may have gaps in it
}

func tallyOf(text []byte) (t tally) {
	inWord := false
	for _, b := range text {
		letter := 'a' <= b|0x20 && b|0x20 <= 'z'
		if letter {
			t.letters++
			t.upper += count(b <= 'Z')
			t.bases += count(oligo.IsBase(b))
			t.codes += count(oligo.IsCode(b))
			t.words += count(!inWord)
			t.firstWord += count(t.words == 1)
		}
		inWord = letter || inWord && (isGap(rune(b)) || b == '~')
	}
	return t
}

func (t tally) oneCase() bool { return t.upper == 0 || t.upper == t.letters }

func (t tally) nearlyAllBases() bool { return t.letters > 0 && 10*t.bases >= 9*t.letters }

// isDegenerate allows a text of nucleotide codes as few bases as a degenerate primer has, if it is longer than such words are.
func (t tally) isDegenerate() bool { return t.letters >= 12 && 10*t.bases >= 4*t.letters }

// isProtein wants one piece, or blocks of ten, that is longer than words are.
func (t tally) isProtein() bool {
	return t.oneCase() && t.letters >= 20 && (t.words == 1 || t.firstWord == usualBlock && t.letters > usualBlock*(t.words-1))
}

// looksLikeSequence tells a line of sequence from a title.
func looksLikeSequence(line []byte) bool {
	switch t := tallyOf(line); {
	case t.nearlyAllBases():
		return true
	case t.codes < t.letters:
		return t.isProtein()
	case contains(line, "I", "i", "X", "x"): // with these two, many words are all codes
		return (t.letters >= 8 && 3*t.bases >= 2*t.letters || t.words == 1 && t.isDegenerate()) && t.oneCase() || t.isProtein()
	default: // with ambiguity codes, but not a word such as "DNA" or "Data"
		return t.letters >= 5 && t.oneCase() || t.letters >= 10
	}
}

// checkComment keeps a line of sequence from vanishing because it begins with a comment sign.
// Within a record it may be a slip or meant, and only the user knows.
func (r *Reader) checkComment(comment []byte, inRecord bool) error {
	if inRecord && len(r.seq) == 0 && !r.wordsAllowed && isOneOf(trimBlanks(comment), "#N/A", "#NV", "#REF!", "#VALUE!", "#NAME?", "#NULL!", "#NUM!", "#ERROR!") {
		return r.fail(fmt.Errorf("text in place of a sequence (%q, a spreadsheet's error value); remove the record", trimBlanks(comment)))
	}
	text := bytes.TrimLeft(comment, ";#!")
	if len(bytes.TrimFunc(text, func(char rune) bool { return isLetter(char) || strings.ContainsRune("0123456789-.~;#! \t", char) })) > 0 {
		return nil
	}
	t := tallyOf(text)
	amongProtein := inRecord && (len(r.seq) == 0 || nucleotides.span(r.seq[max(0, len(r.seq)-startSize):]) < min(len(r.seq), startSize))
	long := t.letters >= usualBlock && (t.nearlyAllBases() || t.codes == t.letters && t.firstWord >= usualBlock) ||
		amongProtein && t.isProtein() && t.upper > 0
	switch {
	case long && inRecord && r.options.Format != FASTA:
		return r.fail(errCommentedBases)
	case long || t.nearlyAllBases() && t.words == 1 && (t.letters >= 4 || inRecord && text[0] != ' ' && !bytes.ContainsAny(text, "0123456789")):
		r.warnOfSkipped(r.in.line, "skipping a comment that looks like sequence")
	}
	return nil
}

// watchForWords warns of a line that brings the first other letters into a nucleotide sequence, as a title
// or a header without its '>' does. The line is r.seq[lineStart:]. codes is how many letters at the
// start of r.seq are known to be nucleotide codes; the new count is returned.
func (r *Reader) watchForWords(line, lineStart, codes int) int {
	codes = min(codes, lineStart)
	codes += nucleotides.span(r.seq[codes:])
	if lineStart >= usualBlock && lineStart <= codes && codes < len(r.seq) && !r.notation.Marked() {
		r.warnOnce(&r.told.words, line, looksLikeText)
	}
	return codes
}

// longestNotice bounds the records that are checked for being a message. Those of Ensembl and NCBI have under 100 letters.
const longestNotice = 300

// checkNotice refuses a message that a database or a script wrote in place of a record's sequence.
func (r *Reader) checkNotice(line int) error {
	if len(r.seq) > longestNotice || r.wordsAllowed {
		return nil
	}
	t, missing := tallyOf(r.seq), isMissingValue(r.seq)
	if !missing && (t.codes == t.letters || 5*t.bases >= 4*t.letters) {
		return nil
	}
	r.scratch = r.scratch[:0]
	for _, b := range r.seq {
		r.scratch = append(r.scratch, b|0x20)
	}
	// No protein has these, for O, U and B are not among its letters.
	phrase := contains(r.scratch, "sequenceunavailable", "notavailable", "nosequence", "notfound", "isannotated", "notannotated", "failedto")
	amongBases := r.sawBases || r.basesFollow()
	switch {
	case t.codes == t.letters && len(r.seq) <= len("NaN"): // NA is also two bases
		if amongBases {
			r.warnOnce(&r.told.words, line, fmt.Sprintf("%q is read as sequence but may stand for a missing one", r.seq))
		}
	case phrase || amongBases && (missing || r.prose || r.format == List || r.format == Table):
		return r.failAt(line, fmt.Errorf("text in place of a sequence (%.40q); remove the record, or read it as letters with --input-format %v", r.seq, r.format))
	case t.upper < t.letters && (r.prose || amongBases && !t.isProtein()):
		r.warnOnce(&r.told.words, line, looksLikeText)
	}
	return nil
}

// basesFollow reports whether the next record of a FASTA file begins with nucleotides.
func (r *Reader) basesFollow() bool {
	if r.format != FASTA || len(r.in.peek(1)) == 0 {
		return false
	}
	header, ended := r.in.peekLineAt(0, startSize)
	if !ended {
		return false
	}
	size := len(header) + 1
	line, ended := r.in.peekLineAt(size, startSize)
	if ended && len(line) == 0 { // the rest of CRLF
		line, _ = r.in.peekLineAt(size+1, startSize)
	}
	return areBases(line)
}

// areBases reports whether seq begins with so many bases that it is no word.
func areBases(seq []byte) bool {
	const enough = 8
	seq = seq[gaps.span(seq):]
	return len(seq) >= enough && plainBases.spanPortable(seq[:enough]) == enough
}

// isMissingValue recognises what people and programs write where they have no value.
func isMissingValue(text []byte) bool {
	return len(text) <= len("unavailable.") && isOneOf(bytes.TrimSuffix(text, []byte(".")),
		"NA", "N/A", "#N/A", "NaN", "n.d", "null", "nil", "none", "empty", "blank", "missing", "unknown", "unavailable",
		"undefined", "error", "failed", "pending", "TBD", "false", "deleted", "removed", "withdrawn", "suppressed", "obsolete")
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
