// Package dptest makes problems for the engines' tests.
package dptest

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Alphabet is a match rule with letters that exercise it. The first four are the bases.
type Alphabet struct {
	Rule    seqcode.Rule
	Letters string
}

// AlphabetOf returns one of a few alphabets, which between them cover every rule.
func AlphabetOf(seed uint64) Alphabet {
	all := [...]Alphabet{
		{seqcode.DNA, "ACGT"},
		{seqcode.DNA, "ACGTacgtuN"},
		{seqcode.IUPAC, "ACGTRYSWKMBDHVN"},
		{seqcode.DNA, "ACGTN"},
		{seqcode.QueryIUPAC, "ACGTRYSWKMBDHVN"},
		{seqcode.Exact, "ACGTa\x00\xffMKV*"},
	}
	return all[seed%uint64(len(all))]
}

// New returns a global problem with a trace, no limit and ample memory.
func New(rule seqcode.Rule, target, query []byte) *dp.Problem {
	p := &dp.Problem{Rule: rule, Limit: dp.NoLimit, Memory: 24 << 20, Threads: 1, Trace: true}
	p.Target.Encode(rule, target)
	p.Query.Encode(rule, query)
	p.Relation = rule.Relation(p.Target.Letters, p.Query.Letters)
	return p
}
