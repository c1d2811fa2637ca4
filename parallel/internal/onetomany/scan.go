package onetomany

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Hit is a target that is within the cutoffs.
type Hit struct {
	Index, Distance int32
	// Sites counts the columns where both sequences have A, C, G or T.
	Sites int32
	// aligned is true once the fields below are known.
	aligned bool
	// Similarity is set in overlap mode, where it does not follow from the distance.
	Identity, Similarity float64
}

// Scan is the comparison of one query with the targets from From to To-1.
type Scan struct {
	Query, From, To int
	// Count, if above 0, asks for only so many of the closest targets. The cutoff then tightens as the scan goes.
	Count int
	// Swapped, if not nil, says with which targets the query changes roles. It is for the symmetric modes and rules.
	Swapped func(target int) bool

	// Distances, if not nil, receives the distance of each target in turn. That is the fastest way, for scans
	// without a Count, under options that have no cutoff and ask for nothing else.
	Distances []int32
	// Hits receives the results otherwise, reusing its memory: in no order, or with a Count in that of Options.Closer.
	Hits []Hit
}

// scanState is a Scan in progress.
type scanState struct {
	*Scan
	letters []byte
	limit   int // the largest distance still of interest
	laneQuery
}

// tally counts the pairs that each method took, for the tests that typical inputs reach the fast ones.
type tally struct{ indexed, packed, swept, filtered, single int }

// Scanner is one goroutine's scratch memory for scans. Reuse it.
type Scanner struct {
	targets *Targets
	options *Options
	aligner *align.Aligner
	strands []seqcode.Seq // of the query that began last, forward first
	scans   []scanState
	scan    *scanState // the one in hand
	tally   tally

	pair       pairScratch
	candidates candidateScratch
	columns    columnScratch
	lanes      laneScratch
	filter     filterScratch
}

// NewScanner returns a Scanner for t.
func (t *Targets) NewScanner() *Scanner {
	aligner, _ := align.New(t.options.Align) // Validate has checked them
	s := &Scanner{targets: t, options: &t.options, aligner: aligner, strands: make([]seqcode.Seq, 1, 2)}
	if t.options.Align.BothStrands {
		s.strands = s.strands[:2]
	}
	return s
}

// Run does the scans. They take turns at each group of targets while it is in
// cache, so a few at once are faster where the targets are larger than the cache.
func (s *Scanner) Run(ctx context.Context, scans ...*Scan) error {
	s.scans = slices.Grow(s.scans[:0], len(scans))[:len(scans)]
	inLanes := false
	for i, scan := range scans {
		s.scan = &s.scans[i]
		if err := s.begin(scan); err != nil {
			return err
		}
		if err := s.scanAlone(ctx); err != nil {
			return err
		}
		inLanes = inLanes || s.scan.inLanes()
	}
	if inLanes {
		if err := s.scanGroups(ctx); err != nil {
			return err
		}
	}
	for i := range s.scans {
		s.scan = &s.scans[i]
		if err := s.finish(ctx); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (s *Scanner) begin(scan *Scan) error {
	letters := s.targets.queries[scan.Query]
	if err := s.targets.encode(&s.strands[align.Forward], letters, true); err != nil {
		return &Error{scan.Query, -1, err}
	}
	if len(s.strands) > 1 {
		s.strands[align.Reverse].ReverseComplement(s.targets.rule, &s.strands[align.Forward])
	}
	scan.Hits = scan.Hits[:0]
	s.scan.Scan, s.scan.letters, s.scan.limit = scan, letters, s.options.maxDistance()
	s.scan.strands = nil
	return nil
}

// scanAlone does the scan in hand, unless it prepares it for scanGroups.
func (s *Scanner) scanAlone(ctx context.Context) error {
	// The methods for many targets do not tell which of a pair is the query.
	if s.scan.Swapped == nil || s.options.strandsAreSymmetric() {
		switch {
		case s.targets.index != nil && s.findCandidates():
			return s.compareCandidates(ctx)
		case s.targets.packed != nil:
			return s.scanColumns(ctx)
		case s.prepareLanes():
			return nil
		}
	}
	for index := s.scan.From; index < s.scan.To; index++ {
		if _, err := s.comparePair(ctx, index, noLimit); err != nil {
			return err
		}
	}
	return nil
}

// limitFor returns the largest distance of interest for a target of the given length.
func (s *Scanner) limitFor(length int) int {
	if s.options.MinSimilarity == 0 && s.options.MinIdentity == 0 {
		return s.scan.limit
	}
	return min(s.scan.limit, s.options.mostDistance(length, len(s.scan.letters)))
}

// record takes the distance of a target, and keeps it if that is within the limit.
func (s *Scanner) record(index, distance int) {
	switch scan := s.scan; {
	case scan.Distances != nil:
		scan.Distances[index-scan.From] = int32(distance)
	case distance <= s.limitFor(len(s.targets.sequences[index])):
		s.keep(Hit{Index: int32(index), Distance: int32(distance)})
	}
}

func (s *Scanner) keep(hit Hit) {
	scan := s.scan
	scan.Hits = append(scan.Hits, hit)
	if scan.Count == 0 || !s.options.keepsByDistance() {
		return
	}
	// Sorting only now and then keeps a large count from costing its square.
	if extra := len(scan.Hits) - scan.Count; extra == 0 || extra > scan.Count/8 {
		s.keepNearest()
		scan.limit = int(scan.Hits[scan.Count-1].Distance)
	}
}

func (s *Scanner) keepNearest() {
	if scan := s.scan; scan.Count > 0 {
		slices.SortFunc(scan.Hits, s.options.Closer)
		scan.Hits = scan.Hits[:min(scan.Count, len(scan.Hits))]
	}
}

// finish completes the hits of the scan in hand, and drops those that their alignments rule out.
func (s *Scanner) finish(ctx context.Context) error {
	if s.options.keepsByDistance() {
		s.keepNearest()
	}
	if s.options.Identities {
		if err := s.alignHits(ctx); err != nil {
			return err
		}
		s.keepNearest()
	}
	if s.options.Sites {
		return s.countSites(ctx)
	}
	return nil
}
