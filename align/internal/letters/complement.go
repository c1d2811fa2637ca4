package letters

import (
	"math/bits"
	"slices"

	"github.com/biogo/biogo/alphabet"
)

// complement returns the code that pairs with code, or zero if that stands for no nucleotide.
func (r Rule) complement(code byte) byte {
	switch {
	case r.codesSets():
		return bits.Reverse8(code) >> 4
	case IUPAC.Code(code) == 0:
		return 0
	case code == 'U' || code == 'u':
		return code - 'U' + 'A'
	default:
		paired, _ := alphabet.DNAredundant.Complement(alphabet.Letter(code))
		return byte(paired)
	}
}

// EncodeNucleotides is Encode that refuses, under every rule, a letter that has no complement.
func (s *Seq) EncodeNucleotides(rule Rule, text []byte) (refused int) {
	refused = s.Encode(rule, text)
	for code := range s.Letters.All() {
		if rule.complement(code) == 0 {
			return slices.IndexFunc(text, func(letter byte) bool { return IUPAC.Code(letter) == 0 })
		}
	}
	return refused
}

// ReverseComplement makes s the other strand of nucleotides encoded under rule, reusing its memory.
func (s *Seq) ReverseComplement(rule Rule, other *Seq) {
	var paired [256]byte
	s.Letters = rule.BaseSet()
	for code := range other.Letters.All() {
		paired[code] = rule.complement(code)
		s.Letters.Add(paired[code])
	}
	codes := s.resize(other.Len())
	for i, code := range other.Codes() {
		codes[len(codes)-1-i] = paired[code]
	}
}
