package global

import (
	"bytes"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/edit/banded"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// A fast path that is never taken changes no result, so these tests look at the work that was done.

func solved(t *testing.T, target, query []byte, change func(*dp.Problem)) (*Engine, dp.Solution) {
	t.Helper()
	p, e := dptest.New(seqcode.DNA, target, query), new(Engine)
	if change != nil {
		change(p)
	}
	var s dp.Solution
	s.Reset(p)
	if err := e.Solve(t.Context(), p, &s); err != nil || !s.Found {
		t.Fatalf("found %v, error %v", s.Found, err)
	}
	return e, s
}

func distanceOnly(p *dp.Problem) { p.Trace = false }

// virusPair has few mutations, a ragged start and three runs of N.
func virusPair(source seqtest.Source) (target, query []byte) {
	target = source.Random(30_000, seqtest.DNA)
	query = slices.Clone(target)
	for _, at := range []int{5000, 14_000, 22_000} {
		copy(query[at:], bytes.Repeat([]byte("N"), 220))
	}
	return slices.Concat(source.Mutate(target[:4000], 0.002, seqtest.DNA), target[4000:]), query[40:]
}

// strainPair has few mutations, and two long gaps that cancel.
func strainPair(source seqtest.Source) (target, query []byte) {
	target = source.Random(400_000, seqtest.DNA)
	query = slices.Concat(target[:100_000], source.Random(8000, seqtest.DNA), target[100_000:300_000], target[308_000:])
	return target, source.Mutate(query, 0.001, seqtest.DNA)
}

func skipOnNarrowRegisters(t *testing.T) {
	t.Helper()
	if simd.Slowdown() > 1 {
		t.Skip("the thresholds between methods follow the width of the registers")
	}
}

func TestTypicalPairsReachTheirMethod(t *testing.T) {
	skipOnNarrowRegisters(t)
	source := seqtest.New(1)
	for _, c := range []struct {
		name    string
		length  int
		rate    float64
		letters string
		want    method
	}{
		{"short read", 150, 0.02, seqtest.DNA, byDiagonals},
		{"nearly equal genomes", 200_000, 0.001, seqtest.DNA, byDiagonals},
		{"1 kbp read", 1000, 0.08, seqtest.DNA, byBand128},
		{"10 kbp read", 10_000, 0.11, seqtest.DNA, byAntidiagonals},
		{"genes with ambiguity codes", 1500, 0.2, "ACGTN", byOnePass},
		{"100 kbp at 10%", 100_000, 0.1, seqtest.DNA, byBoundedBand},
		{"300 kbp at 1%", 300_000, 0.01, seqtest.DNA, byBoundedBand},
	} {
		target := source.Random(c.length, seqtest.DNA)
		if e, _ := solved(t, target, source.Mutate(target, c.rate, c.letters), nil); e.method != c.want {
			t.Errorf("%s: solved by %s, want %s", c.name, e.method, c.want)
		} else if c.want == byOnePass && e.band.Work.FromRecords == 0 {
			t.Errorf("%s: the traceback used no record", c.name)
		}
	}
}

func TestVirusGenomesNeedFewStripes(t *testing.T) {
	target, query := virusPair(seqtest.New(1))
	var band banded.Band
	band.Reset(dptest.New(seqcode.DNA, target, query))
	if estimate, err := band.EstimateToEnd(t.Context()); err != nil || estimate.GreedyRows < len(query)-1024 {
		t.Errorf("the estimate did not extend greedily across the runs of N: %+v, error %v", estimate, err)
	}
	e, _ := solved(t, target, query, nil)
	if work := e.band.Work; e.method != byBand || work.SparseRows < len(query)/2 || work.FromDiagonals == 0 || work.WithoutGaps < 3 {
		t.Errorf("aligned by %s, with %+v", e.method, work)
	}
	if e, _ := solved(t, target, query, distanceOnly); e.method != byRelaxedPass {
		t.Errorf("distance by %s, want %s", e.method, byRelaxedPass)
	}
}

func TestScatteredEditsSkipTheRelaxedPass(t *testing.T) {
	skipOnNarrowRegisters(t)
	source := seqtest.New(1)
	target := source.Random(100_000, seqtest.DNA)
	query := source.Mutate(target, 0.006, "ACGTN")
	e, _ := solved(t, target, query, distanceOnly)
	if rows := e.band.Work.SparseRows; e.method == byRelaxedPass || rows == 0 || rows > len(query) {
		t.Errorf("distance by %s, crossing %d rows of %d", e.method, rows, len(query))
	}
}

func TestBoundsKeepTheBandNarrowAcrossLongGaps(t *testing.T) {
	target, query := strainPair(seqtest.New(1))
	e, s := solved(t, target, query, distanceOnly)
	if e.estimator.cells == nil {
		t.Error("the upper bound used no chain")
	}
	// Without a lower bound, the band would be on average half as wide as the distance.
	if work := e.band.Work; e.method != byBoundedBand || work.Cells > len(query)*s.Distance/5 || work.WideCells < work.Cells/2 {
		t.Errorf("distance %d by %s, with %+v", s.Distance, e.method, work)
	}
}

func TestAPieceWhereTheBeamIsLostIsSolvedExactly(t *testing.T) {
	source := seqtest.New(1)
	target, query := source.Random(9000, seqtest.DNA), source.Random(6000, seqtest.DNA)
	_, s := solved(t, target, query, distanceOnly)
	w := pieceWorker{piece: *dptest.New(seqcode.DNA, target, query)}
	for allRows, exact := range map[int]bool{1_000_000: true, 10_000: false} {
		if estimate, err := w.estimatePiece(t.Context(), allRows); err != nil || (estimate.Bound == s.Distance) != exact {
			t.Errorf("among %d rows: bound %d for distance %d, error %v", allRows, estimate.Bound, s.Distance, err)
		}
	}
}

func TestThreadsShareOneLongPair(t *testing.T) {
	target, query := strainPair(seqtest.New(2))
	_, alone := solved(t, target, query, nil)
	e, shared := solved(t, target, query, func(p *dp.Problem) { p.Threads = 2 })
	if work := e.band.Work; work.SharedRows == 0 || work.FromThreads == 0 || len(e.estimator.workers) != 2 {
		t.Errorf("%d workers for the upper bound, and %+v", len(e.estimator.workers), work)
	}
	if !slices.Equal(alone.Path, shared.Path) {
		t.Error("two threads found another path")
	}
}
