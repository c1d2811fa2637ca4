package seqcode

// gapCode gives each gap character a bit that no set of bases has, so that it matches only itself.
// It is zero for any other letter.
func gapCode(letter byte) byte {
	switch letter {
	case '-':
		return 1 << 4
	case '.':
		return 1 << 5
	default:
		return 0
	}
}

// EncodeColumns is Encode, or with nucleotides EncodeNucleotides, for a row of an alignment: it takes gap
// characters under every rule. Their codes are right for Relation.Matches, but not for Pair.
func (s *Seq) EncodeColumns(rule Rule, text []byte, nucleotides bool) (refused int) {
	refused = s.Encode(rule, text)
	if nucleotides && !rule.codesSets() {
		return s.firstForeign(true)
	}
	if refused < 0 {
		return refused
	}
	codes := s.Codes()
	for at := refused; at < len(codes); at++ {
		if codes[at] != 0 {
			continue
		}
		if codes[at] = gapCode(text[at]); codes[at] == 0 {
			return at
		}
		s.Letters.Add(codes[at])
	}
	return -1
}
