package onetomany

import (
	"cmp"
	"fmt"
	"math"

	"github.com/dnacmp/dnacmp/align"
)

// noLimit leaves room for sums.
const noLimit = math.MaxInt / 4

// Options say how pairs are compared, which are kept, and what is told of them.
type Options struct {
	Align align.Options
	// A pair is kept if its similarity, its identity, and the share of the shorter sequence that its
	// alignment spans are at least these. The last is for overlap mode.
	MinSimilarity, MinIdentity, MinOverlap float64
	// Identities and Sites ask for those fields of a Hit. MinIdentity and overlap mode need Identities.
	Identities, Sites bool
	// IndexMemory bounds the index of pieces, in bytes.
	IndexMemory int
}

// Validate says why the options have no meaning.
func (o *Options) Validate() error {
	if _, err := align.New(o.Align); err != nil {
		return err
	}
	switch mode := o.Align.Mode; {
	case mode == align.Local:
		return fmt.Errorf("%v mode maximises a score, and its distances do not tell close pairs from unrelated ones", mode)
	case mode != align.Overlap && o.MinOverlap != 0:
		return fmt.Errorf("a least overlap needs overlap mode: %v mode aligns the whole query", mode)
	}
	return cmp.Or(checkShare("similarity", o.MinSimilarity), checkShare("identity", o.MinIdentity), checkShare("overlap", o.MinOverlap))
}

func checkShare(name string, least float64) error {
	if 0 <= least && least <= 1 {
		return nil
	}
	return fmt.Errorf("the least %s is %v, and must be from 0 to 1", name, least)
}

// DistanceIsSymmetric reports whether a pair of a triangle has the same distance with the other sequence as the query.
// Tied scores and tied rotations can break that, and so can a reverse strand of exact bytes: U pairs with A, but A with T.
func (o *Options) DistanceIsSymmetric() bool {
	a := &o.Align
	return !a.Mode.Scored() && (!a.Circular || a.Metric == align.Levenshtein) && o.strandsAreSymmetric()
}

func (o *Options) strandsAreSymmetric() bool {
	return !o.Align.BothStrands || o.Align.Match != align.MatchExact
}

// Closer orders hits: the least distance first, or in overlap mode the greatest identity; and then by index.
func (o *Options) Closer(a, b Hit) int {
	if o.Align.Mode == align.Overlap {
		return cmp.Or(cmp.Compare(b.Identity, a.Identity), cmp.Compare(a.Index, b.Index))
	}
	return cmp.Or(cmp.Compare(a.Distance, b.Distance), cmp.Compare(a.Index, b.Index))
}

// keepsByDistance reports whether the distance alone says if a pair is kept, and how close it is.
func (o *Options) keepsByDistance() bool { return o.MinIdentity == 0 && o.Align.Mode != align.Overlap }

// maxDistance is Align.MaxDistance, or noLimit.
func (o *Options) maxDistance() int {
	if limit, ok := o.Align.MaxDistance.Get(); ok {
		return min(limit, noLimit)
	}
	return noLimit
}

func (o *Options) penalties() align.Penalties {
	return cmp.Or(o.Align.Penalties, align.DefaultPenalties())
}

// The bounds below hold for every pair that is kept, so no cutoff loses one. None falls as a length grows.

// mostDistance bounds the distance of a pair of these lengths.
func (o *Options) mostDistance(targetLen, queryLen int) int {
	limit, scored := o.maxDistance(), o.Align.Mode.Scored()
	switch {
	case o.MinSimilarity > 0 && scored:
		// The score is what the matches earn, less the distance.
		limit = min(limit, roundedDown((1-o.MinSimilarity)*float64(o.penalties().MatchScore)*float64(min(targetLen, queryLen))))
	case o.MinSimilarity > 0:
		limit = min(limit, o.Align.MaxDistanceFor(o.MinSimilarity, targetLen, queryLen))
	}
	if o.MinIdentity > 0 {
		dearest := 1
		if p := o.penalties(); o.Align.Metric == align.Affine {
			dearest = max(p.Mismatch, p.GapOpen+p.GapExtend)
		}
		limit = min(limit, roundedDown(float64(o.mostEditsByIdentity(targetLen, queryLen))*float64(dearest)))
	}
	return limit
}

// mostEditsByIdentity follows from matches / (matches + edits) ≥ MinIdentity, with no more matches than letters.
func (o *Options) mostEditsByIdentity(targetLen, queryLen int) int {
	if o.MinIdentity == 0 {
		return noLimit
	}
	return roundedDown(float64(min(targetLen, queryLen)) * (1 - o.MinIdentity) / o.MinIdentity)
}

// mostEdits bounds the mismatches and gap letters of an affine alignment.
func (o *Options) mostEdits(targetLen, queryLen int) int {
	p := o.penalties()
	return min(o.mostEditsByIdentity(targetLen, queryLen), o.mostDistance(targetLen, queryLen)/min(p.Mismatch, p.GapExtend))
}

// leastMatches bounds from below the matches of an affine alignment that has at most so many edits.
func (o *Options) leastMatches(targetLen, queryLen, edits int) int {
	span, shorter := queryLen, min(targetLen, queryLen)
	switch o.Align.Mode {
	case align.Global:
		span = max(targetLen, queryLen)
	case align.Overlap:
		span = int(max(o.MinOverlap, o.MinSimilarity) * float64(shorter))
	}
	return max(int(o.MinIdentity*float64(span)), span-edits)
}

// roundedDown errs upward, so that a rounding error in x cannot tighten a bound.
func roundedDown(x float64) int { return int(min(x*(1+1e-9)+1e-3, noLimit)) }
