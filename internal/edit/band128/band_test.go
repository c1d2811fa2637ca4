package band128

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func TestScoreAndPathAreExactWhenCertainAndNeverTooLow(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		var b Band
		for seed := range uint64(600) {
			alphabet := dptest.AlphabetOf(seed)
			target, query := seqtest.New(seed).Pair(1+int(seed)/2, alphabet.Letters)
			p := dptest.New(alphabet.Rule, target, query)
			certain := Certain(p)
			if certain < 0 {
				continue
			}
			want, path := naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
			if got := b.Solve(p); got < want || want <= certain && got != want {
				t.Fatalf("seed %d: score %d for distance %d, certain up to %d", seed, got, want, certain)
			}
			if want > certain {
				continue
			}
			c := dp.Cursor{Row: p.Query.Len(), Column: p.Target.Len(), Score: want}
			b.Trace(&c)
			c.Edit(dp.Insert, c.Row)
			if c.Edit(dp.Delete, c.Column); c.Score != 0 || !slices.Equal(c.Path, path) {
				t.Fatalf("seed %d: the path is not the textbook one", seed)
			}
		}
	})
}

func TestKernelStaysInsideItsSlices(t *testing.T) {
	source := seqtest.New(1)
	p := dptest.New(0, source.Random(248, seqtest.DNA), source.Random(250, seqtest.DNA))
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		var fast, plain Band
		fast.Solve(p)
		plain.Solve(p)
		text := simdtest.Guard(t, side, p.Target.Codes())
		fast.marks, fast.record = simdtest.Guard(t, side, fast.marks), simdtest.Guard(t, side, make([]column, len(text)))
		var got, want column
		if fast.slide(&got, text, true) != plain.slideGo(&want, text, 0, true) || got != want || !slices.Equal(fast.record, plain.record[:len(text)]) {
			t.Error("the kernel differs from its twin")
		}
	})
}
