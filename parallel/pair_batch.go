package parallel

import (
	"context"
	"errors"
	"io"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
)

// A batch is large enough to make locks and writes cheap, and small enough to stay in the cache.
const (
	batchPairs   = 1024
	batchLetters = 96 << 10
	// freeLetters of each pair do not count. Pairs of 150 bp then fill a batch by their number, and are written in 3% less time.
	freeLetters = 256
	// roomForAPartner is the most storage that is set aside after a long record, for the one paired with it.
	roomForAPartner = 16 << 20
)

// pairBatch is a run of pairs, with copies of their streamed records.
type pairBatch struct {
	pairs   []Comparison
	records []fasta.Record
	storage []byte
	letters int
	runs    []align.Run // of all the CIGARs
	text    []byte
	err     error // what stopped the work after the last of pairs
}

func (b *pairBatch) reset() {
	if b.pairs == nil {
		// Growing in steps would touch several times the memory, and fresh pages are slow.
		b.pairs, b.records = make([]Comparison, batchPairs), make([]fasta.Record, 2*batchPairs)
		b.storage = make([]byte, 2*batchLetters)
	}
	*b = pairBatch{pairs: b.pairs[:0], records: b.records[:0], storage: b.storage[:0], runs: b.runs[:0], text: b.text[:0]}
}

func (b *pairBatch) full() bool {
	return len(b.pairs) >= batchPairs || max(b.letters, len(b.storage)) >= batchLetters+freeLetters*len(b.pairs)
}

func (b *pairBatch) add(target, query *fasta.Record, targetIndex int) {
	b.pairs = b.pairs[:len(b.pairs)+1]
	pair := &b.pairs[len(b.pairs)-1]
	pair.Target, pair.Query, pair.TargetIndex = target, query, targetIndex
	b.letters += len(target.Seq) + len(query.Seq) + len(target.Header) + len(query.Header) // rows repeat the names
}

// next returns the place for the next record. Reading straight into it saves two copies of the struct.
func (b *pairBatch) next() *fasta.Record {
	b.records = b.records[:len(b.records)+1]
	return &b.records[len(b.records)-1]
}

// read fills a record from a source, with its text in the batch.
func (b *pairBatch) read(record *fasta.Record, source Source) (err error) {
	used := 0
	// A type that embeds a Reader may have a Next of its own, so no interface will do here.
	if reader, ok := source.(*fasta.Reader); ok {
		used, err = reader.NextInto(record, b.storage[len(b.storage):cap(b.storage)])
	} else {
		*record, err = source.Next()
	}
	if used > 0 {
		b.storage = b.storage[:len(b.storage)+used]
	} else if err == nil {
		b.keep(record)
	}
	return err
}

// keep moves a record's text into the batch. When the storage grows, earlier records stay in its old memory.
func (b *pairBatch) keep(record *fasta.Record) {
	start := len(b.storage)
	seqStart := start + len(record.Header)
	seqEnd := seqStart + len(record.Seq)
	end := seqEnd + len(record.Qual)
	if end > cap(b.storage) {
		b.storage = make([]byte, end+end/4+min(end, roomForAPartner))
	}
	b.storage = b.storage[:end]
	header, seq := b.storage[start:seqStart:seqStart], b.storage[seqStart:seqEnd:seqEnd]
	copy(header, record.Header)
	copy(seq, record.Seq)
	if record.Header, record.Seq = header, seq; record.Qual != nil {
		copy(b.storage[seqEnd:], record.Qual)
		record.Qual = b.storage[seqEnd:end:end]
	}
}

// batchReader cuts a stream of pairs into batches.
type batchReader struct {
	add   func(*pairBatch) error // adds one pair
	ahead []pairBatch
	err   error // the end of the stream, held back until the pairs before it are out
}

func (r *batchReader) read(batch *pairBatch) error {
	if len(r.ahead) > 0 {
		*batch, r.ahead[0] = r.ahead[0], pairBatch{}
		r.ahead = r.ahead[1:]
		return nil
	}
	return r.fill(batch)
}

func (r *batchReader) fill(batch *pairBatch) error {
	if r.err != nil {
		return r.err // before a new batch takes memory
	}
	batch.reset()
	for r.err == nil && !batch.full() {
		r.err = r.add(batch)
	}
	if len(batch.pairs) == 0 {
		return r.err
	}
	return nil
}

// countLong reads ahead to learn how many long pairs will have to share the threads.
// It returns from 1 to threads, and threads when the end is not in sight.
func (r *batchReader) countLong(threads int) int {
	long := 0
	for long < threads && len(r.ahead) < 2*threads {
		var batch pairBatch
		if r.fill(&batch) != nil {
			return max(long, 1)
		}
		r.ahead = append(r.ahead, batch)
		// A long pair fills its batch, so it is the last.
		if last := &batch.pairs[len(batch.pairs)-1]; len(last.Target.Seq)+len(last.Query.Seq) >= batchLetters {
			long++
		}
	}
	return threads
}

type pairedSource struct {
	targets, queries Source
	count            int
}

func (s *pairedSource) add(batch *pairBatch) (err error) {
	target, query := batch.next(), batch.next()
	// Each is copied at once, which lets the two sources be one interleaved stream.
	if err = batch.read(target, s.targets); err != nil {
		return s.endOfTargets(err)
	}
	if err = batch.read(query, s.queries); err != nil {
		if errors.Is(err, io.EOF) {
			return &UnpairedError{Pairs: s.count, Extra: target.Clone()}
		}
		return err
	}
	batch.add(target, query, s.count)
	s.count++
	return nil
}

func (s *pairedSource) endOfTargets(err error) error {
	if !errors.Is(err, io.EOF) {
		return err
	}
	query, err := s.queries.Next()
	if err != nil {
		return err
	}
	return &UnpairedError{Pairs: s.count, Extra: query.Clone(), InQueries: true}
}

type crossSource struct {
	targets []fasta.Record
	queries Source
	query   fasta.Record  // valid until the next is read
	kept    *fasta.Record // its copy in the batch being filled
	next    int           // index of the next target
}

func (s *crossSource) add(batch *pairBatch) (err error) {
	if s.next == 0 {
		if s.query, err = s.queries.Next(); err != nil {
			return err
		}
	}
	if s.next == 0 || len(batch.pairs) == 0 {
		s.kept = batch.next()
		*s.kept = s.query
		batch.keep(s.kept)
	}
	batch.add(&s.targets[s.next], s.kept, s.next)
	if s.next++; s.next == len(s.targets) {
		s.next = 0
	}
	return nil
}

// drain reads a source to its end, so that damage in it is still reported.
func drain(ctx context.Context, source Source) error {
	for ctx.Err() == nil {
		if _, err := source.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}
