package wfa

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func solve(t *testing.T, s *Search, p *dp.Problem, c scoring.Costs, bound int) (cost int, path dp.Path) {
	t.Helper()
	s.Reset(p, c)
	cost, err := s.Solve(t.Context(), bound)
	if err == nil && cost <= bound {
		err = s.Trace(t.Context(), cost, &path)
	}
	if err != nil {
		t.Fatal(err)
	}
	return cost, path
}

func TestEveryBoundAndBudgetAgreesWithTheFullTable(t *testing.T) {
	simdtest.EachLevel(t, func(t *testing.T) {
		var s Search
		for seed := range seqtest.Seeds(200) {
			source, alphabet := seqtest.New(seed), dptest.AlphabetOf(seed)
			target, query := source.Pair(source.IntN(200), alphabet.Letters)
			p := dptest.New(alphabet.Rule, target, query)
			c := scoring.Costs{Mismatch: 1 + source.IntN(12), Open: source.IntN(3) * source.IntN(6), Extend: 1 + source.IntN(3)}
			want := naive.Affine(p.Target.Codes(), p.Query.Codes(), p.Relation, dp.Global, c)
			least := c.Gap(max(len(target)-len(query), len(query)-len(target)))
			for _, bound := range []int{want.Distance, want.Distance + source.IntN(100), max(want.Distance-1, least)} {
				p.Memory = []int{1, 20_000, 1 << 24}[source.IntN(3)]
				cost, path := solve(t, &s, p, c, bound)
				if cost != min(want.Distance, bound+1) || cost <= bound && !slices.Equal(path, want.Path) {
					t.Fatalf("seed %d, %+v, bound %d, memory %d:\n got %d %v\nwant %d %v", seed, c, bound, p.Memory, cost, path, want.Distance, want.Path)
				}
			}
		}
	})
}

func TestThreadsShareWideFronts(t *testing.T) {
	for seed, c := range []scoring.Costs{{Mismatch: 2, Open: 3, Extend: 1}, {Mismatch: 3, Open: 5, Extend: 2}} {
		source := seqtest.New(uint64(seed))
		target := source.Random(9000, seqtest.DNA)
		query := source.Mutate(slices.Concat(target[:4000], target[4300:]), 0.17, seqtest.DNA)
		if seed == 1 {
			target, query = query, target
		}
		p, bound := dptest.New(seqcode.DNA, target, query), 4600*c.Extend
		var alone, together Search
		want := fmt.Sprint(solve(t, &alone, p, c, bound))
		p.Threads = 3
		cost, path := solve(t, &together, p, c, bound)
		if fmt.Sprint(cost, path) != want || c.Penalty(path) != cost {
			t.Errorf("%+v: threads change the answer, whose cost is %d", c, cost)
		}
		if own, shared := together.Points(); shared < own/4 {
			t.Errorf("%+v: other threads computed %d points beside %d", c, shared, own)
		}
	}
}
