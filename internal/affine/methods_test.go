package affine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
)

// work is what an engine has computed. A slower method gives the same answer, so only this shows which was used.
type work struct {
	points, band, forward, backward, shared int64
	estimated                               bool
}

func workOf(e *Engine) (w work) {
	own, others := e.wavefronts.Points()
	w.points, w.estimated = int64(own+others), e.estimator.problem.Trace
	w.band, w.shared = e.band.Cells()
	if e.local != nil {
		var shared int64
		w.forward, w.backward, shared = e.local.Cells()
		w.shared += shared
	}
	return w
}

func TestTypicalPairsTakeTheMethodMeantForThem(t *testing.T) {
	if !simd.Vectorized() {
		t.Skip("the choices differ without vectors")
	}
	source := seqtest.New(4)
	genome := source.Random(200_000, seqtest.DNA)
	mutant := func(rate float64, parts ...[]byte) []byte {
		return source.Mutate(slices.Concat(parts...), rate, seqtest.DNA)
	}
	masked := slices.Clone(genome[:30_000])
	for from := 2000; from < len(masked); from += 3000 {
		copy(masked[from:], source.Random(400, "N"))
	}
	const million = 1_000_000
	for _, test := range []struct {
		name          string
		mode          dp.Mode
		target, query []byte
		// most is between what the method needs and what the next best would.
		most work
	}{
		{"short read: wavefronts alone", dp.Global, genome[:150], slices.Concat(genome[:40], genome[41:90], []byte("A"), genome[90:120], []byte("R"), genome[121:150]), work{points: 1000}},
		{"noisy read: a band", dp.Global, genome[:3000], mutant(0.1, genome[:3000]), work{points: 5000, band: 5 * million, estimated: true}},
		{"near genomes: bounded wavefronts", dp.Global, genome, mutant(0.001, genome), work{points: million / 2, estimated: true}},
		{"long gap: a chain for the bound", dp.Global, genome, mutant(0.001, genome[:80_000], genome[95_000:]), work{points: 20 * million, estimated: true}},
		{"runs of N: half of a band", dp.Global, genome[:30_000], masked, work{points: 20_000, band: 95 * million, estimated: true}},
		{"runs of N in the target", dp.Global, masked, genome[:30_000], work{points: 20_000, band: 95 * million, estimated: true}},
		{"infix: a band", dp.Infix, genome[:20_000], mutant(0.02, genome[5000:9000]), work{band: 20 * million, estimated: true}},
		{"overlap: a band from a good score", dp.Overlap, genome[:8000], mutant(0.02, genome[100:8100]), work{band: 10 * million, estimated: true}},
		{
			"local contigs: a good score, and the forward scores going back", dp.Local, genome[:30_000], mutant(0.01, genome[:30_000]),
			work{band: 50 * million, forward: 50 * million, backward: 15 * million, estimated: true},
		},
		{
			"local read: a chain for the score", dp.Local, genome[:50_000], mutant(0.01, genome[20_000:28_000]),
			work{band: 10 * million, forward: 40 * million, backward: 5 * million, estimated: true},
		},
	} {
		e := New(forMode(defaults, test.mode))
		solve(t, e, newProblem(seqcode.DNA, test.mode, test.target, test.query))
		got, most := workOf(e), test.most
		t.Logf("%s: %+v", test.name, got)
		if got.points > most.points || got.band > most.band || got.forward > most.forward || got.backward > most.backward || got.estimated != most.estimated {
			t.Errorf("%s:\n    got %+v\nat most %+v", test.name, got, most)
		}
	}
}

func TestManyTiedEndsAreNotTracedOneByOne(t *testing.T) {
	source, e := seqtest.New(6), New(forMode(defaults, dp.Infix))
	const rows, columns = 100, 3000
	solve(t, e, newProblem(seqcode.DNA, dp.Infix, source.Random(columns, seqtest.DNA), source.Random(rows, "N")))
	if cells := workOf(e).band; cells > 2*rows*columns {
		t.Errorf("%d cells for a table of %d", cells, rows*columns)
	}
}

func TestThreadsShareAWideBand(t *testing.T) {
	if !simd.Vectorized() {
		t.Skip("too slow without vectors")
	}
	source := seqtest.New(5)
	target := source.Random(20_000, seqtest.DNA)
	query := source.Mutate(slices.Concat(target[:1000], target[17_000:]), 0.3, seqtest.DNA)
	for _, mode := range modes {
		c, p := forMode(defaults, mode), newProblem(seqcode.DNA, mode, target, query)
		if mode == dp.Prefix {
			p = newProblem(seqcode.DNA, mode, target, source.Random(6000, seqtest.DNA))
		}
		want, e := fmt.Sprint(solve(t, New(c), p)), New(c)
		p.Threads = 3
		for _, p.Memory = range []int{1 << 24, 1} {
			if fmt.Sprint(solve(t, e, p)) != want {
				t.Errorf("mode %d, memory %d: threads change the answer", mode, p.Memory)
			}
		}
		if workOf(e).shared == 0 {
			t.Errorf("mode %d: no cell was open to other threads", mode)
		}
	}
}
