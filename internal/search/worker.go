package search

import (
	"context"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
	"github.com/dnacmp/dnacmp/internal/search/pieces"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// worker is the scratch memory of one thread.
type worker struct {
	finder   *Finder
	toTheEnd bool // see Finder.scan

	block, beyond window // beyond is for letters that the block lacks
	letters       []byte
	filter        prefilter.Filter
	scanner       pieces.Scanner
	strands       []int
	probes        []prefilter.Probe
	spans         []prefilter.Span

	table           semiglobal.Table
	hamming         hammingScratch
	runs, further   []semiglobal.Run
	mirror          struct{ target, query seqcode.Seq }
	path, withMotif dp.Path
	found           siteList

	// work counts the ends that took each way, so that tests can tell which was taken.
	work struct{ filtered, lookedUp, examined int }
}

// window is an encoded stretch of the text or of a target.
type window struct {
	seqcode.Seq
	relation seqcode.Relation
	from, to int
}

// relative turns ends of the text into ends of the window.
func (w *window) relative(ends prefilter.Span) prefilter.Span {
	return prefilter.Span{From: ends.From - w.from, To: ends.To - w.from}
}

func (w *worker) reset(toTheEnd bool) {
	w.toTheEnd, w.block.from, w.block.to = toTheEnd, 0, 0
	w.found.truncate(0, 0)
}

func (w *worker) fill(window *window, letters []byte) error {
	f := w.finder
	if f.encode(&window.Seq, letters) >= 0 {
		return errLetter
	}
	window.relation = f.Rule.Relation(window.Letters, f.letters)
	return nil
}

// load encodes the letters that decide the distances at some ends of the text, and at the end on either side.
func (w *worker) load(ends prefilter.Span) error {
	f := w.finder
	from, to := max(0, ends.From-1-f.longest-f.limitFor(f.longest)), min(ends.To, f.text.length())
	if from == w.block.from && to == w.block.to {
		return nil
	}
	w.block.from, w.block.to = from, to
	return w.fill(&w.block, f.text.letters(&w.letters, from, to))
}

// row is one strand in one target: the last row of their edit table holds a distance for each end.
type row struct {
	target, pattern int
	reverse         bool
	query           seqcode.Seq
	limit           int
	letters         []byte // the target's
	// ends are those that can have a site. They go once round a circle, from a place chosen so that
	// no site starts beyond the origin.
	ends prefilter.Span
}

// open makes w.table that of the row's strand and its target's letters from to to-1, as far as those exist.
// It returns the position of the first.
func (w *worker) open(r *row, from, to int) (first int, err error) {
	f, t := w.finder, &w.table
	if !f.Circular {
		from, to = max(from, 0), min(to, len(r.letters))
	}
	t.Query, t.Rule, t.Memory = r.query, f.Rule, f.budget.traceback
	if origin := f.text.origin(r.target); origin+from >= max(w.block.from, f.text.offsets[r.target]) &&
		origin+to <= min(w.block.to, f.text.offsets[r.target+1]) {
		t.Target, t.Relation = w.block.Slice(origin+from-w.block.from, origin+to-w.block.from), w.block.relation
		return from, nil
	}
	w.letters = AppendAround(w.letters[:0], r.letters, from, to)
	err = w.fill(&w.beyond, w.letters)
	t.Target, t.Relation = w.beyond.Seq, w.beyond.relation
	return from, err
}

// distances returns, in the memory of runs, the runs of equal distance within limit among some ends of a row.
func (w *worker) distances(ctx context.Context, runs []semiglobal.Run, r *row, ends prefilter.Span, limit int) ([]semiglobal.Run, error) {
	first, err := w.open(r, ends.From-r.query.Len()-limit, ends.To-1)
	if err != nil {
		return nil, err
	}
	ends = prefilter.Span{From: ends.From - first, To: ends.To - first}
	if w.finder.Hamming {
		runs, err = hammingRuns(ctx, runs[:0], &w.table, ends, limit)
	} else {
		runs, err = w.table.Runs(ctx, runs[:0], ends, limit)
	}
	for i := range runs {
		runs[i].First += first
		runs[i].Last += first
	}
	return runs, err
}

// stride is the most ends of a row that are taken at a time, since each may need memory.
// Every stride computes the columns of a pattern's length again.
func (r *row) stride() int { return max(2048, 4*r.query.Len()) }

// examine finds the sites of a strand that belong to some candidate ends of the block, in each target that those touch.
func (w *worker) examine(ctx context.Context, strand int, spans []prefilter.Span) error {
	f, t := w.finder, &w.finder.text
	r := row{pattern: f.patternOf(strand), reverse: f.isReverse(strand), query: f.strand(strand)}
	length := r.query.Len()
	limit, firstEnd := f.limitFor(length), 1
	if f.Circular {
		firstEnd = length - limit
	}
	for _, span := range spans {
		from, to := span.From+w.block.from, span.To+w.block.from
		for r.target = t.targetAt(from - 1); r.target < len(t.targets) && t.offsets[r.target]+1 < to; r.target++ {
			r.letters = t.targets[r.target]
			r.ends = prefilter.Span{From: firstEnd, To: firstEnd + len(r.letters)}
			origin := t.origin(r.target)
			for rest := intersect(r.ends, prefilter.Span{From: from - origin, To: to - origin}); rest.From < rest.To; rest.From += r.stride() {
				r.limit = min(limit, f.best(r.target, r.pattern))
				if err := w.examineEnds(ctx, &r, prefilter.Span{From: rest.From, To: min(rest.To, rest.From+r.stride())}); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (w *worker) examineEnds(ctx context.Context, r *row, ends prefilter.Span) error {
	w.work.examined += ends.To - ends.From
	switch f := w.finder; {
	case len(f.PAMs) == 0 && !f.Hamming:
		return w.findMinima(ctx, r, ends)
	case !f.Hamming && f.pams.precedes(r.reverse):
		return w.findStarts(ctx, r, ends)
	default:
		return w.findEnds(ctx, r, ends)
	}
}

// wants is told of a site's distance, and reports whether the site has to be aligned and kept.
func (w *worker) wants(r *row, distance int) bool {
	onlyDistances := w.toTheEnd && w.finder.held.full.Load()
	return w.finder.compete(r.target, r.pattern, distance) && !onlyDistances
}

// place aligns a row's strand up to that end of a run which needs the fewest gap letters, and then the first.
// The path is valid until the next call.
func (w *worker) place(ctx context.Context, r *row, run semiglobal.Run) (best semiglobal.Placement, err error) {
	length := r.query.Len()
	if run.Distance == 0 {
		w.path = append(w.path[:0], dp.Run{Len: int32(length), Op: dp.Equal})
		return semiglobal.Placement{Start: run.First - length, End: run.First, Path: w.path}, nil
	}
	best.Gaps = dp.NoLimit
	for from := run.First; from <= run.Last && best.Gaps > 0; from += r.stride() {
		last := min(run.Last, from+r.stride()-1)
		first, err := w.open(r, from-length-run.Distance, last)
		if err != nil {
			return best, err
		}
		var next semiglobal.Placement
		if w.finder.Hamming {
			next, err = w.hammingPlacement(ctx, from-first)
		} else {
			next, err = w.table.Place(ctx, semiglobal.Run{First: from - first, Last: last - first, Distance: run.Distance})
		}
		if err != nil {
			return best, err
		}
		if next.Gaps < best.Gaps {
			w.path = append(w.path[:0], next.Path...)
			best = semiglobal.Placement{Start: next.Start + first, End: next.End + first, Gaps: next.Gaps, Path: w.path}
		}
	}
	return best, nil
}

// keep adds a site to those found.
func (w *worker) keep(r *row, distance, pam int, p semiglobal.Placement) error {
	const mostBytes = 16 << 10 // enough that workers seldom wait for each other
	w.found.add(record{
		target: int32(r.target), pattern: int32(r.pattern), reverse: r.reverse, distance: int32(distance), pam: uint16(pam),
		start: int32(modulo(p.Start, len(r.letters))), length: uint32(p.End - p.Start),
	}, p.Path)
	if w.found.bytes() < mostBytes {
		return nil
	}
	return w.handOver()
}

// handOver passes on the sites found so far.
func (w *worker) handOver() error {
	held := &w.finder.held
	if held.take(&w.found); held.full.Load() && !w.toTheEnd {
		return errFull
	}
	return nil
}
