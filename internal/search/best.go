package search

import (
	"math"
	"slices"
	"sync/atomic"
)

func (f *Finder) resetBests() {
	count := 0
	if f.Best {
		count = len(f.ends)
	} else if f.BestPerTarget {
		count = len(f.text.targets)
	}
	f.bests = slices.Grow(f.bests[:0], count)[:count]
	for i := range f.bests {
		f.bests[i].Store(math.MaxInt32)
	}
}

// bestOf returns the least distance that sites of this target and pattern compete with, or nil if all are kept.
func (f *Finder) bestOf(target, pattern int) *atomic.Int32 {
	switch {
	case f.Best:
		return &f.bests[pattern]
	case f.BestPerTarget:
		return &f.bests[target]
	default:
		return nil
	}
}

// best returns the distance above which a site is known to lose to another.
func (f *Finder) best(target, pattern int) int {
	if best := f.bestOf(target, pattern); best != nil {
		return int(best.Load())
	}
	return math.MaxInt32
}

// compete notes a site's distance, and reports whether no better site is known.
func (f *Finder) compete(target, pattern, distance int) bool {
	best := f.bestOf(target, pattern)
	for best != nil {
		if old := best.Load(); distance >= int(old) {
			return distance == int(old)
		} else if best.CompareAndSwap(old, int32(distance)) {
			break
		}
	}
	return true
}
