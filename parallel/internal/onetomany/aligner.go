package onetomany

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/dnacmp/dnacmp/align"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Beyond stands for the distance of a pair that a cutoff has ruled out.
const Beyond = -1

// noLimit leaves room for sums.
const noLimit = math.MaxInt / 4

var errHugeDistance = errors.New("the distance is above 2147483647, the most that a list of distances holds")

// Neighbor is a target of a Panel, and its distance from a query.
type Neighbor struct{ Index, Distance int }

// Compare orders neighbors by distance, then by index.
func (n Neighbor) Compare(other Neighbor) int {
	return cmp.Or(cmp.Compare(n.Distance, other.Distance), cmp.Compare(n.Index, other.Index))
}

// Scan is the comparison of one query with the targets of a Panel from From to To-1.
type Scan struct {
	Query    []byte
	From, To int
	// Count, if above 0, asks for only so many of the closest targets. The cutoff then tightens as the scan goes.
	Count int

	// Distances receives, unless there is a Count, the distance of each target in turn, or Beyond.
	// Nearest receives the closest targets within the cutoffs otherwise, in the order of Neighbor.Compare.
	// Each reuses its memory where that is large enough.
	Distances []int32
	Nearest   []Neighbor
}

// scanState is a Scan in progress.
type scanState struct {
	*Scan
	number int
	limit  int // the largest distance still of interest
	laneQuery
}

// Aligner compares queries with the targets of a Panel, with the results that an align.Aligner gives.
// It keeps its scratch memory between calls, so reuse it, from one goroutine at a time.
type Aligner struct {
	panel   *Panel
	aligner *align.Aligner
	query   seqcode.Seq // the last that began
	lanes   laneScratch
	scans   []scanState
	scan    *scanState // the one in hand
}

// NewAligner returns scratch memory for one goroutine's comparisons with p.
func (p *Panel) NewAligner() *Aligner {
	aligner, _ := align.New(p.options) // New has checked them
	return &Aligner{panel: p, aligner: aligner}
}

// Run does the scans. They take turns at each group of targets while it is in
// cache, so a few at once are faster for a panel that is larger than the cache.
func (a *Aligner) Run(ctx context.Context, scans ...*Scan) error {
	a.scans = slices.Grow(a.scans[:0], len(scans))[:len(scans)]
	for i, scan := range scans {
		a.scan = &a.scans[i]
		if err := a.begin(scan, i); err != nil {
			return err
		}
		for index := scan.From; !a.scan.fitsLanes() && index < scan.To; index++ {
			if _, err := a.comparePair(ctx, index, a.scan.limit); err != nil {
				return err
			}
		}
	}
	if err := a.scanGroups(ctx); err != nil {
		return err
	}
	for i := range a.scans {
		if a.scans[i].Count > 0 {
			a.scans[i].keepNearest()
		}
	}
	return nil
}

func (a *Aligner) begin(scan *Scan, number int) error {
	if scan.From < 0 || scan.From > scan.To || scan.To > len(a.panel.targets) || scan.Count < 0 {
		return fmt.Errorf("a panel of %d targets has no scan from %d to %d with a count of %d", len(a.panel.targets), scan.From, scan.To, scan.Count)
	}
	if err := encode(&a.query, &a.panel.options, scan.Query, true); err != nil {
		return &Error{number, -1, err}
	}
	scan.Distances, scan.Nearest = scan.Distances[:0], scan.Nearest[:0]
	if width := scan.To - scan.From; scan.Count == 0 {
		scan.Distances = slices.Grow(scan.Distances, width)[:width]
	}
	a.scan.Scan, a.scan.number, a.scan.limit = scan, number, noLimit
	if limit, ok := a.panel.options.MaxDistance.Get(); ok {
		a.scan.limit = min(limit, noLimit)
	}
	a.prepareLanes()
	return nil
}

// limitFor returns the largest distance of interest for a target of the given length.
func (a *Aligner) limitFor(length int) int {
	if a.panel.minSimilarity == 0 {
		return a.scan.limit
	}
	return min(a.scan.limit, a.panel.options.MaxDistanceFor(a.panel.minSimilarity, length, len(a.scan.Query)))
}

// comparePair settles one target, whose distance is known to be at most bound.
// It returns the distance, or the limit that the distance is above.
func (a *Aligner) comparePair(ctx context.Context, index, bound int) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	target := a.panel.targets[index]
	limit := min(a.limitFor(len(target)), bound)
	a.aligner.SetMaxDistance(align.AtMost(limit))
	result, err := a.aligner.Distance(ctx, target, a.scan.Query)
	switch {
	case err != nil:
		return 0, &Error{a.scan.number, index, err}
	case !result.Found:
		a.reject(index)
		return limit, nil
	case result.Distance > math.MaxInt32:
		return 0, &Error{a.scan.number, index, errHugeDistance}
	}
	a.record(index, result.Distance)
	return result.Distance, nil
}

func (a *Aligner) reject(index int) {
	if s := a.scan; s.Count == 0 {
		s.Distances[index-s.From] = Beyond
	}
}

// record settles a target whose distance is known.
func (a *Aligner) record(index, distance int) {
	switch s := a.scan; {
	case distance > a.limitFor(len(a.panel.targets[index])):
		a.reject(index)
	case s.Count == 0:
		s.Distances[index-s.From] = int32(distance)
	default:
		s.Nearest = append(s.Nearest, Neighbor{index, distance})
		// Sorting only now and then keeps a large count from costing its square.
		if extra := len(s.Nearest) - s.Count; extra == 0 || extra > s.Count/8 {
			s.keepNearest()
		}
	}
}

func (s *scanState) keepNearest() {
	slices.SortFunc(s.Nearest, Neighbor.Compare)
	if len(s.Nearest) >= s.Count {
		s.Nearest = s.Nearest[:s.Count]
		s.limit = s.Nearest[s.Count-1].Distance
	}
}
