package semiglobal

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

const (
	// firstBlock is the number of ends examined before any limit is known.
	firstBlock = 2048
	// A seed is a piece of the query. Unrelated DNA hardly ever comes within seedLimit edits of one.
	seedLength, seedLimit = 96, 30
	// shortestSeeded is the query length from which a seed costs much less than the query.
	shortestSeeded = 4 * seedLength
)

// seedPlaces are where the seeds lie, in eighths of the query.
var seedPlaces = [...]int{4, 1, 7, 3, 5}

// locateInLongTarget returns the start of the first run of best ends. The filter's work grows
// with the limit, so it first lowers that to the distance at a place that a seed points to.
func (e *Engine) locateInLongTarget(ctx context.Context, limit int, p *dp.Problem) (best Run, last int, err error) {
	length := e.table.Query.Len()
	if length >= shortestSeeded && limit > 2*seedLimit {
		if limit, err = e.seededBound(ctx, limit); err != nil {
			return none, 0, err
		}
	}
	return e.sweep(ctx, limit, p.Ties, p.Progress)
}

// seededBound returns limit, or the lower distance of some alignment.
func (e *Engine) seededBound(ctx context.Context, limit int) (int, error) {
	query, lastEnd := e.table.Query, e.table.Target.Len()
	length := query.Len()
	for _, eighths := range seedPlaces {
		from := (length - seedLength) / 8 * eighths
		e.table.Query = query.Slice(from, from+seedLength)
		seed, _, err := e.sweep(ctx, seedLimit, false, nil)
		if e.table.Query = query; err != nil {
			return 0, err
		}
		if seed == none {
			continue
		}
		rest := length - from - seedLength
		end, drift := min(seed.First+rest, lastEnd), rest/8+firstSlack
		near := prefilter.Span{From: max(0, end-drift), To: min(end+drift, lastEnd) + 1}
		best, err := e.bestByDoubling(ctx, near, limit)
		if err != nil {
			return 0, err
		}
		limit = min(limit, best.Distance)
		// A seed that fits much better than the rest may have found the wrong copy of a repeat.
		if float64(limit)/float64(length) <= 1.5*float64(seed.Distance+4)/seedLength {
			break
		}
	}
	return limit, nil
}

// sweep goes through the target in blocks, and lowers the limit whenever it finds a better end.
func (e *Engine) sweep(ctx context.Context, limit int, ties bool, progress func(float64)) (best Run, last int, err error) {
	t, best := &e.table, none
	query, total := t.Query.Codes(), t.Target.Len()+1
	size := total
	if 3*limit > len(query) { // so loose that unrelated DNA may be within it
		size = firstBlock + 2*len(query)
	}
	for from := 0; from < total && limit >= 0; size *= 16 {
		size = min(size, prefilter.BlockSize(limit))
		block := prefilter.Span{From: from, To: min(from+size, total)}
		if err := e.filter.Scan(ctx, &t.Target, t.Relation, block, prefilter.Probe{Query: query, Limit: limit}); err != nil {
			return none, 0, err
		}
		e.spans = e.filter.Candidates(e.spans, 0, len(query))
		for i := 0; i < len(e.spans) && limit >= 0; i++ {
			found, err := e.bestAmong(ctx, e.spans[i], limit)
			if err != nil {
				return none, 0, err
			}
			if found == none {
				continue
			}
			if found.Distance < best.Distance {
				best = found
			}
			if last, limit = e.lastBest, best.Distance; !ties || last-best.First > 2*best.Distance {
				limit--
			}
		}
		if from = block.To; progress != nil && from < total {
			progress(float64(from) / float64(total))
		}
	}
	return best, last, nil
}
