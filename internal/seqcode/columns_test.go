package seqcode

import "testing"

func TestGapSignsAreOneGapUnlessTheRuleIsExact(t *testing.T) {
	for rule := range Exact + 1 {
		for _, nucleotides := range []bool{false, true} {
			var seq Seq
			if at := seq.EncodeColumns(rule, []byte("N-.~"), nucleotides); at >= 0 {
				t.Fatalf("rule %d refuses letter %d", rule, at)
			}
			codes, relation := seq.Codes(), rule.Relation(seq.Letters, seq.Letters)
			for _, gap := range codes[2:] {
				if relation.Matches(codes[1], gap) == (rule == Exact) || relation.Matches(gap, codes[0]) || !seq.Letters.Has(gap) {
					t.Errorf("rule %d: codes %v", rule, codes)
				}
			}
		}
	}
}
