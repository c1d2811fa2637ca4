package align

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/dnacmp/dnacmp/internal/search"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// SearchOptions configure a Searcher. The zero value finds exact occurrences on the forward strand.
type SearchOptions struct {
	// MaxDistance is the most edits that a site may have. A site also has fewer than its pattern has letters.
	MaxDistance int
	// Metric is Levenshtein or Hamming.
	Metric Metric
	Match  Match
	// BothStrands also looks for each pattern's reverse complement.
	BothStrands bool
	// Best keeps only the sites with each pattern's least distance in the targets of one Search.
	Best bool
	// Circular also finds sites across each target's origin. Their TargetEnd passes its length.
	Circular bool
	// MaxMemory is the budget in bytes for traceback checkpoints; 0 means 24 MiB.
	MaxMemory int
	// Threads is the number of goroutines that share a Search; 0 means 1. It never changes a result.
	Threads int
	// Progress, if not nil, is told now and then which share (0 to 1) of a Search is done.
	Progress func(done float64)
}

func (o *SearchOptions) validate() error {
	shared := Options{Metric: o.Metric, Match: o.Match, MaxDistance: AtMost(o.MaxDistance), MaxMemory: o.MaxMemory, Threads: o.Threads}
	if err := shared.validate(); err != nil || shared.metric().NoSearch == "" {
		return err
	}
	return fmt.Errorf("a search takes the levenshtein or the hamming metric, not %v: %s", o.Metric, shared.metric().NoSearch)
}

// Site is a place where a pattern, which is the alignment's query, matches a target.
type Site struct {
	// Pattern counts the added patterns from 0, and Target the targets of the Search.
	Pattern, Target int
	Alignment
}

// Searcher finds every site of some patterns. Under Levenshtein, a site is an exact occurrence or a
// local minimum of the distance over end positions; of neighbouring ends that tie, it is the one whose
// alignment has the fewest gap letters, then the first. Under Hamming, every place within the limit is a site.
//
// A Searcher keeps its scratch memory between calls, so reuse it, from one goroutine at a time.
type Searcher struct {
	finder *search.Finder
}

// NewSearcher returns a Searcher without patterns, or an error that says why the options have no meaning.
func NewSearcher(options SearchOptions) (*Searcher, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	return &Searcher{finder: search.New(search.Settings{
		Rule: seqcode.Rule(options.Match), BothStrands: options.BothStrands,
		Limit: options.MaxDistance, Hamming: options.Metric == Hamming, Best: options.Best, Circular: options.Circular,
		Threads: options.Threads, Memory: cmp.Or(options.MaxMemory, defaultMemory), Progress: options.Progress,
	})}, nil
}

// AddPattern adds a copy of pattern to those that are looked for. It refuses an empty one.
func (s *Searcher) AddPattern(pattern []byte) error {
	switch {
	case len(pattern) == 0:
		return errors.New("the pattern is empty, and would match everywhere")
	case len(pattern) > math.MaxInt32:
		return ErrTooLong
	}
	if at := s.finder.Add(pattern); at >= 0 {
		return &LetterError{InQuery: true, Position: at, Letter: pattern[at]}
	}
	return nil
}

// Search yields the sites by target, then pattern, then start, then end, the forward strand first.
// Short targets are searched much faster when many are passed at once.
//
// An error is the last thing yielded. With a *LetterError, the Site's Target says where the letter is.
func (s *Searcher) Search(ctx context.Context, targets ...[]byte) iter.Seq2[Site, error] {
	return func(yield func(Site, error) bool) {
		for i, target := range targets {
			if len(target) > math.MaxInt32 {
				yield(Site{Target: i}, ErrTooLong)
				return
			}
		}
		if target, at := s.finder.Load(targets); at >= 0 {
			yield(Site{Target: target}, &LetterError{Position: at, Letter: targets[target][at]})
			return
		}
		if err := s.finder.Find(ctx, func(site *search.Site) bool { return yield(s.export(site), nil) }); err != nil {
			yield(Site{}, err)
		}
	}
}

func (s *Searcher) export(site *search.Site) Site {
	length, strand := s.finder.PatternLen(site.Pattern), Forward
	if site.Reverse {
		strand = Reverse
	}
	similarity := (&Options{Mode: Infix}).Similarity(site.Distance, site.End-site.Start, length)
	return Site{Pattern: site.Pattern, Target: site.Target, Alignment: Alignment{
		Result:      Result{Found: true, Strand: strand, Distance: site.Distance, Similarity: similarity},
		TargetStart: site.Start, TargetEnd: site.End, QueryEnd: length,
		CIGAR: appendPath(nil, site.Path),
	}}
}
