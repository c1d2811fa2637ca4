package align

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"unicode/utf8"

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
	// MaxMemory bounds the scratch memory of a Search in bytes, for any number of sites and threads; 0 means
	// no fixed bound. The patterns come on top, and a bound below 2 MiB is exceeded. It never changes a result.
	MaxMemory int
	// Threads is the number of goroutines that share a Search; 0 means 1. It never changes a result.
	Threads int
	// Progress, if not nil, is told now and then which share (0 to 1) of a Search is done.
	Progress func(done float64)

	// BestPerTarget keeps only the sites with each target's least distance over all patterns. It excludes Best.
	BestPerTarget bool
	// PAMs are motifs in IUPAC codes, such as NGG. One of them must follow a pattern directly and without
	// an edit, and each place where it does is a site. The site's query is the pattern with that motif.
	PAMs []string
	// PAMFirst puts the motif before the pattern, on its 5' side, as Cas12a has it.
	PAMFirst bool
	// ReuseCIGAR saves an allocation for each site, whose CIGAR is then valid only until the next is yielded.
	ReuseCIGAR bool
}

func (o *SearchOptions) validate() error {
	shared := Options{Metric: o.Metric, Match: o.Match, MaxDistance: AtMost(o.MaxDistance), MaxMemory: o.MaxMemory, Threads: o.Threads}
	switch err := shared.validate(); {
	case err != nil:
		return err
	case shared.metric().NoSearch != "":
		return fmt.Errorf("a search takes the levenshtein or the hamming metric, not %v: %s", o.Metric, shared.metric().NoSearch)
	case o.Best && o.BestPerTarget:
		return errors.New("a search keeps the best sites of each pattern or those of each target, not both")
	case len(o.PAMs) > math.MaxUint16:
		return fmt.Errorf("a search takes at most %d PAMs", math.MaxUint16)
	case slices.Contains(o.PAMs, ""):
		return errors.New("a PAM is empty")
	}
	for _, pam := range o.PAMs {
		if at := search.CheckPAM(pam); at >= 0 {
			letter, _ := utf8.DecodeRuneInString(pam[at:])
			return fmt.Errorf("letter %d of the PAM %.100q is %q, which is no nucleotide code", at+1, pam, letter)
		}
	}
	return nil
}

// Site is a place where a pattern, which is the alignment's query, matches a target.
type Site struct {
	// Pattern counts the added patterns from 0, and Target the targets of the Search.
	Pattern, Target int
	Alignment
	// PAM is the index of the first of SearchOptions.PAMs that matches here, if there are any.
	PAM int
}

// Searcher finds every site of some patterns. Under Levenshtein, a site is an exact occurrence or a
// local minimum of the distance over end positions; of neighbouring ends that tie, it is the one whose
// alignment has the fewest gap letters, then the first. Under Hamming, every place within the limit is a site.
//
// A Searcher keeps its scratch memory between calls, so reuse it, from one goroutine at a time.
// The zero value has the zero SearchOptions and no patterns.
type Searcher struct {
	state *searchState
}

type searchState struct {
	options  SearchOptions
	settings search.Settings
	list     search.List
	patterns *search.Patterns // nil until a Search needs them, and after one is added
	finder   *search.Finder   // nil while a Search uses it
}

// NewSearcher returns a Searcher without patterns, or an error that says why the options have no meaning.
func NewSearcher(options SearchOptions) (*Searcher, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	return &Searcher{&searchState{options: options, settings: search.Settings{
		Rule: seqcode.Rule(options.Match), BothStrands: options.BothStrands, Circular: options.Circular,
		Limit: options.MaxDistance, Hamming: options.Metric == Hamming, Best: options.Best, BestPerTarget: options.BestPerTarget,
		PAMs: slices.Clone(options.PAMs), PAMFirst: options.PAMFirst,
	}}}, nil
}

func (s *Searcher) get() *searchState {
	if s.state == nil {
		s.state = new(searchState)
	}
	return s.state
}

func (s *searchState) encodedPatterns() *search.Patterns {
	if s.patterns == nil {
		s.patterns = search.NewPatterns(s.settings, &s.list, s.options.MaxMemory)
	}
	return s.patterns
}

// AddPattern adds a copy of pattern to those that are looked for. It refuses an empty one.
// A Search that has begun goes on without it.
func (s *Searcher) AddPattern(pattern []byte) error {
	switch {
	case len(pattern) == 0:
		return errors.New("the pattern is empty, and would match everywhere")
	case len(pattern) > math.MaxInt32:
		return ErrTooLong
	}
	state := s.get()
	if at := state.list.Add(&state.settings, pattern); at >= 0 {
		return &LetterError{InQuery: true, Position: at, Letter: pattern[at]}
	}
	state.patterns = nil
	return nil
}

// Clone returns a Searcher that another goroutine may use at the same time as s. The two share the memory of
// the patterns added so far, and of their index. The clone has one thread, no Progress, and its own MaxMemory.
func (s *Searcher) Clone(maxMemory int) *Searcher {
	state := s.get()
	clone := &searchState{options: state.options, settings: state.settings, list: state.list.Clone(), patterns: state.encodedPatterns()}
	clone.options.Threads, clone.options.MaxMemory, clone.options.Progress = 1, max(0, maxMemory), nil
	return &Searcher{clone}
}

// Search yields the sites by target, then pattern, then start, then end, the forward strand first.
// Short targets are searched much faster when many are passed at once. The targets must not change until the
// loop over the sites has ended. Another Search may be made inside that loop, and takes memory of its own.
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
		state := s.get()
		finder, options := state.finder, &state.options
		if state.finder = nil; finder == nil {
			finder = search.NewFinder(options.Threads, options.MaxMemory, options.Progress)
		}
		defer func() { state.finder = finder }()

		var spare CIGAR
		err := finder.Find(ctx, state.encodedPatterns(), targets, func(found *search.Site) bool {
			site := exportSite(found, spare)
			if options.ReuseCIGAR {
				spare = site.CIGAR[:0]
			}
			return yield(site, nil)
		})
		if at, ok := errors.AsType[*search.LetterError](err); ok {
			yield(Site{Target: at.Target}, &LetterError{Position: at.Position, Letter: targets[at.Target][at.Position]})
		} else if err != nil {
			yield(Site{}, err)
		}
	}
}

func exportSite(site *search.Site, spare CIGAR) Site {
	strand := Forward
	if site.Reverse {
		strand = Reverse
	}
	similarity := (&Options{Mode: Infix}).Similarity(site.Distance, site.End-site.Start, site.QueryLen)
	return Site{Pattern: site.Pattern, Target: site.Target, PAM: site.PAM, Alignment: Alignment{
		Result:      Result{Found: true, Strand: strand, Distance: site.Distance, Similarity: similarity},
		TargetStart: site.Start, TargetEnd: site.End, QueryEnd: site.QueryLen,
		CIGAR: appendPath(spare, site.Path),
	}}
}
