// Package pairtest makes problems for the engines' tests.
package pairtest

import (
	"github.com/dnacmp/dnacmp/align/internal/pair"
	"github.com/dnacmp/dnacmp/internal/letters"
)

// Alphabet is a match rule with letters that exercise it. The first four are the bases.
type Alphabet struct {
	Rule    letters.Rule
	Letters string
}

// AlphabetOf returns one of a few alphabets, which between them cover every rule.
func AlphabetOf(seed uint64) Alphabet {
	all := [...]Alphabet{
		{letters.DNA, "ACGT"},
		{letters.DNA, "ACGTacgtuN"},
		{letters.IUPAC, "ACGTRYSWKMBDHVN"},
		{letters.DNA, "ACGTN"},
		{letters.QueryIUPAC, "ACGTRYSWKMBDHVN"},
		{letters.Exact, "ACGTa\x00\xffMKV*"},
	}
	return all[seed%uint64(len(all))]
}

// New returns a global problem with a trace, no limit and ample memory.
func New(rule letters.Rule, target, query []byte) *pair.Problem {
	p := &pair.Problem{Rule: rule, Limit: pair.NoLimit, Memory: 24 << 20, Threads: 1, Trace: true}
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	return p
}
