package semiglobal

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

const (
	// endsPerThread is the least that is worth starting a thread for: about a millisecond of the filter.
	endsPerThread = 1 << 18
	// endsPerEdit is how many ends the filter needs for each edit of the limit. With fewer, the overlap of its lanes
	// is more than half of its work, and the wide kernel is faster. Measured with reads of 10 to 100 kbp in E. coli.
	endsPerEdit = 1000
)

// scan goes through a long target in blocks, and lowers the limit whenever it finds a better end.
// Threads take the blocks in order, so a limit always comes from ends before the block that uses it.
type scan struct {
	mu       sync.Mutex
	ties     bool
	progress func(float64)
	// The next block starts at from, and has size ends at most. Blocks grow up to largest.
	from, size, largest, total int
	limit                      int

	// best is the first run of best ends, which may go on if it is unfinished. last is as in Engine.locate.
	best       Run
	unfinished bool
	last       int
}

// scanTarget runs e.scan for the table's query.
func (e *Engine) scanTarget(ctx context.Context, limit int, ties bool, progress func(float64)) error {
	t, total := &e.table, e.table.Target.Len()+1
	threads := max(min(t.Threads, total/max(endsPerThread, endsPerEdit*limit)), 1)
	e.scan = scan{ties: ties, progress: progress, size: total, largest: total/threads + 1, total: total, limit: limit, best: none}
	if 3*limit > t.Query.Len() { // so loose that unrelated DNA may be within it
		e.scan.size = firstBlock + 2*t.Query.Len()
	}
	if threads == 1 {
		return e.scanBlocks(ctx, &e.scan)
	}
	return e.scanOnThreads(ctx, threads)
}

func (e *Engine) scanOnThreads(ctx context.Context, threads int) error {
	for len(e.helpers) < threads {
		e.helpers = append(e.helpers, new(Engine))
	}
	group, ctx := errgroup.WithContext(ctx)
	for _, helper := range e.helpers[:threads] {
		t, from := &helper.table, &e.table
		t.Target, t.Query, t.Rule, t.Relation = from.Target, from.Query, from.Rule, from.Relation
		group.Go(func() error { return helper.scanBlocks(ctx, &e.scan) })
	}
	return group.Wait()
}

// scanBlocks takes blocks of s until there are no more.
func (e *Engine) scanBlocks(ctx context.Context, s *scan) error {
	t := &e.table
	for block, limit := s.next(); limit >= 0; block, limit = s.next() {
		if e.spans = append(e.spans[:0], block); limit < wideFrom/2 || block.To-block.From >= endsPerEdit*limit {
			if err := e.filter.Scan(ctx, &t.Target, t.Relation, block, prefilter.Probe{Query: t.Query.Codes(), Limit: limit}); err != nil {
				return err
			}
			e.spans = e.filter.Candidates(e.spans, 0, t.Query.Len())
		}
		for i := 0; i < len(e.spans) && limit >= 0; i++ {
			found, err := e.bestAmong(ctx, e.spans[i], limit)
			if err != nil {
				return err
			}
			if found != none {
				limit = s.offer(found, e.lastBest, found.Last == e.spans[i].To-1)
			}
		}
	}
	return nil
}

// next returns a block and its limit, which is negative at the end of the scan.
func (s *scan) next() (block prefilter.Span, limit int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.from == s.total || s.limit < 0 {
		return block, -1
	}
	if s.progress != nil && s.from > 0 {
		s.progress(float64(s.from) / float64(s.total))
	}
	size := min(s.size, s.largest, prefilter.BlockSize(s.limit))
	block = prefilter.Span{From: s.from, To: min(s.from+size, s.total)}
	s.from, s.size = block.To, 16*size
	return block, s.limit
}

// offer takes the first and the last best end of some span, and returns the limit for the ends after that span.
func (s *scan) offer(found Run, last int, unfinished bool) (limit int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if found.Distance < s.best.Distance {
		s.best, s.unfinished, s.last = found, unfinished, last
	} else if found.Distance == s.best.Distance {
		if s.last = max(s.last, last); found.First < s.best.First {
			s.best, s.unfinished = found, unfinished
		}
	}
	// An end that only equals the best matters for a tie, until one is far enough away to be certain.
	if s.limit = s.best.Distance; !s.ties || s.last-s.best.First > 2*s.best.Distance {
		s.limit--
	}
	if s.best != found { // it may lie after the span
		return s.best.Distance
	}
	return s.limit
}
