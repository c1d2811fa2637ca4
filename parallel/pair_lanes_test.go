package parallel

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
	"github.com/dnacmp/dnacmp/internal/simd"
)

func TestLanesGiveTheAlignersAnswers(t *testing.T) {
	source, pairs := seqtest.New(1), pairedSource{}
	var targets, queries []fasta.Record
	for i := range 3 * batchPairs {
		target, query := source.Pair(source.IntN(100), []string{"ACGT", "ACGT", "ACGT", "ACGTacgu", "ACGTNR"}[i%5])
		targets, queries = append(targets, fasta.Record{Seq: target}), append(queries, fasta.Record{Seq: query})
	}
	for _, c := range []struct {
		options align.Options
		inLanes bool
	}{
		{align.Options{}, true},
		{align.Options{MaxDistance: align.AtMost(9), FindTies: true}, true},
		{align.Options{Match: align.MatchIUPAC}, true},
		{align.Options{Match: align.MatchExact}, true},
		{align.Options{BothStrands: true}, false},
		{align.Options{Circular: true}, false},
		{align.Options{Mode: align.Prefix}, false},
		{align.Options{Metric: align.Indel}, false},
	} {
		aligner, err := align.New(c.options)
		if err != nil {
			t.Fatal(err)
		}
		for _, trace := range []bool{true, false} {
			pairs.targets, pairs.queries = sourceOf(targets), sourceOf(queries)
			worker, reader := newPairWorker(Comparer{Options: c.options, Align: trace}, newScratchBudget(0, 1)), batchReader{add: pairs.add}
			inLanes := false
			for batch := new(pairBatch); reader.read(batch) == nil; {
				worker.process(t.Context(), batch)
				inLanes = inLanes || slices.Contains(worker.solved[:len(batch.pairs)], true)
				for _, pair := range batch.pairs {
					want, err := aligner.Align(t.Context(), pair.Target.Seq, pair.Query.Seq)
					if !trace {
						want = align.Alignment{Result: want.Result}
					}
					if len(pair.CIGAR)+len(want.CIGAR) == 0 {
						want.CIGAR = pair.CIGAR // nil or empty
					}
					if err != nil || batch.err != nil || !reflect.DeepEqual(pair.Alignment, want) {
						t.Fatalf("%+v, %s and %s: got %+v, %v; want %+v, %v", c.options, pair.Target.Seq, pair.Query.Seq, pair.Alignment, batch.err, want, err)
					}
				}
			}
			if inLanes != (c.inLanes && simd.Vectorized()) {
				t.Errorf("%+v: pairs were solved in lanes: %v", c.options, inLanes)
			}
		}
	}
}

// capitals has a Next of its own, beside the methods of its Reader.
type capitals struct{ *fasta.Reader }

func (c capitals) Next() (fasta.Record, error) {
	record, err := c.Reader.Next()
	record.Seq = []byte(strings.ToUpper(string(record.Seq)))
	return record, err
}

func TestASourceThatEmbedsAReaderKeepsItsOwnNext(t *testing.T) {
	open := func(text string) *fasta.Reader { return fasta.NewReader(strings.NewReader(text), fasta.Options{}) }
	var got []byte
	comparer := Comparer{Options: align.Options{Match: align.MatchExact}, Format: appendComparison}
	if err := comparer.Paired(t.Context(), open(">t\nACGT\n"), capitals{open(">q\nacgt\n")}, collectText(&got)); err != nil || string(got) != "q t 0 0 *\n" {
		t.Errorf("got %q, %v", got, err)
	}
}
