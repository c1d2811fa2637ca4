package search

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// text is the targets of one search, end to end, so that short ones share the sieve's lanes.
// A circular target stands with letters from its other end before and after it.
type text struct {
	seqcode.Seq
	offsets       []int // where each target starts, and the last ends
	circular      bool
	before, after int
	joined        []byte
}

// join returns the letters to encode.
func (t *text) join(targets [][]byte) []byte {
	t.offsets = append(t.offsets[:0], 0)
	if len(targets) == 1 && !t.circular {
		t.offsets = append(t.offsets, len(targets[0]))
		return targets[0]
	}
	t.joined = t.joined[:0]
	for _, target := range targets {
		if t.circular && len(target) > 0 {
			t.joined = appendAround(t.joined, target, -t.before, len(target)+t.after)
		} else {
			t.joined = append(t.joined, target...)
		}
		t.offsets = append(t.offsets, len(t.joined))
	}
	return t.joined
}

// appendAround appends letters from to to-1 of a circle.
func appendAround(dst, circle []byte, from, to int) []byte {
	dst = slices.Grow(dst, to-from)
	for from < to {
		rest := circle[modulo(from, len(circle)):]
		rest = rest[:min(len(rest), to-from)]
		dst, from = append(dst, rest...), from+len(rest)
	}
	return dst
}

func modulo(a, n int) int { return (a%n + n) % n }

// targetAt returns the target that holds the letter with this index.
func (t *text) targetAt(index int) int {
	after, _ := slices.BinarySearch(t.offsets, index+1)
	return after - 1
}

func (t *text) target(index int) seqcode.Seq { return t.Slice(t.offsets[index], t.offsets[index+1]) }

// ends returns the ends in a target, as it stands here, that are examined for a pattern of this length.
// They go once round a circular target.
func (t *text) ends(target, patternLen int) prefilter.Span {
	length := t.offsets[target+1] - t.offsets[target]
	if !t.circular || length == 0 {
		return prefilter.Span{From: 1, To: length + 1}
	}
	return prefilter.Span{From: t.before + patternLen, To: length - t.after + patternLen}
}

// original turns a position in a target as it stands here into one in the caller's target.
func (t *text) original(target, position int) int {
	if !t.circular {
		return position
	}
	return modulo(position-t.before, t.offsets[target+1]-t.offsets[target]-t.before-t.after)
}
