package align

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Beyond stands for the distance of a pair that a cutoff has ruled out.
const Beyond = -1

var errHugeDistance = errors.New("the distance is above 2147483647, the most that a list of distances holds")

// Neighbor is a target of a Panel, and its distance from a query.
type Neighbor struct{ Index, Distance int }

// Compare orders neighbors by distance, then by index.
func (n Neighbor) Compare(other Neighbor) int {
	return cmp.Or(cmp.Compare(n.Distance, other.Distance), cmp.Compare(n.Index, other.Index))
}

// PanelAligner compares queries with the targets of a Panel, with the results that an Aligner gives.
// It keeps its scratch memory between calls, so reuse it, from one goroutine at a time.
type PanelAligner struct {
	panel   *Panel
	aligner *Aligner
	lanes   laneScratch

	query []byte
	limit int // the largest distance still of interest

	// Results go to distances, or to nearest when count is above 0.
	from      int
	distances []int32
	count     int
	nearest   []Neighbor
}

// NewAligner returns scratch memory for one goroutine's comparisons with p.
func (p *Panel) NewAligner() *PanelAligner {
	return &PanelAligner{panel: p, aligner: must(New(p.options))}
}

// Distances sets distances[i] to the distance of query from target from+i, or to Beyond.
func (a *PanelAligner) Distances(ctx context.Context, query []byte, from int, distances []int32) error {
	a.from, a.distances, a.count = from, distances, 0
	return a.scan(ctx, query, from, from+len(distances))
}

// Nearest returns the count closest of the targets from from to to-1, or all that are within the
// cutoffs if those are fewer, in the order of Neighbor.Compare. It tightens its cutoff as it goes.
func (a *PanelAligner) Nearest(ctx context.Context, query []byte, from, to, count int) ([]Neighbor, error) {
	if count <= 0 {
		return nil, nil
	}
	a.distances, a.count, a.nearest = nil, count, a.nearest[:0]
	if err := a.scan(ctx, query, from, to); err != nil {
		return nil, err
	}
	a.keepNearest()
	return slices.Clone(a.nearest), nil
}

func (a *PanelAligner) scan(ctx context.Context, query []byte, from, to int) error {
	if from < 0 || from > to || to > len(a.panel.targets) {
		return fmt.Errorf("the panel has %d targets, and none from %d to %d", len(a.panel.targets), from, to-1)
	}
	if err := a.aligner.encode(nil, query); err != nil {
		return err
	}
	a.query, a.limit = query, a.panel.options.MaxDistance.limit()
	if a.prepareLanes() {
		return a.scanGroups(ctx, from, to)
	}
	for index := from; index < to; index++ {
		if _, err := a.comparePair(ctx, index, a.limit); err != nil {
			return err
		}
	}
	return nil
}

// limitFor returns the largest distance of interest for a target of the given length.
func (a *PanelAligner) limitFor(length int) int {
	if a.panel.minSimilarity == 0 {
		return a.limit
	}
	return min(a.limit, a.panel.similarityLimit(length, len(a.query)))
}

// comparePair settles one target, whose distance is known to be at most bound.
// It returns the distance, or the limit that the distance is above.
func (a *PanelAligner) comparePair(ctx context.Context, index, bound int) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	target := a.panel.targets[index]
	limit := min(a.limitFor(len(target)), bound)
	a.aligner.problem.Limit = limit
	result, err := a.aligner.Distance(ctx, target, a.query)
	switch {
	case err != nil:
		return 0, &TargetError{index, err}
	case !result.Found:
		a.reject(index)
		return limit, nil
	case result.Distance > math.MaxInt32:
		return 0, &TargetError{index, errHugeDistance}
	}
	a.record(index, result.Distance)
	return result.Distance, nil
}

func (a *PanelAligner) reject(index int) {
	if a.count == 0 {
		a.distances[index-a.from] = Beyond
	}
}

// record settles a target whose distance is known.
func (a *PanelAligner) record(index, distance int) {
	switch {
	case distance > a.limitFor(len(a.panel.targets[index])):
		a.reject(index)
	case a.count == 0:
		a.distances[index-a.from] = int32(distance)
	default:
		a.nearest = append(a.nearest, Neighbor{index, distance})
		// Sorting only now and then keeps a large count from costing its square.
		if extra := len(a.nearest) - a.count; extra == 0 || extra > a.count/8 {
			a.keepNearest()
		}
	}
}

func (a *PanelAligner) keepNearest() {
	slices.SortFunc(a.nearest, Neighbor.Compare)
	if len(a.nearest) >= a.count {
		a.nearest = a.nearest[:a.count]
		a.limit = a.nearest[a.count-1].Distance
	}
}
