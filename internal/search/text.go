package search

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/prefilter"
)

// text is the targets of one search, numbered as if they stood end to end, so that short ones share
// a block. A circular target has letters from its other end before and after it. Nothing is copied
// or encoded until a worker needs it.
//
// A position in a target counts from that target's first letter. In a circle it may be negative or pass the length.
type text struct {
	targets       [][]byte
	offsets       []int // where each target and the letters around it start, and the last ends
	circular      bool
	before, after int
}

func (t *text) reset(p *Patterns, targets [][]byte) {
	*t = text{targets: targets, offsets: slices.Grow(t.offsets[:0], len(targets)+1), circular: p.Circular}
	if p.Circular {
		t.before, t.after = 2*p.limitFor(p.longest)+1, p.longest
	}
	at := 0
	for _, target := range targets {
		if t.offsets = append(t.offsets, at); len(target) > 0 {
			at += t.before + len(target) + t.after
		}
	}
	t.offsets = append(t.offsets, at)
}

func (t *text) length() int { return t.offsets[len(t.targets)] }

// origin returns the index in the text of a target's position 0.
func (t *text) origin(target int) int { return t.offsets[target] + t.before }

// targetAt returns the target that holds the letter with this index.
func (t *text) targetAt(index int) int {
	after, _ := slices.BinarySearch(t.offsets, index+1)
	return after - 1
}

// endsOf returns the ends in the text of targets from to to-1.
func (t *text) endsOf(from, to int) prefilter.Span {
	return prefilter.Span{From: t.offsets[from] + 1, To: t.offsets[to] + 1}
}

// letters returns letters from to to-1 of the text. Unless they are a part of one target, they are put together in scratch.
func (t *text) letters(scratch *[]byte, from, to int) []byte {
	target := t.targetAt(from)
	if origin := t.origin(target); from >= origin && to-origin <= len(t.targets[target]) {
		return t.targets[target][from-origin : to-origin]
	}
	joined := slices.Grow((*scratch)[:0], to-from)
	for ; from < to; target++ {
		stop, origin := min(to, t.offsets[target+1]), t.origin(target)
		joined, from = AppendAround(joined, t.targets[target], from-origin, stop-origin), stop
	}
	*scratch = joined
	return joined
}

// AppendAround appends letters from to to-1 of a circle.
func AppendAround(dst, circle []byte, from, to int) []byte {
	for from < to {
		rest := circle[modulo(from, len(circle)):]
		rest = rest[:min(len(rest), to-from)]
		dst, from = append(dst, rest...), from+len(rest)
	}
	return dst
}

func modulo(a, n int) int {
	if uint(a) < uint(n) {
		return a
	}
	return (a%n + n) % n
}

func intersect(a, b prefilter.Span) prefilter.Span {
	return prefilter.Span{From: max(a.From, b.From), To: min(a.To, b.To)}
}
