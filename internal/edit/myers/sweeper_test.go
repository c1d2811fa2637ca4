package myers

import (
	"slices"
	"testing"

	"github.com/dnacmp/dnacmp/internal/dp/dptest"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd/simdtest"
)

func randomWalk(source seqtest.Source, length int) []int {
	scores := []int{length}
	for len(scores) < length {
		scores = append(scores, scores[len(scores)-1]+source.IntN(3)-1)
	}
	return scores
}

func TestSweepGivesThePlainRow(t *testing.T) {
	type stripeCase struct {
		table      Table
		top        Row
		height, hi int
		want       []int
	}
	cases := make([]stripeCase, 36)
	for i := range cases {
		c, source, alphabet := &cases[i], seqtest.New(uint64(i)), dptest.AlphabetOf(uint64(i))
		c.height, c.hi = Height*(1+i/6%3), 200+source.IntN(1500)
		queryLetters := alphabet.Letters
		if c.height > Height {
			queryLetters = seqtest.DNA
		}
		p := dptest.New(alphabet.Rule, source.Random(c.hi, alphabet.Letters), source.Random(c.height, queryLetters))
		c.table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
		if !c.table.AllowWide() {
			c.height = Height
		}
		c.top.SetScores(0, tileColumns*source.IntN(20), randomWalk(source, 1+source.IntN(c.hi-100)))
		c.want = c.top.AppendScores(nil, c.top.Lo, c.hi)
		for _, code := range p.Query.Codes()[:c.height] {
			c.want = naive.NextRow(c.want, p.Target.Codes()[c.top.Lo:], code, p.Relation)
		}
	}
	simdtest.EachLevel(t, func(t *testing.T) {
		sweeper := new(Sweeper)
		for i := range cases {
			c := &cases[i]
			var bottom Row
			height := sweeper.Begin(&c.table, 0, c.height)
			err := sweeper.Sweep(t.Context(), &c.top, c.hi, &bottom, nil)
			if err != nil || height != c.height || !slices.Equal(bottom.AppendScores(nil, bottom.Lo, bottom.Hi), c.want) {
				t.Fatalf("seed %d: wrong row below a stripe of %d (error %v)", i, height, err)
			}
			if got := bottom.Min(1 << 30); got != slices.Min(c.want) {
				t.Fatalf("seed %d: lowest score %d, want %d", i, got, slices.Min(c.want))
			}
		}
	})
}

func guarded(t *testing.T, side simdtest.Side, d differences) differences {
	return differences{simdtest.Guard(t, side, d.plus), simdtest.Guard(t, side, d.minus)}
}

func (d differences) equal(other differences) bool {
	return slices.Equal(d.plus, other.plus) && slices.Equal(d.minus, other.minus)
}

func blank(words int) differences { return differences{make([]uint64, words), make([]uint64, words)} }

func TestKernelsStayInsideTheirSlices(t *testing.T) {
	const words = 36 // the widest kernel's steps for 255 columns
	source := seqtest.New(1)
	simdtest.EachSide(t, func(t *testing.T, side simdtest.Side) {
		for _, letters := range []string{"ACGT", "ACGTN"} {
			p := dptest.New(0, source.Random(255, letters), source.Random(2*Height, seqtest.DNA))
			var table Table
			table.Reset(&p.Target, &p.Query, p.Rule, p.Relation)
			table.AllowWide()
			in := guarded(t, side, blank(words))

			fast := &simdtest.Guard(t, side, make([]narrow, 1))[0]
			fast.profile = &simdtest.Guard(t, side, make([]profile, 1))[0]
			fast.begin(&table, 0)
			plain, text := *fast, simdtest.Guard(t, side, source.Random(64*words, letters))
			got, want := guarded(t, side, blank(words)), blank(words)
			gotRecord, wantRecord := simdtest.Guard(t, side, make([]Step, len(text))), make([]Step, len(text))
			for _, record := range [][]Step{nil, gotRecord} {
				fast.advance(text, in, got, record)
				plain.advanceGo(text, in, want, wantRecord)
			}
			if !got.equal(want) || !slices.Equal(gotRecord, wantRecord) || *fast != plain {
				t.Errorf("%s: the narrow kernel differs from its twin", letters)
			}

			var fastWide, plainWide wide
			fastWide.begin(p.Query.Codes(), &classes[p.Rule])
			plainWide.begin(p.Query.Codes(), &classes[p.Rule])
			fastWide.rows, table.text.words = simdtest.Guard(t, side, fastWide.rows), simdtest.Guard(t, side, table.text.words)
			fastWide.advance(&table.text, 0, in, got)
			plainWide.advanceGo(&table.text, 0, in, want)
			if !got.equal(want) || !slices.Equal(fastWide.rows, plainWide.rows) {
				t.Errorf("%s: the wide kernel differs from its twin", letters)
			}
		}
	})
}
