package banded

import (
	"bytes"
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

var costs = scoring.Costs{Mismatch: 2, Open: 3, Extend: 1}

// trace checks the path of a global problem under its exact cost, and returns the solver.
func trace(t *testing.T, p *dp.Problem) *solver[int8] {
	t.Helper()
	want, s := naive.Affine(p.Target.Codes(), p.Query.Codes(), p.Relation, dp.Global, costs), newSolver[int8](costs)
	s.Reset(p)
	end := Cell{p.Query.Len(), p.Target.Len()}
	cost, found, err := s.Cost(t.Context(), end, want.Distance)
	if err != nil || !found || cost != want.Distance {
		t.Fatalf("cost %d, found %t, error %v; want %d", cost, found, err, want.Distance)
	}
	var path dp.Path
	if _, err := s.Trace(t.Context(), end, cost, &path); err != nil || !slices.Equal(path, want.Path) {
		t.Fatalf("path %v, error %v; want %v", path, err, want.Path)
	}
	return s
}

// A band need hold no more than the best path, so an insertion may run down its first column.
// Trimming leaves a column to spare there, so this test cuts the row itself.
func TestInsertionDownTheFirstColumnOfTheBand(t *testing.T) {
	const deleted, inserted = 7, 20
	costs := scoring.Costs{Mismatch: 9, Open: 3, Extend: 1}
	shared := seqtest.New(1).Random(30, seqtest.DNA)
	p := dptest.New(seqcode.DNA, slices.Concat(bytes.Repeat([]byte("R"), deleted), shared), slices.Concat(bytes.Repeat([]byte("N"), inserted), shared))
	want := naive.Affine(p.Target.Codes(), p.Query.Codes(), p.Relation, dp.Global, costs)
	simdtest.EachLevel(t, func(t *testing.T) {
		s := newSolver[int8](costs)
		s.Reset(p)
		s.fill(deleted, deleted, 0)
		s.cursor = cursor{Cell: Cell{p.Query.Len(), p.Target.Len()}, cost: want.Distance}
		if err := s.crossStripe(t.Context(), &row{lo: deleted, hi: deleted, loCost: costs.Gap(deleted), hiCost: costs.Gap(deleted)}); err != nil {
			t.Fatal(err)
		}
		c := s.cursor
		if c.Cell != (Cell{0, deleted}) || c.cost != costs.Gap(deleted)+costs.Open || !slices.Equal(c.path, want.Path[:2]) {
			t.Errorf("the cursor is %+v; want the first two runs of %v", c, want.Path)
		}
	})
}

func TestGapsTallerAndWiderThanAStripe(t *testing.T) {
	source := seqtest.New(1)
	left, right := source.Random(100, seqtest.DNA), source.Random(100, seqtest.DNA)
	short, long := source.Mutate(slices.Concat(left, right), 0.03, seqtest.DNA), slices.Concat(left, source.Random(900, "N"), right)
	simdtest.EachLevel(t, func(t *testing.T) {
		for _, p := range []*dp.Problem{dptest.New(seqcode.DNA, short, long), dptest.New(seqcode.DNA, long, short)} {
			for _, p.Memory = range []int{1, 1 << 24} {
				trace(t, p)
			}
		}
	})
}

func TestSmallBandIsComputedOnce(t *testing.T) {
	source := seqtest.New(2)
	target := source.Random(1000, seqtest.DNA)
	p := dptest.New(seqcode.DNA, target, source.Mutate(target, 0.1, seqtest.DNA))
	recorded, _ := trace(t, p).Cells()
	p.Memory = 1 << 16
	if again, _ := trace(t, p).Cells(); recorded > again*4/5 {
		t.Errorf("%d cells with room to record them, and %d without", recorded, again)
	}
}
