// Package search finds every place where a pattern matches a target within a distance.
//
// The text is cut into blocks, which threads take in any order. In a block, the index of pieces or
// the prefilter gives candidate ends for each pattern, and the edit table decides among them. Each site
// belongs to one end, so the sites do not depend on how the text was cut. They are held, and
// sorted. Where they exceed their memory, the search is made again in smaller parts, in the order of its output.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/search/pieces"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Site is one match. End passes the length of a circular target when the site crosses the origin.
type Site struct {
	Pattern, Target      int
	Reverse              bool
	Distance, Start, End int
	// PAM is the index of the motif, if there are any. Start, End, Path and QueryLen include it.
	PAM, QueryLen int
	Path          dp.Path
}

// LetterError says where a target has a letter that is no nucleotide code, when one is needed.
type LetterError struct{ Target, Position int }

func (e *LetterError) Error() string {
	return fmt.Sprintf("letter %d of target %d is no nucleotide code", e.Position+1, e.Target+1)
}

var (
	errFull    = errors.New("the sites exceed their memory")
	errLetter  = errors.New("a block has a letter that is refused")
	errStopped = errors.New("the caller wants no more sites")
)

// Finder is the scratch memory of a search, which it keeps for the next.
type Finder struct {
	budget  budget
	workers []worker
	meter   meter
	held    heldSites
	// bests holds the least distance so far of each pattern under Best, or of each target under BestPerTarget.
	bests []atomic.Int32

	*Patterns
	text  text
	index *pieces.Index // nil if there is none
	yield func(*Site) bool

	// blockSize, if not zero, overrides the number of ends in a block. It is for tests.
	blockSize int
}

// NewFinder returns a Finder that keeps within memory bytes, or within no fixed bound if that is 0.
// progress, if not nil, is told which share of a search is done; calls never overlap.
func NewFinder(threads, memory int, progress func(done float64)) *Finder {
	f := &Finder{budget: newBudget(memory, max(1, threads)), meter: meter{report: progress}}
	f.workers = make([]worker, f.budget.workers)
	for i := range f.workers {
		f.workers[i].finder = f
	}
	return f
}

// Find yields the sites in targets: by target, then pattern, then start, end and strand. A site is
// valid until yield returns. A *LetterError comes before any site.
func (f *Finder) Find(ctx context.Context, patterns *Patterns, targets [][]byte, yield func(*Site) bool) (err error) {
	f.Patterns, f.yield = patterns, yield
	f.text.reset(patterns, targets)
	defer func() { f.text.targets, f.yield = nil, nil }()
	if len(f.ends) == 0 {
		return f.checkLetters()
	}
	if f.index, err = patterns.index.get(ctx, f.text.length()); err != nil {
		return err
	}
	f.resetBests()
	f.held.release(0)
	f.meter.start(f.text.length(), len(f.ends)*f.sides)

	// Most searches fit. The first scan also settles the least distances, so that later ones hold no site in vain.
	err = f.scan(ctx, part{f.text.endsOf(0, len(targets)), 0, len(f.ends)}, f.budget.sites, len(f.bests) > 0)
	switch {
	case err == nil:
		err = f.yieldHeld(math.MaxInt)
	case errors.Is(err, errFull), errors.Is(err, errLetter):
		if err = f.checkLetters(); err == nil {
			err = f.findByTarget(ctx)
		}
	}
	if errors.Is(err, errStopped) {
		return nil
	}
	return err
}

// checkLetters returns a *LetterError for the first letter that is refused, if any.
func (f *Finder) checkLetters() error {
	var scratch seqcode.Seq
	for target, letters := range f.text.targets {
		for from := 0; from < len(letters); from += smallestBlock {
			if at := f.encode(&scratch, letters[from:min(from+smallestBlock, len(letters))]); at >= 0 {
				return &LetterError{Target: target, Position: from + at}
			}
		}
	}
	return nil
}

// part is a part of a search: some ends of the text, and patterns from to to-1.
type part struct {
	ends     prefilter.Span
	from, to int
}

// findByTarget, findByPattern and findByEnd each take a search whose sites do not fit in smaller parts.
func (f *Finder) findByTarget(ctx context.Context) error {
	return f.inSteps(0, len(f.text.targets), func(from, to int) error {
		return f.findWhole(ctx, part{f.text.endsOf(from, to), 0, len(f.ends)})
	}, func(target int) error { return f.findByPattern(ctx, target) })
}

func (f *Finder) findByPattern(ctx context.Context, target int) error {
	return f.inSteps(0, len(f.ends), func(from, to int) error {
		return f.findWhole(ctx, part{f.text.endsOf(target, target+1), from, to})
	}, func(pattern int) error { return f.findByEnd(ctx, target, pattern) })
}

func (f *Finder) findByEnd(ctx context.Context, target, pattern int) error {
	length := f.length(pattern)
	longestSite := length + f.limitFor(length) + f.pams.longest
	find := func(from, to, room int) error {
		if err := f.scan(ctx, part{prefilter.Span{From: from, To: to}, pattern, pattern + 1}, room, false); err != nil {
			return err
		}
		// A site that belongs to a later end may start before some of these, which therefore wait.
		return f.yieldHeld(to - f.text.origin(target) - longestSite)
	}
	ends := f.text.endsOf(target, target+1)
	err := f.inSteps(ends.From, ends.To,
		func(from, to int) error { return find(from, to, f.budget.sites) },
		func(end int) error { return find(end, end+1, math.MaxInt) })
	if err != nil {
		return err
	}
	return f.yieldHeld(math.MaxInt)
}

func (f *Finder) findWhole(ctx context.Context, p part) error {
	if err := f.scan(ctx, p, f.budget.sites, false); err != nil {
		return err
	}
	return f.yieldHeld(math.MaxInt)
}

// inSteps goes through items from to to-1, which do not fit together, as many at a time as do.
// try returns errFull if they are too many. An item that is too much by itself goes to split.
func (f *Finder) inSteps(from, to int, try func(from, to int) error, split func(item int) error) error {
	const shrink = 8 // a failure wastes up to a full memory of sites, so it should be rare
	if to-from == 1 {
		return split(from)
	}
	for step := (to - from + shrink - 1) / shrink; from < to; {
		step = min(step, to-from)
		err := try(from, from+step)
		switch {
		case err == nil:
			if from += step; f.held.gained < f.budget.sites/3 {
				step *= 2
			}
		case !errors.Is(err, errFull):
			return err
		case step > 1:
			step = (step + shrink - 1) / shrink
		default:
			if err := split(from); err != nil {
				return err
			}
			from++
		}
	}
	return nil
}

// yieldHeld yields in order the held sites that start before a position, and keeps the others.
func (f *Finder) yieldHeld(before int) error {
	var site Site
	records, count := f.held.sorted(), 0
	for ; count < len(records) && int(records[count].start) < before; count++ {
		r := &records[count]
		if int(r.distance) > f.best(int(r.target), int(r.pattern)) {
			continue
		}
		site = Site{
			Pattern: int(r.pattern), Target: int(r.target), Reverse: r.reverse, Distance: int(r.distance),
			Start: int(r.start), End: int(r.start) + int(r.length), Path: f.held.path(r),
			PAM: int(r.pam), QueryLen: f.length(int(r.pattern)) + f.pams.length(int(r.pam)),
		}
		if !f.yield(&site) {
			return errStopped
		}
	}
	f.held.release(len(records) - count)
	return nil
}
