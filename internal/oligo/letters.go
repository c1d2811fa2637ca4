package oligo

import (
	"bytes"
	"strings"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Bonds and prefixes are written with characters that other sequences have too: '*' is the stop of a
// protein, and r, m and d are IUPAC codes. Only the whole sequence can tell which is meant.

// isPrefixed reports whether text begins with a base that has a prefix: r for RNA, d for DNA,
// m for 2'-O-methyl, f for 2'-fluoro, e for 2'-O-methoxyethyl or l for LNA.
func isPrefixed(text []byte) bool {
	return len(text) > 1 && text[0] >= 'a' && strings.IndexByte("rdmfel", text[0]) >= 0 && strings.IndexByte("ACGTUNI", text[1]) >= 0
}

// isLowerCaseRNA reports whether each base of seq has the prefix r, in a text that lost its capitals.
func isLowerCaseRNA(seq []byte) bool {
	for i, b := range seq {
		if i%2 == 0 && b != 'r' || i%2 == 1 && strings.IndexByte("acgu", b) < 0 {
			return false
		}
	}
	return len(seq) >= 2*shortestOligo && len(seq)%2 == 0
}

// census counts the kinds of characters in a sequence of nucleotides.
type census struct {
	letters, bases    int // without prefixes; bases are A, C, G, T, U and N
	stars, innerStars int
	prefixes          int
	otherLower        int  // lower-case ambiguity codes that cannot be prefixes
	surePrefix        bool // two prefixed bases in a row, a prefixed U, or a prefix that is no IUPAC code
}

// longestOligo spares genomes a pass. In a longer sequence, a few lower-case codes are a base caller's doubts.
const longestOligo = 300

// takeCensus reports false if seq is not nucleotides, or can have neither bonds nor prefixes.
func takeCensus(seq []byte, marked bool) (c census, ok bool) {
	if len(seq) > longestOligo && !marked && (!isPrefixed(seq) || !isPrefixed(seq[2:])) && bytes.IndexByte(seq, '*') < 0 {
		return c, false
	}
	for i, b := range seq {
		switch {
		case b == '*':
			c.stars++
			if 0 < i && i < len(seq)-1 {
				c.innerStars++
			}
		case isPrefixed(seq[i:]):
			c.prefixes++
			c.surePrefix = c.surePrefix || isPrefixed(bytes.TrimLeft(seq[i+2:], " ")) || seq[i+1] == 'U' || !IsCode(b)
		case IsBase(b):
			c.letters, c.bases = c.letters+1, c.bases+1
		case IsCode(b):
			c.letters++
			if b >= 'a' {
				c.otherLower++
			}
		case b != '?' && b != ' ' && !seqcode.IsGap(b):
			return c, false
		}
	}
	return c, c.stars+c.prefixes > 0 && (marked || c.letters >= shortestOligo-1)
}

// hasBonds tells bonds from the stops of a peptide whose letters all happen to be nucleotide codes.
func (c *census) hasBonds(marked bool) bool {
	const longerThanSuchPeptides = 10
	if c.letters >= longerThanSuchPeptides {
		return c.stars > 0 && (marked || 3*c.bases >= 2*c.letters)
	}
	return c.stars > 0 && marked || c.innerStars > 0 && c.bases == c.letters
}

func (c *census) hasPrefixes(marked bool) bool {
	return c.prefixes > 0 && c.otherLower == 0 && (marked || c.surePrefix && 3*c.bases >= 2*c.letters)
}
