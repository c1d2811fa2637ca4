package prefilter

import (
	"slices"
	"testing"
	"unsafe"

	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// The candidates must hold every match of the query, and nothing far from a match of its tail.
func TestCandidatesAreLosslessAndTight(t *testing.T) {
	var s Sieve
	for seed := range seqtest.Seeds(24) {
		source, rule := seqtest.New(seed), seqcode.Rule(seed%4)
		alphabet := []string{seqtest.DNA, "ACGTACGTACGTRN"}[seed/4%2]
		raw := source.Random(9000+source.IntN(2000), alphabet)
		var text seqcode.Seq
		text.Encode(rule, raw)
		var probes []Probe
		for _, length := range []int{1, 7, 23, 90} {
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
			for i, probe := range probes {
				spans := s.Candidates(nil, i, 0)
				matches := func(p naive.Placement) bool { return p.Distance <= probe.Limit }
				for end := range tails[i] {
					listed := slices.ContainsFunc(spans, func(s Span) bool { return s.From <= end && end < s.To })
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

func randomVectors(source seqtest.Source, count int) []vector {
	vectors := make([]vector, count)
	for i := range vectors {
		vectors[i] = vector{source.Uint64(), source.Uint64(), source.Uint64(), source.Uint64()}
	}
	return vectors
}

// guarded returns a T of random vectors beside a protected page.
func guarded[T any](t *testing.T, side simdtest.Side, source seqtest.Source) *T {
	var value T
	vectors := randomVectors(source, int(unsafe.Sizeof(value)/unsafe.Sizeof(vector{})))
	return (*T)(unsafe.Pointer(&simdtest.Guard(t, side, vectors)[0]))
}

func TestKernelsMatchTheirTwinsWithinBounds(t *testing.T) {
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		source := seqtest.New(1)
		rows, deltas := guarded[[stripeRows]vertical](t, side, source), guarded[deltaTile](t, side, source)
		masks, classes := guarded[[2]maskTile](t, side, source), (*[stripeRows]uint16)(simdtest.Guard(t, side, []uint16{0, 1, 1, 0, 0, 1}))
		wantRows, wantDeltas := *rows, *deltas
		sweepGo(&wantRows, classes, masks[:], &wantDeltas, &wantDeltas, tileColumns)
		if sweep(rows, classes, masks[:], deltas, deltas, tileColumns); *rows != wantRows || *deltas != wantDeltas {
			t.Error("sweep differs")
		}

		for _, planeCount := range []int{lowPlanes + 1, lowPlanes + 2, 14} {
			planes := simdtest.Guard(t, side, randomVectors(source, planeCount))
			marks := simdtest.Guard(t, side, randomVectors(source, tileColumns/groupColumns))
			wantPlanes, wantMarks := slices.Clone(planes), slices.Clone(marks)
			countGo(wantPlanes, deltas, wantMarks)
			if count(planes, deltas, marks); !slices.Equal(planes, wantPlanes) || !slices.Equal(marks, wantMarks) {
				t.Errorf("count differs with %d planes", planeCount)
			}
		}

		for _, c := range []class{{0xff, 0x83, 0}, {0xfa, 0, 0}, {5, 0, 0xff}} {
			const stride = 37
			text := simdtest.Guard(t, side, source.Random((lanes-1)*stride+sliceColumns, "\x01\x02\x04\x05\x03\x83"))
			got := guarded[[sliceColumns]vector](t, side, source)
			slice(got, text, stride, c)
			for bit := range lanes * sliceColumns {
				lane, column := bit%lanes, bit/lanes
				if want := (text[lane*stride+column]&c.care == c.want) != (c.flip != 0); want != (got[column][lane/64]>>(lane%64)&1 != 0) {
					t.Fatalf("class %v: lane %d, column %d should be %v", c, lane, column, want)
				}
			}
		}
	})
}
