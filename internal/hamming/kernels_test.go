package hamming

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// Every pair of bytes, next to a protected page.
func TestKernelsMarkEveryPairOfCodes(t *testing.T) {
	var everyTarget, everyQuery []byte
	for i := range 1 << 16 {
		everyTarget, everyQuery = append(everyTarget, byte(i)), append(everyQuery, byte(i>>8))
	}
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		target, query := simdtest.Guard(t, side, everyTarget), simdtest.Guard(t, side, everyQuery)
		marks := simdtest.Guard(t, side, make([]uint64, len(target)/64))
		check := func(want func(t, q byte) bool) {
			t.Helper()
			for i := range target {
				if got := marks[i/64]>>(i%64)&1 != 0; got != want(target[i], query[i]) {
					t.Fatalf("codes %#x and %#x: marked is %v", target[i], query[i], got)
				}
			}
		}
		for relation := range seqcode.Subset + 1 {
			markMismatches(marks, target, query, relation)
			check(func(t, q byte) bool { return !relation.Matches(t, q) })
		}
		for rule := range seqcode.Exact + 1 {
			table, bases := newBaseTable(rule), rule.Bases()
			markSNPs(marks, target, query, &table)
			check(func(t, q byte) bool { return t != q && slices.Contains(bases[:], t) && slices.Contains(bases[:], q) })
		}
	})
}
