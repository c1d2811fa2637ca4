package align

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestBothStrandsAgreeWithTwoFullTables(t *testing.T) {
	h, all := harness{}, eachCombination(Levenshtein, Affine)
	for seed := *firstSeed; seed < *firstSeed+500; seed++ {
		source := seqtest.New(seed)
		o := all[source.IntN(len(all))]
		o.Match, o.BothStrands = Match(source.IntN(4)), true
		target, query := drawPair(source, &o, source.IntN(150)>>source.IntN(5))
		h.check(t, fmt.Sprint("seed ", seed), o, target, query)
	}
}

// limitLog records the limit of each problem that an engine gets.
type limitLog struct {
	dp.Engine
	limits []int
}

func (l *limitLog) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	l.limits = append(l.limits, p.Limit)
	return l.Engine.Solve(ctx, p, s)
}

func TestWrongStrandIsOnlyAskedToBeatTheRightOne(t *testing.T) {
	for seed := range uint64(40) {
		source := seqtest.New(seed)
		target := source.Random(100<<(seed%10), seqtest.DNA)
		o, part, want := Options{BothStrands: true}, target, Strand(seed/10%2)
		if seed >= 20 {
			o.Mode, part = Infix, target[len(target)/2:][:min(len(target)/2, 400)]
		}
		query := append(source.Mutate(part, 0.05, seqtest.DNA), 'N')
		if want == Reverse {
			query = AppendReverseComplement(nil, query)
		}
		a := must(New(o))
		log := &limitLog{Engine: a.engine}
		a.engine = log
		got := must(a.Distance(t.Context(), target, query))
		if got.Strand != want || !slices.Equal(log.limits, []int{dp.NoLimit, got.Distance - 1 + int(want)}) {
			t.Errorf("seed %d: %+v after the limits %v", seed, got, log.limits)
		}
	}
}

func TestLettersWithoutAComplementAreRefused(t *testing.T) {
	for match := range MatchExact + 1 {
		for metric, want := range map[Metric]LetterError{Levenshtein: {true, 1, '-'}, Hamming: {true, 3, 'e'}, SNP: {true, 3, 'e'}} {
			a := must(New(Options{Metric: metric, Match: match, BothStrands: true}))
			_, err := a.Distance(t.Context(), []byte("ACGTN"), []byte("u-.eX"))
			if got, ok := errors.AsType[*LetterError](err); !ok || *got != want {
				t.Errorf("%v, %v: error %v", metric, match, err)
			}
		}
	}
}
