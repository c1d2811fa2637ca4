package seqcode

import (
	"math/bits"
	"slices"
)

// complements holds, by rule, the code that pairs with each code. I, X and what is no nucleotide pair with themselves.
var complements = func() (tables [4][256]byte) {
	const lower = 'a' - 'A'
	letters, sets := codeTables[Exact], codeTables[Exact]
	for set := byte(1); set < 16; set++ {
		sets[set] = bits.Reverse8(set) >> 4
		letter, paired := LettersOfSets[set], LettersOfSets[sets[set]]
		letters[letter], letters[letter+lower] = paired, paired+lower
	}
	letters['U'], letters['u'] = 'A', 'a'
	return [4][256]byte{DNA: letters, Exact: letters, IUPAC: sets, QueryIUPAC: sets}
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
// The codes must be letters, not sets. As a letter, inosine would match no base, so it counts as foreign.
func (s *Seq) firstForeign(allowGaps bool) int {
	foreign := func(letter byte) bool {
		return (IUPAC.Code(letter) == 0 || DNA.Code(letter) == 'I') && (!allowGaps || !IsGap(letter))
	}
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
