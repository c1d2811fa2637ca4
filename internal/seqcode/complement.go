package seqcode

import (
	"math/bits"
	"slices"

	"github.com/biogo/biogo/alphabet"
)

// complements holds, by rule, the code that pairs with each code. What is no nucleotide pairs with itself.
var complements = func() (tables [4][256]byte) {
	for code := range 256 {
		letter, set := byte(code), byte(code)
		if paired, ok := alphabet.DNAredundant.Complement(alphabet.Letter(code)); ok && IUPAC.Code(letter) != 0 {
			letter = byte(paired)
		} else if code == 'U' || code == 'u' {
			letter -= 'U' - 'A'
		}
		if code < 16 {
			set = bits.Reverse8(set) >> 4
		}
		tables[DNA][code], tables[Exact][code], tables[IUPAC][code], tables[QueryIUPAC][code] = letter, letter, set, set
	}
	return tables
}()

// Complement returns the letter that pairs with letter, in the same case.
func Complement(letter byte) byte { return complements[Exact][letter] }

// EncodeNucleotides is Encode that refuses, under every rule, a letter that has no complement.
func (s *Seq) EncodeNucleotides(rule Rule, text []byte) (refused int) {
	if refused = s.Encode(rule, text); rule.codesSets() {
		return refused
	}
	return s.firstForeign(false)
}

// firstForeign returns the index of the first letter that is no nucleotide code nor an allowed gap, or -1.
// The codes must be letters, not sets.
func (s *Seq) firstForeign(allowGaps bool) int {
	foreign := func(letter byte) bool { return IUPAC.Code(letter) == 0 && (!allowGaps || gapCode(letter) == 0) }
	for code := range s.Letters.All() {
		if foreign(code) {
			return slices.IndexFunc(s.Codes(), foreign)
		}
	}
	return -1
}

// ReverseComplement makes s the other strand of nucleotides encoded under rule, reusing its memory.
func (s *Seq) ReverseComplement(rule Rule, other *Seq) {
	paired := &complements[rule]
	s.Letters = rule.BaseSet()
	for code := range other.Letters.All() {
		s.Letters.Add(paired[code])
	}
	codes := s.resize(other.Len())
	for i, code := range other.Codes() {
		codes[len(codes)-1-i] = paired[code]
	}
}
