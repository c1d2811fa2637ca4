// Package seqcode turns sequences into byte codes and says which codes match.
package seqcode

// Rule is a way to read letters. The values are those of align.Match.
type Rule uint8

const (
	// DNA codes a letter as its upper case, and U as T.
	DNA Rule = iota
	// IUPAC codes a letter as its set of bases: A=1, C=2, G=4, T=8. Inosine (I), which
	// pairs with any base, and X, which masks one, have the set of N.
	IUPAC
	// QueryIUPAC has the codes of IUPAC.
	QueryIUPAC
	// Exact codes a byte as itself.
	Exact
)

// Relation says when a target code matches a query code.
type Relation uint8

const (
	// Equal codes match.
	Equal Relation = iota
	// Overlap matches sets that share a base.
	Overlap
	// Subset matches when the query's set contains the target's.
	Subset
)

// Matches reports whether the two codes match.
func (r Relation) Matches(target, query byte) bool {
	switch r {
	case Overlap:
		return target&query != 0
	case Subset:
		return target&^query == 0
	default:
		return target == query
	}
}

// Relation returns the cheapest relation that is right for two sequences with
// these codes. It is Equal wherever no ambiguous code makes a difference.
func (r Rule) Relation(target, query Set) Relation {
	switch {
	case r == IUPAC && (!target.Within(r.BaseSet()) || !query.Within(r.BaseSet())):
		return Overlap
	case r == QueryIUPAC && !query.Within(r.BaseSet()):
		return Subset
	default:
		return Equal
	}
}

func (r Rule) codesSets() bool { return r == IUPAC || r == QueryIUPAC }

// Bases returns the codes of A, C, G and T.
func (r Rule) Bases() [4]byte {
	if r.codesSets() {
		return [4]byte{1, 2, 4, 8}
	}
	return [4]byte{'A', 'C', 'G', 'T'}
}

// BaseSet returns Bases as a set.
func (r Rule) BaseSet() Set { return baseSets[r] }

var baseSets = func() (sets [Exact + 1]Set) {
	for rule := range Exact + 1 {
		for _, code := range rule.Bases() {
			sets[rule].Add(code)
		}
	}
	return sets
}()

// Code returns the code of one letter. Under the IUPAC rules it is zero for a
// letter that is no nucleotide code.
func (r Rule) Code(letter byte) byte { return codeTables[r][letter] }

// LettersOfSets has, at each set of bases, its IUPAC letter.
const LettersOfSets = "\x00ACMGRSVTWYHKDBN"

var codeTables = func() (tables [4][256]byte) {
	for b := range 256 {
		tables[DNA][b], tables[Exact][b] = byte(b), byte(b)
	}
	for set := byte(1); set < 16; set++ {
		tables[IUPAC][LettersOfSets[set]] = set
	}
	tables[DNA]['U'] = 'T'
	tables[IUPAC]['U'], tables[IUPAC]['I'], tables[IUPAC]['X'] = 8, 15, 15
	copy(tables[DNA]['a':], tables[DNA]['A':'Z'+1])
	copy(tables[IUPAC]['a':], tables[IUPAC]['A':'Z'+1])
	tables[QueryIUPAC] = tables[IUPAC]
	return tables
}()
