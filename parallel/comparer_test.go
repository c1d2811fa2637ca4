package parallel

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
	"github.com/dnacmp/dnacmp/internal/seqtest"
)

// reusingSource overwrites each record with the next, as a reader does.
type reusingSource struct {
	records []fasta.Record
	buffer  fasta.Record
	end     error
}

func sourceOf(records []fasta.Record) *reusingSource {
	return &reusingSource{records: records, end: io.EOF}
}

func (s *reusingSource) Next() (fasta.Record, error) {
	clear(s.buffer.Seq)
	if len(s.records) == 0 {
		return fasta.Record{}, s.end
	}
	s.buffer.Header = append(s.buffer.Header[:0], s.records[0].Header...)
	s.buffer.Seq = append(s.buffer.Seq[:0], s.records[0].Seq...)
	s.records = s.records[1:]
	return s.buffer, nil
}

// relatedRecords returns short pairs, and a long one at each of the indices given.
func relatedRecords(count int, long ...int) (targets, queries []fasta.Record) {
	source := seqtest.New(1)
	for i := range count {
		target, query := source.Pair(source.IntN(60), seqtest.DNA)
		if slices.Contains(long, i) {
			target = source.Random(batchLetters*2/3, seqtest.DNA)
			query = source.Mutate(target, 0.002, seqtest.DNA)
		}
		targets = append(targets, fasta.Record{Header: fmt.Appendf(nil, "t%d", i), Seq: target})
		queries = append(queries, fasta.Record{Header: fmt.Appendf(nil, "q%d", i), Seq: query})
	}
	return targets, queries
}

func appendComparison(dst []byte, c *Comparison) ([]byte, error) {
	return fmt.Appendf(dst, "%s %s %d %d %v\n", c.Query.Header, c.Target.Header, c.TargetIndex, c.Distance, c.CIGAR), nil
}

func appendExpected(dst []byte, targets []fasta.Record, index int, query *fasta.Record) []byte {
	dst, _ = appendComparison(dst, &Comparison{&targets[index], query, index, align.Align(targets[index].Seq, query.Seq)})
	return dst
}

func collectText(all *[]byte) Emit {
	return func(_ []Comparison, text []byte) error {
		*all = append(*all, text...)
		return nil
	}
}

func TestPairedIsTheSameForAnyThreadsAndMemory(t *testing.T) {
	targets, queries := relatedRecords(3*batchPairs, 0, 700, 701)
	var want []byte
	var wantWork int64
	for i := range targets {
		want = appendExpected(want, targets, i, &queries[i])
		wantWork += int64(len(queries[i].Seq)) + 1
	}
	for _, threads := range []int{1, 2, 8} {
		for _, memory := range []int{0, 1, 8 << 20} {
			var got []byte
			var work atomic.Int64
			comparer := Comparer{
				Align: true, Threads: threads, MaxMemory: memory,
				Format: appendComparison, Progress: func(done int64) { work.Add(done) },
			}
			err := comparer.Paired(t.Context(), sourceOf(targets), sourceOf(queries), collectText(&got))
			if err != nil || !bytes.Equal(got, want) || work.Load() != wantWork {
				t.Errorf("%d threads, %d bytes: error %v, same text %v, work %d of %d",
					threads, memory, err, bytes.Equal(got, want), work.Load(), wantWork)
			}
		}
	}
}

func TestCrossGoesByQueryThenTarget(t *testing.T) {
	allTargets, queries := relatedRecords(batchPairs + 9)
	for _, count := range []int{0, 1, 100, len(allTargets)} {
		targets, queries := allTargets[:count], queries[:7]
		var got, want []byte
		for q := range queries {
			for i := range targets {
				want = appendExpected(want, targets, i, &queries[q])
			}
		}
		comparer := Comparer{Align: true, Threads: 3, Format: appendComparison}
		if err := comparer.Cross(t.Context(), targets, sourceOf(queries), collectText(&got)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%d targets: error %v, same text %v", count, err, bytes.Equal(got, want))
		}
	}
}

func TestPairedEmitsAllBeforeAnError(t *testing.T) {
	const good = batchPairs + 5
	targets, queries := relatedRecords(3 * batchPairs)
	spoilt := slices.Clone(queries)
	spoilt[good].Seq, spoilt[2*good].Seq = []byte("AC!"), []byte("?")
	for _, threads := range []int{1, 4} {
		run := func(targets, queries Source) error {
			emitted := 0
			comparer := Comparer{Options: align.Options{Match: align.MatchIUPAC}, Threads: threads}
			err := comparer.Paired(t.Context(), targets, queries, func(pairs []Comparison, _ []byte) error {
				emitted += len(pairs)
				return nil
			})
			if emitted != good {
				t.Errorf("%d threads: emitted %d pairs before %v, want %d", threads, emitted, err, good)
			}
			return err
		}
		for want, err := range map[string]error{
			`record 1030, "t1029", has no partner`: run(sourceOf(targets), sourceOf(queries[:good])),
			`record 1030, "q1029", has no partner`: run(sourceOf(targets[:good]), sourceOf(queries)),
			"unexpected EOF":                       run(sourceOf(targets), &reusingSource{records: queries[:good], end: io.ErrUnexpectedEOF}),
			`target "t1029", query "q1029": letter 3 of the query is '!', which is no nucleotide code`: run(sourceOf(targets), sourceOf(spoilt)),
		} {
			if err == nil || err.Error() != want {
				t.Errorf("%d threads: error %v, want %s", threads, err, want)
			}
		}
	}
}

func TestCrossWithoutTargetsStillReportsDamage(t *testing.T) {
	err := Comparer{}.Cross(t.Context(), nil, &reusingSource{end: io.ErrUnexpectedEOF}, nil)
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("error %v", err)
	}
}

func TestLongPairsAreCountedToShareThreads(t *testing.T) {
	for _, c := range []struct {
		count int
		long  []int
		want  int
	}{
		{1, []int{0}, 1}, {20, []int{3}, 1}, {2, []int{0, 1}, 2},
		{5, []int{0, 1, 2, 3, 4}, 4}, {9 * batchPairs, nil, 4},
	} {
		targets, queries := relatedRecords(c.count, c.long...)
		pairs := pairedSource{targets: sourceOf(targets), queries: sourceOf(queries)}
		if got := (&batchReader{add: pairs.add}).countLong(4); got != c.want {
			t.Errorf("%d pairs, long at %v: counted %d, want %d", c.count, c.long, got, c.want)
		}
	}
}

func TestBudgetRunsFewerLongPairsAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for letters, want := range map[int]time.Duration{500_000: 2, 2_000_000: 6, 100_000_000: 6} {
			budget, start := newScratchBudget(64<<20, 8), time.Now()
			var all sync.WaitGroup
			for range 6 {
				all.Go(func() {
					if err := budget.borrow(t.Context(), letters, func() error { time.Sleep(time.Second); return nil }); err != nil {
						t.Error(err)
					}
				})
			}
			all.Wait()
			if turns := time.Since(start) / time.Second; turns != want {
				t.Errorf("six pairs of %d letters took %d turns, want %d", letters, turns, want)
			}
		}
	})
}
