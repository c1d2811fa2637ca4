// Package oligo reads the notation in which oligonucleotides are ordered and published, such as
// 5'-/5Phos/A*C*rGrU-3'. It leaves alone any text that is not nucleotides, such as a protein or a word.
package oligo

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Kind is a set of the kinds of notation that a user should be told of.
type Kind uint8

const (
	modified   Kind = 1 << iota // a modification was dropped
	bonded                      // '*' was dropped
	prefixed                    // letter prefixes were dropped
	lonePrefix                  // what may be a prefix was kept as a letter
	reversed                    // the sequence was written from 3' to 5'
)

// Notation follows one sequence through Strip, for each of its lines, and then Finish.
type Notation struct {
	Found Kind

	marked      bool // a mark has shown that this is an oligo
	first, last byte // '5' or '3', once that end's mark has been seen
	example     []byte
}

var errSecondOligo = errors.New("a 5' or 3' mark within a sequence; give each oligo or strand a record of its own")

// Reset prepares n for another sequence.
func (n *Notation) Reset() { *n = Notation{example: n.example[:0]} }

// Ends reports whether the mark of the first end and that of the last have been seen.
func (n *Notation) Ends() (first, last bool) { return n.first != 0, n.last != 0 }

// Marked reports whether Strip has dropped anything, and so whether Finish may have work with any letters.
func (n *Notation) Marked() bool { return n.marked }

// Strip returns line without its end marks, modifications and the dashes that join them, using buffer's
// memory. The line must have been through Fold. afterBases says whether earlier lines had bases.
func (n *Notation) Strip(buffer *[]byte, line []byte, afterBases bool) ([]byte, error) {
	body, first, last := cutEnds(bytes.Trim(line, " "))
	if n.last != 0 && len(body) > 0 {
		return nil, errSecondOligo
	}
	hasEnds := first != 0 || last != 0
	if !hasEnds && !mayBeModified(body) {
		return line, nil
	}
	bases, example, err := dropModifications((*buffer)[:0], body, hasEnds || n.marked)
	*buffer = bases
	letters, ok := countNucleotides(bases)
	if !ok || !hasEnds && !n.marked && !isOligo(bases, letters, example) {
		return line, nil
	} else if err != nil {
		return nil, err
	}
	if len(example) > 0 && n.Found&modified == 0 {
		n.Found, n.example = n.Found|modified, append(n.example, example...)
	}
	n.marked = true
	if last == 0 && letters == 0 && afterBases { // the last mark, on a line of its own
		first, last = 0, first
	}
	return bases, n.markEnds(first, last, afterBases)
}

func (n *Notation) markEnds(first, last byte, afterBases bool) error {
	if first != 0 && (afterBases || n.first != 0) {
		return errSecondOligo
	}
	n.first, n.last = max(n.first, first), max(n.last, last)
	if n.first != 0 && n.first == n.last {
		return fmt.Errorf("both ends of the sequence are marked %c'", n.last)
	}
	if n.first == '3' || n.last == '5' {
		n.Found |= reversed
	}
	return nil
}

// isOligo judges a line with no end marks by its first modification and by the bases that remain.
// Brackets are also part of text, and a word before a dash may be residues of an aligned protein.
func isOligo(bases []byte, letters int, first []byte) bool {
	const shortestLabelled = 10
	switch {
	case len(first) == 0:
		return false
	case first[0] == '/':
		return mostlyBases(bases, letters) && (letters > 0 || strings.IndexByte("5i3", first[1]) >= 0)
	case !bytes.ContainsAny(first, openers+"+"):
		return mostlyBases(bases, letters) && letters >= shortestLabelled && !bytes.Contains(bases, []byte("--"))
	default:
		return mostlyBases(bases, letters) && letters >= shortestOligo
	}
}

func mostlyBases(text []byte, letters int) bool { return 3*countBases(text) >= 2*letters }

func countBases(text []byte) (bases int) {
	for _, b := range text {
		if IsBase(b) {
			bases++
		}
	}
	return bases
}

// shortestOligo is the fewest bases that are not taken for a word. No common word has four of only A, C, G and T.
const shortestOligo = 4

// Finish drops bonds and letter prefixes from seq, in place, and turns it to read from 5' to 3'.
func (n *Notation) Finish(seq []byte) []byte {
	if isLowerCaseRNA(seq) {
		n.Found |= prefixed
		for i := range len(seq) / 2 {
			seq[i] = seq[2*i+1]
		}
		seq = seq[:len(seq)/2]
	} else if c, ok := takeCensus(seq, n.marked); ok {
		bonds := c.hasBonds(n.marked)
		prefixes := c.hasPrefixes(n.marked || bonds)
		if bonds {
			n.Found |= bonded
		}
		if prefixes {
			n.Found |= prefixed
		} else if c.prefixes > 0 && c.otherLower == 0 {
			n.Found |= lonePrefix
		}
		kept := 0
		for i, letter := range seq {
			if (!bonds || letter != '*') && (!prefixes || !isPrefixed(seq[i:])) {
				seq[kept] = letter
				kept++
			}
		}
		seq = seq[:kept]
	}
	if n.Found&reversed != 0 {
		slices.Reverse(seq)
	}
	return seq
}

// Notes describes what was found, apart from the kinds that the user has been told of.
func (n *Notation) Notes(told Kind) (notes []string) {
	found := n.Found &^ told
	if found&modified != 0 {
		notes = append(notes, fmt.Sprintf("dropping oligo modifications such as %s; a modified base counts as the plain one", n.example))
	}
	if found&bonded != 0 {
		notes = append(notes, "dropping '*' among nucleotides, where it marks a bond and is no base")
	}
	if found&prefixed != 0 {
		notes = append(notes, "dropping the letter prefixes of RNA and modified bases, as in rA and mU")
	}
	if found&lonePrefix != 0 {
		notes = append(notes, "reading a lower-case r, m or d as an IUPAC code; if it is a prefix, as in rA, put 5'- before the oligo")
	}
	if found&reversed != 0 {
		notes = append(notes, "the sequence is written from 3' to 5'; reversing it")
	}
	return notes
}

// IsCode reports whether letter is an IUPAC nucleotide code, inosine or X, in either case.
func IsCode(letter byte) bool { return seqcode.IUPAC.Code(letter) != 0 }

// IsBase reports whether letter is A, C, G, T, U or N, in either case.
func IsBase(letter byte) bool {
	switch letter | 0x20 {
	case 'a', 'c', 'g', 't', 'u', 'n':
		return true
	}
	return false
}

// IsNucleotides reports whether text is mostly bases, with only codes, blanks and the signs of gaps and bonds besides.
func IsNucleotides(text []byte) bool {
	letters := 0
	for _, b := range text {
		if IsCode(b) {
			letters++
		} else if strings.IndexByte(" *?-.~_:", b) < 0 {
			return false
		}
	}
	return letters >= shortestOligo && mostlyBases(text, letters)
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// countNucleotides counts the letters of text, and reports whether it has only what a line of nucleotides may have.
func countNucleotides(text []byte) (letters int, ok bool) {
	for i, b := range text {
		switch {
		case isPrefixed(text[i:]):
		case IsCode(b):
			letters++
		case b != ' ' && b != '*' && !isDigit(b) && !seqcode.IsGap(b):
			return 0, false
		}
	}
	return letters, true
}
