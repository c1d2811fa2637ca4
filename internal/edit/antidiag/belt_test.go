package antidiag

import (
	"fmt"
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

// trial is a pair with the full table's answer.
type trial struct {
	seed     uint64
	problem  *dp.Problem
	distance int
	path     dp.Path
}

func newTrial(seed uint64, target, query []byte) trial {
	if seed%2 == 0 {
		target, query = query, target
	}
	p := dptest.New(seqcode.Rule(seed/2%4), target, query)
	distance, path := naive.Levenshtein(p.Target.Codes(), p.Query.Codes(), p.Relation)
	return trial{seed, p, distance, path}
}

// check makes one pass, and checks whatever it claims.
func (tr *trial) check(t *testing.T, b *Belt, limit int, pace *dp.Pace) Outcome {
	t.Helper()
	p := tr.problem
	limit = max(limit, abs(p.Target.Len()-p.Query.Len()))
	name := fmt.Sprintf("seed %d, distance %d, limit %d, pace %v", tr.seed, tr.distance, limit, pace)
	score, outcome, err := b.Solve(t.Context(), p, limit, pace)
	wrong := map[Outcome]bool{
		Exact:     score != tr.distance || score > limit,
		Beyond:    tr.distance <= limit,
		Bounded:   score < tr.distance || pace == nil,
		Abandoned: pace == nil && limit <= widest,
	}
	if err != nil || wrong[outcome] {
		t.Fatalf("%s: outcome %d with score %d, error %v", name, outcome, score, err)
	}
	if outcome == Exact {
		c := dp.Cursor{Row: p.Query.Len(), Column: p.Target.Len(), Score: score}
		err := b.Trace(t.Context(), &c)
		c.Edit(dp.Insert, c.Row)
		c.Edit(dp.Delete, c.Column)
		if err != nil || !slices.Equal(c.Path, tr.path) {
			t.Fatalf("%s: the path is not the textbook one, error %v", name, err)
		}
	}
	return outcome
}

func checkAll(t *testing.T, trials []trial) {
	t.Helper()
	simdtest.EachLevel(t, func(t *testing.T) {
		var b Belt
		for _, tr := range trials {
			for _, limit := range []int{tr.distance / 2, tr.distance - 1, tr.distance, widest} {
				tr.check(t, &b, limit, nil)
			}
			for _, edits := range []int{tr.distance / 4, tr.distance} {
				tr.check(t, &b, dp.NoLimit, &dp.Pace{Edits: edits, Rows: tr.problem.Query.Len()})
			}
		}
	})
}

func TestSeededPairs(t *testing.T) {
	var trials []trial
	for seed := range seqtest.Seeds(160) {
		length := 1 + int(seed)
		if seed%4 == 3 {
			length = int(1+seed/4%3)*segmentRounds + int(seed/12) - 7
		}
		if target, query := seqtest.New(seed).Pair(length, seqtest.DNA); len(query) > 0 {
			trials = append(trials, newTrial(seed+seed/4, target, query))
		}
	}
	checkAll(t, trials)
}

// A gap and its way back that reach to about the edge of each belt, before or after it has narrowed.
func TestDetoursAtTheEdges(t *testing.T) {
	var trials []trial
	for seed := range seqtest.Seeds(24) {
		source, out := seqtest.New(seed), []int{128, 256, 256, 512, 512, 768}[seed/2%6]
		out += source.IntN(12) - 8
		start, middle := source.Random(int(seed/12%2)*1500, seqtest.DNA), source.Random(3*out+500, seqtest.DNA)
		target := slices.Concat(start, source.Random(out, "AC"), middle)
		query := slices.Concat(source.Mutate(start, 0.1, seqtest.DNA), middle, source.Random(out+source.IntN(8)-4, "GT"))
		trials = append(trials, newTrial(seed, target, query))
	}
	checkAll(t, trials)
}

func TestAPaceThatMisleads(t *testing.T) {
	source, calm := seqtest.New(1), &dp.Pace{Edits: 10, Rows: 500}
	start := source.Random(1100, seqtest.DNA)
	for tail, want := range map[int]Outcome{300: Exact, 700: Bounded, 1400: Abandoned} {
		tr := newTrial(1, slices.Concat(start, source.Random(tail, "AC")), slices.Concat(start, source.Random(tail, "GT")))
		if got := tr.check(t, new(Belt), dp.NoLimit, calm); got != want {
			t.Errorf("%d edits at the end: outcome %d, want %d", tail, got, want)
		}
	}
}

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	source := seqtest.New(1)
	p := dptest.New(seqcode.DNA, source.Random(2*segmentRounds, seqtest.DNA), source.Random(2*segmentRounds, seqtest.DNA))
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for _, stride := range []int{halfBytes, vectorBytes, 2 * vectorBytes, 3 * vectorBytes} {
			text, plainText := &simdtest.Guard(t, side, make([][2]letterPlanes, 1))[0], new([2]letterPlanes)
			for half := range text {
				for i, seq := range []*seqcode.Seq{&p.Target, &p.Query} {
					codes := simdtest.Guard(t, side, seq.Codes()[half:][:segmentRounds+8*stride])
					spread(&text[half][2*i], &text[half][2*i+1], codes, stride, byte(i))
					spreadGo(&plainText[half][2*i], &plainText[half][2*i+1], codes, stride, byte(i))
				}
			}
			var top front
			top.start(shape{-8 * stride, stride})
			got, want := simdtest.Guard(t, side, []edges{top.edges, top.edges}), []edges{top.edges, top.edges}
			plainRecord := new(Belt).recordFor(stride, segmentRounds)
			record := simdtest.Guard(t, side, plainRecord)
			if stride == halfBytes {
				advanceHalves([2]*edges{&got[0], &got[1]}, text, record)
				advanceHalvesGo([2]*edges{&want[0], &want[1]}, plainText, plainRecord)
			} else if advance(&got[0], &text[0], stride, segmentRounds, record) != advanceGo(&want[0], &plainText[0], stride, segmentRounds, plainRecord) || got[0] != want[0] {
				t.Errorf("stride %d: the edges differ from the twin's", stride)
			}
			if *text != *plainText || !slices.Equal(record, plainRecord) {
				t.Errorf("stride %d: the letters or the record differ from the twin's", stride)
			}
		}
	})
}
