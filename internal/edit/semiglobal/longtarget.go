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

// scanLongTarget finds the best ends, in e.scan. The filter's work grows with the
// limit, so it first lowers that to the distance at a place that a seed points to.
func (e *Engine) scanLongTarget(ctx context.Context, limit int, p *dp.Problem) (err error) {
	if e.table.Query.Len() >= shortestSeeded && limit > 2*seedLimit {
		if limit, err = e.seededBound(ctx, limit); err != nil {
			return err
		}
	}
	return e.scanTarget(ctx, limit, p.Ties, p.Progress)
}

// seededBound returns limit, or the lower distance of some alignment.
func (e *Engine) seededBound(ctx context.Context, limit int) (int, error) {
	query, lastEnd := e.table.Query, e.table.Target.Len()
	length := query.Len()
	for _, eighths := range seedPlaces {
		from := (length - seedLength) / 8 * eighths
		e.table.Query = query.Slice(from, from+seedLength)
		err := e.scanTarget(ctx, seedLimit, false, nil)
		if e.table.Query = query; err != nil {
			return 0, err
		}
		seed := e.scan.best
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
