package seqcode

import "slices"

// plainBlock is the number of letters that encodePlain takes at a time.
const plainBlock = 32

// plainTables drive encodePlain. Their four rows of 16 bytes are, by a letter's low four bits,
// the letter expected and its code; then the mask that folds case, and N.
var plainTables = func() (tables [4][64]byte) {
	for rule := range Exact + 1 {
		table := &tables[rule]
		for i := range 16 {
			table[i], table[32+i], table[48+i] = 0xff, ^byte('a'-'A'), 'N'
			if rule == Exact {
				table[32+i] = 0xff
			}
		}
		for _, letter := range []byte("ACGTN") {
			table[letter&15], table[16+letter&15] = letter, rule.Code(letter)
		}
	}
	return tables
}()

// Encode makes s the encoding of text, reusing its memory. It returns the index
// of the first letter that the rule refuses, or -1.
func (s *Seq) Encode(rule Rule, text []byte) (refused int) {
	codes := s.resize(len(text))
	s.Letters = rule.BaseSet()
	for at := 0; at < len(text); {
		done, sawN := encodePlain(codes[at:], text[at:], &plainTables[rule])
		if sawN {
			s.Letters.Add(rule.Code('N'))
		}
		if at += done; at == len(text) {
			break
		}
		for stop := min(at+plainBlock, len(text)); at < stop; at++ {
			codes[at] = rule.Code(text[at])
			s.Letters.Add(codes[at])
		}
	}
	if rule.codesSets() && s.Letters.Has(0) {
		return slices.Index(codes, 0)
	}
	return -1
}

// EncodeFor is EncodeColumns, EncodeNucleotides or Encode, as a comparison needs.
func (s *Seq) EncodeFor(rule Rule, text []byte, columns, bothStrands bool) (refused int) {
	switch {
	case columns:
		return s.EncodeColumns(rule, text, bothStrands)
	case bothStrands:
		return s.EncodeNucleotides(rule, text)
	default:
		return s.Encode(rule, text)
	}
}

// encodePlainGo encodes letters up to the first that is not A, C, G, T or N.
func encodePlainGo(codes, text []byte, table *[64]byte) (done int, sawN bool) {
	for i, letter := range text {
		letter &= table[32]
		if table[letter&15] != letter || letter > 0x7f {
			return i, sawN
		}
		codes[i] = table[16+letter&15]
		sawN = sawN || letter == 'N'
	}
	return len(text), sawN
}
