// Package interval has sets of positions, kept as sorted half-open intervals.
package interval

import (
	"cmp"
	"slices"
	"sort"
)

// Interval is the positions from Start to End-1.
type Interval struct{ Start, End int }

// Len returns the number of positions.
func (v Interval) Len() int { return max(v.End-v.Start, 0) }

// Intersect returns the positions that are in both. Its Len is 0 if there are none.
func (v Interval) Intersect(other Interval) Interval {
	return Interval{max(v.Start, other.Start), min(v.End, other.End)}
}

// Set is intervals in increasing order that neither overlap nor touch.
type Set []Interval

// Union returns the positions that are in any of the intervals. It reuses their memory.
func Union(intervals []Interval) Set {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	set := Set(intervals[:0])
	for _, v := range intervals {
		if last := len(set) - 1; last >= 0 && v.Start <= set[last].End {
			set[last].End = max(set[last].End, v.End)
		} else if v.Len() > 0 {
			set = append(set, v)
		}
	}
	return set
}

// AtLeast returns the positions that are in depth or more of the intervals, none of which is empty.
func AtLeast(depth int, intervals []Interval) Set {
	starts, ends := make([]int, len(intervals)), make([]int, len(intervals))
	for i, v := range intervals {
		starts[i], ends[i] = v.Start, v.End
	}
	slices.Sort(starts)
	slices.Sort(ends)
	// From the i-th start on, i+1 intervals have begun. They are deep enough until i+2-depth have ended.
	var deep []Interval
	for i := depth - 1; i < len(starts); i++ {
		deep = append(deep, Interval{starts[i], ends[i+1-depth]})
	}
	return Union(deep)
}

// Len returns the number of positions.
func (s Set) Len() (count int) {
	for _, v := range s {
		count += v.Len()
	}
	return count
}

// after returns the index of the first interval that ends after a position.
func (s Set) after(position int) int {
	return sort.Search(len(s), func(i int) bool { return s[i].End > position })
}

// Count returns how many positions of v are in the set.
func (s Set) Count(v Interval) (count int) {
	for i := s.after(v.Start); i < len(s) && s[i].Start < v.End; i++ {
		count += s[i].Intersect(v).Len()
	}
	return count
}

// Add puts the positions of v, which is not empty, in the set.
func (s *Set) Add(v Interval) {
	first := s.after(v.Start - 1)
	last := first
	for ; last < len(*s) && (*s)[last].Start <= v.End; last++ {
		v = Interval{min(v.Start, (*s)[last].Start), max(v.End, (*s)[last].End)}
	}
	*s = slices.Replace(*s, first, last, v)
}

// Without returns the positions that are not in other.
func (s Set) Without(other Set) Set {
	var rest Set
	for _, v := range s {
		for i := other.after(v.Start); i < len(other) && other[i].Start < v.End; i++ {
			if other[i].Start > v.Start {
				rest = append(rest, Interval{v.Start, other[i].Start})
			}
			v.Start = other[i].End
		}
		if v.Len() > 0 {
			rest = append(rest, v)
		}
	}
	return rest
}
