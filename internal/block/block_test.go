package block

import (
	"context"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

func TestExtensionHasTheBestScoreOfEachPrefix(t *testing.T) {
	costs := scoring.Costs{Match: matchScore, Mismatch: -mismatchScore, Open: gapOpenCost, Extend: gapExtendCost}
	var e extender
	var forward, backward extension
	for seed := range seqtest.Seeds(100) {
		s := seqtest.New(seed)
		rows := s.Random(s.IntN(120), seqtest.DNA)
		columns := s.Mutate(rows, 0.1, seqtest.DNA)
		score := func(row, column int) int {
			return naive.Affine(columns[:column], rows[:row], seqcode.Equal, dp.Global, costs).Score
		}
		e.forward(&forward, rows, columns)
		if want := score(len(rows), len(columns)); forward.corner != want {
			t.Fatalf("seed %d: the corner scores %d, want %d", seed, forward.corner, want)
		}
		if row, column := forward.end(); int(forward.rows[row].score) != score(row, column) || score(row, column) < forward.corner {
			t.Fatalf("seed %d: the best cell scores %d, want %d", seed, forward.rows[row].score, score(row, column))
		}
		slices.Reverse(rows)
		slices.Reverse(columns)
		if e.backward(&backward, rows, columns); !slices.Equal(forward.rows, backward.rows) {
			t.Fatalf("seed %d: the two directions differ", seed)
		}
	}
}

func TestExtensionStopsInUnrelatedLetters(t *testing.T) {
	s := seqtest.New(1)
	shared := s.Random(500, seqtest.DNA)
	var x extension
	new(extender).forward(&x, append(s.Mutate(shared, 0, seqtest.DNA), s.Random(5000, seqtest.DNA)...), append(shared, s.Random(5000, seqtest.DNA)...))
	if x.best < 500 || x.best > 510 || len(x.rows) > 620 || x.corner != unreached {
		t.Errorf("the best row is %d of %d, and the corner scores %d", x.best, len(x.rows), x.corner)
	}
}

type countingEngine struct {
	dp.Engine
	calls int
}

func (e *countingEngine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	e.calls++
	return e.Engine.Solve(ctx, p, s)
}

func TestStretchWithoutATableIsWhatTheEngineGives(t *testing.T) {
	spared := 0
	for seed := range seqtest.Seeds(2000) {
		s := seqtest.New(seed)
		costs := scoring.Costs{Mismatch: 1 + s.IntN(6), Open: s.IntN(8), Extend: 1 + s.IntN(3)}
		ref := s.Random(1+s.IntN(shortestInversion-1), "AC")
		query := s.Random(len(ref), "AC")
		f := newFiller(costs)
		engine := &countingEngine{Engine: f.engine}
		f.pair, f.engine, f.pieces = pair{ref: ref, query: query}, engine, [][]segment{nil}
		end := point{len(ref), len(query)}
		if err := f.between(t.Context(), point{}, end); err != nil {
			t.Fatal(err)
		}
		if engine.calls > 0 {
			continue
		}
		spared++
		f.pieces = append(f.pieces, nil)
		if err := f.align(t.Context(), point{}, end); err != nil || !slices.Equal(f.pieces[0], f.pieces[1]) {
			t.Fatalf("seed %d: %s and %s under %v give %v, error %v", seed, ref, query, costs, f.pieces, err)
		}
	}
	if spared < int(seqtest.Seeds(2000))/2 {
		t.Errorf("only %d stretches needed no table", spared)
	}
}

func TestLeftAlign(t *testing.T) {
	for _, c := range []struct {
		name, ref, query string
		given, want      []segment
	}{
		{"to the start of a repeat", "GCACACAT", "GCACAT", []segment{{0, 0, 5}, {7, 5, 1}}, []segment{{0, 0, 1}, {3, 1, 5}}},
		{"past a mismatch", "GAAAAT", "GACAT", []segment{{0, 0, 4}, {5, 4, 1}}, []segment{{0, 0, 1}, {2, 1, 4}}},
		{"into another gap", "GAAAAAT", "GAAAT", []segment{{0, 0, 2}, {3, 2, 2}, {6, 4, 1}}, []segment{{0, 0, 1}, {3, 1, 4}}},
		{"against its opposite", "GAAAAT", "GAAAAT", []segment{{0, 0, 1}, {2, 1, 3}, {5, 5, 1}}, []segment{{0, 0, 6}}},
		{"off the start", "AAAT", "AAT", []segment{{0, 0, 2}, {3, 2, 1}}, []segment{{1, 0, 3}}},
		{"up to an unknown letter", "GAAAAT", "GnAAT", []segment{{0, 0, 4}, {5, 4, 1}}, []segment{{0, 0, 2}, {3, 2, 3}}},
	} {
		p := pair{ref: []byte(c.ref), query: []byte(c.query)}
		if got := p.leftAlign(c.given); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestSplitAtFalls(t *testing.T) {
	match, bad, gap := Step{Len: 100, Op: dp.Equal}, Step{Len: 8, Op: dp.Substitute}, Step{Len: 20_000, Op: dp.Delete}
	short := Step{Len: 2, Op: dp.Equal}
	for i, c := range []struct {
		path Path
		want []int // steps in each part
	}{
		{Path{match, bad, match}, []int{3}},
		{Path{match, gap, short, gap, match}, []int{5}},
		{Path{match, bad, short, bad, match}, []int{1, 1}},
		{Path{match, bad, short, bad, match, bad, short, bad, short}, []int{1, 1, 1}},
	} {
		var got []int
		for _, part := range splitAtFalls(c.path) {
			got = append(got, len(part))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("case %d: parts of %v steps, want %v", i, got, c.want)
		}
	}
}
