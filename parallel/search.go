package parallel

import (
	"context"
	"fmt"
	"io"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/fasta"
)

// Searcher finds the sites of some patterns in streams of records. Sites come by source and record, and then as
// [align.Searcher.Search] yields them. Under Options.Best, which here covers all sources, they come by pattern first.
type Searcher struct {
	// Options say what a site is. The Searcher sets their Threads, MaxMemory, Progress and ReuseCIGAR.
	Options  align.SearchOptions
	Patterns [][]byte
	// Rank fills in each Site's BestDistance and BestCount, from which a mapping quality follows.
	//
	// Under Rank or Options.Best, no site comes before all targets are read. Those that
	// do not fit in memory wait in a temporary file.
	Rank bool
	// Threads is 0 for all CPUs.
	Threads int
	// MaxMemory, unless 0, bounds the scratch memory of all threads together, in bytes.
	// The patterns and the current record come on top. Results do not change.
	MaxMemory int
	// Progress, if not nil, is told of work as it gets done, from any thread. A target counts as its length plus one.
	Progress func(work int64)
}

// Site is a site with what is needed of its target, which may have left memory by then.
// It and its slices are reused after the call that receives it.
type Site struct {
	// Site.Target counts the records of one source from 0.
	align.Site
	// Source counts the sources from 0.
	Source       int
	TargetHeader []byte
	TargetLen    int
	// TargetBases are the target's letters from TargetStart to TargetEnd, on its forward strand.
	TargetBases []byte
	// BestDistance is the pattern's least distance in all targets, and BestCount the number of its sites that
	// have it, those left out by Options.BestPerTarget included. Both are 0 without Rank or Options.Best.
	BestDistance, BestCount int
}

// Each calls use for every site, in order and one call at a time. It reads the sources one after the other.
func (s Searcher) Each(ctx context.Context, use func(site *Site) error, targets ...Source) error {
	run, err := s.newRun(targets)
	if err != nil {
		return err
	}
	if s.waits() {
		return run.holdBack(ctx, use)
	}
	var site Site
	return run.stream(ctx, packSite, func(packed []byte) error {
		return eachPacked(packed, func(one []byte) error { return use(site.unpack(one)) })
	})
}

// Write is Each for sites that are to become text, which format appends to dst. It is faster where sites are many, since
// format runs on all threads at once. Under Rank or Options.Best, format is called in order, one call at a time.
// Every write to out holds the text of whole sites.
func (s Searcher) Write(ctx context.Context, out io.Writer, format func(dst []byte, site *Site) ([]byte, error), targets ...Source) error {
	run, err := s.newRun(targets)
	if err != nil {
		return err
	}
	write := func(text []byte) (err error) {
		if len(text) > 0 {
			_, err = out.Write(text)
		}
		return err
	}
	if !s.waits() {
		return run.stream(ctx, format, write)
	}
	text := siteText{format: format, write: write, most: run.budget.text}
	if err := run.holdBack(ctx, text.add); err != nil {
		return err
	}
	return text.flush()
}

func (s *Searcher) waits() bool { return s.Rank || s.Options.Best }

// PatternError says which pattern a Searcher refuses.
type PatternError struct {
	// Pattern counts from 0.
	Pattern int
	Err     error
}

func (e *PatternError) Error() string { return fmt.Sprintf("pattern %d: %v", e.Pattern+1, e.Err) }
func (e *PatternError) Unwrap() error { return e.Err }

// TargetError says which target a Searcher refuses. The sites of those before it have been passed on,
// unless they had to wait for the end.
type TargetError struct {
	// Source counts from 0.
	Source int
	// Target has only its Header and Line.
	Target fasta.Record
	Err    error
}

func (e *TargetError) Error() string { return fmt.Sprintf("target %q: %v", e.Target.Name(), e.Err) }
func (e *TargetError) Unwrap() error { return e.Err }

// patternLetterError words an error as a search should, where the query is called a pattern.
type patternLetterError struct{ *align.LetterError }

func (e patternLetterError) Error() string {
	return fmt.Sprintf("letter %d of the pattern is %+q, which is no nucleotide code", e.Position+1, rune(e.Letter))
}

func (e patternLetterError) Unwrap() error { return e.LetterError }
