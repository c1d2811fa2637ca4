package fasta

import (
	"strings"
	"sync"
)

// class is a set of ASCII bytes that has no line end in it.
type class struct {
	// Bit h of rows[l] says whether byte 16h + l is in the set.
	rows [16]byte
	has  [256]bool
}

// The classes are built when the first Reader or Writer is made, and so cost nothing at start-up.
var (
	buildClasses sync.Once

	nothing, gaps, letters, lettersAndGaps, printable, qualities class
	// plainBases is A, C, G, T, U and N. nucleotides adds the other codes, and the signs of masks, stops and gaps.
	plainBases, nucleotides class
	// plainLetters is the nucleotide codes that are never oligo notation. residues is the letters of a
	// protein, without the B, O and U that most words have. Each has a twin with '-', for alignments.
	plainLetters, plainColumns, residues, residueColumns class
	// plainAndGaps is plainColumns with '.'.
	plainAndGaps class
)

func initClasses() {
	const (
		bases = "ACGTUNacgtun"
		plain = bases + "RYKMSWBDHVXykswbhvx?"
		amino = "ACDEFGHIKLMNPQRSTVWXYZ*"
	)
	of := func(members string) class {
		return newClass(func(char rune) bool { return strings.ContainsRune(members, char) })
	}
	gaps, letters = newClass(isGap), newClass(isLetter)
	lettersAndGaps = newClass(func(char rune) bool { return isLetter(char) || isGap(char) })
	printable = newClass(func(char rune) bool { return ' ' <= char && char <= '~' })
	qualities = newClass(func(char rune) bool { return '!' <= char && char <= '~' })
	plainBases, nucleotides = of(bases), of(plain+"rmdIi*-.")
	plainLetters, plainColumns, residues, residueColumns = of(plain), of(plain+"-"), of(amino), of(amino+"-")
	plainAndGaps = of(plain + "-.")
}

// isLetter includes the stop of a protein and the unknown base of an alignment.
func isLetter(char rune) bool {
	return 'A' <= char && char <= 'Z' || 'a' <= char && char <= 'z' || char == '*' || char == '?'
}

func newClass(has func(rune) bool) (c class) {
	for char := range rune(128) {
		if has(char) {
			c.rows[char%16] |= 1 << (char / 16)
			c.has[char] = true
		}
	}
	return c
}

// spanPortable returns how many bytes at the start of text are in the class.
func (c *class) spanPortable(text []byte) int {
	for i, b := range text {
		if !c.has[b] {
			return i
		}
	}
	return len(text)
}

// joinLinesPortable copies text to dst without its LF and CRLF, up to the first other byte that is
// not in the class, and counts the line ends. dst must be as long as text, and all of it may change.
func (c *class) joinLinesPortable(dst, text []byte) (written, read, lines int) {
	for {
		n := copy(dst[written:], text[read:read+c.spanPortable(text[read:])])
		written, read = written+n, read+n
		end := lineEndSize(text[read:])
		if end == 0 {
			return written, read, lines
		}
		read, lines = read+end, lines+1
	}
}

// lineEndSize returns the size of the LF or CRLF at the start of text, or 0.
func lineEndSize(text []byte) int {
	if len(text) > 0 && text[0] == '\n' {
		return 1
	}
	if len(text) > 1 && text[0] == '\r' && text[1] == '\n' {
		return 2
	}
	return 0
}
