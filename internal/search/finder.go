// Package search finds every place where a pattern matches a target within a distance.
//
// A search has three steps. Blocks of the text are sieved and the candidates examined, which gives
// plateaus of equal distance. The plateaus are joined across blocks, and the local minima kept.
// Each minimum is traced. Only the first and last step are shared among threads, so the sites do
// not depend on how the text was cut.
package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Settings are fixed for the life of a Finder.
type Settings struct {
	Rule        seqcode.Rule
	BothStrands bool
	Limit       int
	// Hamming allows mismatches only, and makes every end within the limit a site.
	Hamming bool
	// Best keeps only the sites with each pattern's least distance.
	Best     bool
	Circular bool
	Threads  int
	Memory   int
	// Progress, if not nil, is told which share of a search is done. Calls never overlap.
	Progress func(done float64)
}

// Site is one match. End passes the length of a circular target when the site crosses the origin.
type Site struct {
	Pattern, Target      int
	Reverse              bool
	Distance, Start, End int
	Path                 dp.Path
}

// Finder holds patterns, and scratch memory that it keeps between searches.
type Finder struct {
	Settings
	patterns
	text     text
	relation seqcode.Relation
	workers  []worker
	slab     []Site
	// blockSize, if not zero, overrides the number of ends in a block. It is for tests.
	blockSize int
}

// New returns a Finder without patterns.
func New(settings Settings) *Finder {
	return &Finder{Settings: settings, workers: make([]worker, max(1, settings.Threads))}
}

// encode returns the index of the first letter that is refused, or -1.
func (f *Finder) encode(seq *seqcode.Seq, text []byte) (refused int) {
	return seq.EncodeFor(f.Rule, text, false, f.BothStrands)
}

// Load makes targets the text of the next search. It returns the place of the first letter
// that is no nucleotide code where one is needed; refused is -1 if there is none.
func (f *Finder) Load(targets [][]byte) (target, refused int) {
	f.prepareStrands()
	t := &f.text
	t.circular, t.before, t.after = f.Circular, min(f.Limit, f.longest), f.longest
	if at := f.encode(&t.Seq, t.join(targets)); at >= 0 {
		target = t.targetAt(at)
		return target, f.encode(&t.Seq, targets[target])
	}
	f.relation = f.Rule.Relation(t.Letters, f.letters)
	return 0, -1
}

// Find yields the sites in the loaded targets: by target, then pattern, then start, end and strand.
// A site is valid until yield returns.
func (f *Finder) Find(ctx context.Context, yield func(*Site) bool) error {
	for _, s := range f.strands {
		// At the pattern's length, no letter would have to match.
		f.limits[s.pattern].Store(int64(min(f.Limit, s.Len()-1)))
	}
	found, err := f.scan(ctx)
	if err != nil {
		return err
	}
	found = slices.DeleteFunc(found, func(p plateau) bool { return p.Distance > f.limit(int(p.strand)) })
	if !f.Hamming {
		found = splitExact(f.minima(found))
	}
	slices.SortFunc(found, func(a, b plateau) int {
		return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(f.strands[a.strand].pattern, f.strands[b.strand].pattern),
			cmp.Compare(f.earliestStart(&a), f.earliestStart(&b)))
	})
	return f.trace(ctx, found, yield)
}

func (f *Finder) limit(strand int) int { return int(f.limits[f.strands[strand].pattern].Load()) }

func (f *Finder) lowerLimit(strand, distance int) {
	limit := &f.limits[f.strands[strand].pattern]
	for old := limit.Load(); int64(distance) < old && !limit.CompareAndSwap(old, int64(distance)); {
		old = limit.Load()
	}
}

// share runs tasks 0 to count-1 on the workers.
func (f *Finder) share(ctx context.Context, count int, task func(ctx context.Context, w *worker, index int) error) error {
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for i := range min(count, len(f.workers)) {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("internal error: %v", cause)
				}
			}()
			for index := int(next.Add(1)) - 1; index < count; index = int(next.Add(1)) - 1 {
				if err := cmp.Or(task(ctx, &f.workers[i], index), ctx.Err()); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}
