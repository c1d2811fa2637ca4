package seqcode

// gapSet is the code of a gap under the IUPAC rules. No set of bases has its bit, so it matches only a gap.
const gapSet = 1 << 4

// IsGap reports whether letter is one of the signs that alignment programs write for a gap.
func IsGap(letter byte) bool { return letter == '-' || letter == '.' || letter == '~' }

// EncodeColumns is Encode, or with nucleotides EncodeNucleotides, for a row of an alignment. It takes gaps under
// every rule, and gives them one code unless the rule is Exact. That code is right for Relation.Matches, but not for Pair.
func (s *Seq) EncodeColumns(rule Rule, text []byte, nucleotides bool) (refused int) {
	refused = s.Encode(rule, text)
	codes := s.Codes()
	if rule.codesSets() {
		for at := refused; at >= 0 && at < len(codes); at++ {
			if codes[at] != 0 {
				continue
			}
			if !IsGap(text[at]) {
				return at
			}
			codes[at] = gapSet
			s.Letters.Add(gapSet)
		}
		return -1
	}
	if rule == DNA && (s.Letters.Has('.') || s.Letters.Has('~')) {
		s.Letters.Add('-')
		for at, code := range codes {
			if IsGap(code) {
				codes[at] = '-'
			}
		}
	}
	if nucleotides {
		return s.firstForeign(true)
	}
	return -1
}
