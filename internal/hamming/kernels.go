package hamming

import "github.com/dnacmp/dnacmp/internal/seqcode"

// baseTable holds the code of each base at the index of its low four bits, and elsewhere no code of that index.
type baseTable [16]byte

func newBaseTable(rule seqcode.Rule) baseTable {
	table := baseTable{0: 1}
	for _, code := range rule.Bases() {
		table[code&15] = code
	}
	return table
}

// markMismatchesGo sets a bit for each column that does not match. It reads 64 columns for each word.
func markMismatchesGo(marks []uint64, target, query []byte, relation seqcode.Relation) {
	for w := range marks {
		marks[w] = 0
		for bit, code := range query[64*w:][:64] {
			marks[w] |= oneIf(!relation.Matches(target[64*w+bit], code)) << bit
		}
	}
}

// markSNPsGo sets a bit for each column of two different bases. It reads 64 columns for each word.
func markSNPsGo(marks []uint64, target, query []byte, bases *baseTable) {
	for w := range marks {
		marks[w] = 0
		for bit, q := range query[64*w:][:64] {
			t := target[64*w+bit]
			marks[w] |= oneIf(t != q) & oneIf(bases[t&15] == t) & oneIf(bases[q&15] == q) << bit
		}
	}
}

// oneIf compiles without a branch.
func oneIf(condition bool) uint64 {
	if condition {
		return 1
	}
	return 0
}
