package prefilter

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// The candidates must hold every match of the query, and nothing far from a match of its tail.
func TestCandidatesAreLosslessAndTight(t *testing.T) {
	var s Filter
	for seed := range seqtest.Seeds(24) {
		source, rule := seqtest.New(seed), seqcode.Rule(seed%4)
		alphabet := []string{seqtest.DNA, "ACGTACGTACGTRN"}[seed/4%2]
		// The longer texts get twice the lanes, if the short queries are alone.
		length, queryLengths := 9000, []int{1, 7, 23, 90}
		if seed%3 == 2 {
			length, queryLengths = 40_000, queryLengths[:3]
		}
		raw := source.Random(length+source.IntN(2000), alphabet)
		var text seqcode.Seq
		text.Encode(rule, raw)
		var probes []Probe
		for _, length := range queryLengths {
			var query seqcode.Seq
			at := []int{0, len(raw) - length, source.IntN(len(raw) - length)}[source.IntN(3)]
			query.Encode(rule, source.Mutate(raw[at:at+length], 0.05, alphabet))
			probes = append(probes, Probe{query.Codes(), source.IntN(length/3 + 1)})
		}
		relation := rule.Relation(text.Letters, text.Letters)
		ends := Span{source.IntN(2) * source.IntN(500), len(raw) + 1 - source.IntN(2)*source.IntN(500)}
		var tails [][]naive.Placement
		for _, probe := range probes {
			tails = append(tails, naive.LevenshteinEnds(text.Codes(), probe.tail(relation), relation, true))
		}
		simdtest.EachLevel(t, func(t *testing.T) {
			if err := s.Scan(t.Context(), &text, relation, ends, probes...); err != nil {
				t.Fatal(err)
			}
			if wantDouble := seed%3 == 2 && simd.Active == simd.AVX512; (s.tile.width == double) != wantDouble {
				t.Errorf("seed %d: %d lanes", seed, s.tile.width.lanes())
			}
			for i, probe := range probes {
				spans := s.Candidates(nil, i, 0)
				matches := func(p naive.Placement) bool { return p.Distance <= probe.Limit }
				for end := range tails[i] {
					for len(spans) > 0 && spans[0].To <= end {
						spans = spans[1:]
					}
					listed := len(spans) > 0 && spans[0].From <= end
					wanted := ends.From <= end && end < ends.To
					near := slices.ContainsFunc(tails[i][max(0, end-groupColumns):min(len(raw)+1, end+groupColumns)], matches)
					// The last group may reach into the padding.
					near = near || end > len(raw)-groupColumns
					if !listed && wanted && matches(tails[i][end]) || listed && (!wanted || !near) {
						t.Fatalf("seed %d, probe %d: end %d has distance %d, limit %d, listed %v", seed, i, end, tails[i][end].Distance, probe.Limit, listed)
					}
				}
			}
		})
	}
}
