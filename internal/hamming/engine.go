// Package hamming compares sequences column by column, without gaps.
package hamming

import (
	"context"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Engine solves global, infix, prefix and suffix problems. The query must fit the target,
// and in global mode be as long. Its zero value counts every column that differs.
type Engine struct {
	// BasesOnly counts only the columns where both letters are A, C, G or T. A path still shows them all.
	BasesOnly bool

	problem *dp.Problem
	bases   baseTable
	marks   [128]uint64
	work    int // words compared since the last look at the context
}

const (
	// firstLimit starts the search for a place. A low limit rejects a wrong place after a few letters.
	firstLimit = 24
	// workPerCheck takes about a millisecond.
	workPerCheck = 1 << 17
)

// Solve implements dp.Engine.
func (e *Engine) Solve(ctx context.Context, p *dp.Problem, s *dp.Solution) error {
	e.problem = p
	if e.BasesOnly {
		e.bases = newBaseTable(p.Rule)
	}
	first, last, most := 0, 0, min(p.Limit, p.Query.Len())
	if p.Mode.FreeStart() {
		last = p.Target.Len() - p.Query.Len()
	}
	if p.Mode == dp.Suffix {
		first = last
	}
	for limit := firstLimit; ; limit *= 4 {
		if first == last || 2*limit >= most {
			limit = most
		}
		if err := e.place(ctx, first, last, limit, s); err != nil {
			return err
		}
		if s.Found && p.Trace {
			return e.trace(ctx, s)
		}
		if s.Found || limit == most {
			return nil
		}
	}
}

// place puts in s the first best of the starts from first to last, if it is within limit.
func (e *Engine) place(ctx context.Context, first, last, limit int, s *dp.Solution) error {
	length := e.problem.Query.Len()
	for start := first; start <= last && limit >= 0; start++ {
		count := 0
		for at := 0; at < length && count <= limit; {
			// Unrelated DNA differs in 48 of a word's 64 columns.
			marks := e.mark(start, at, (limit-count)/40+1, e.BasesOnly)
			for _, word := range marks {
				count += bits.OnesCount64(word)
			}
			at += 64 * len(marks)
			if err := e.check(ctx, len(marks)); err != nil {
				return err
			}
		}
		switch {
		case count > limit:
		case s.Found && count == s.Distance:
			s.Tied, limit = true, count-1
		default:
			s.Found, s.Tied, s.Distance, s.TargetStart, s.TargetEnd, limit = true, false, count, start, start+length, count
			if !e.problem.Ties {
				limit--
			}
		}
	}
	return nil
}

// mark returns a bit for each column that differs, from query letter at on, in at most so many words.
func (e *Engine) mark(start, at, words int, basesOnly bool) []uint64 {
	p := e.problem
	left := p.Query.Len() - at
	marks := e.marks[:min(words, len(e.marks), (left+63)/64)]
	target, query := p.Target.Padded()[seqcode.Pad+start+at:], p.Query.Padded()[seqcode.Pad+at:]
	if basesOnly {
		markSNPs(marks, target, query, &e.bases)
	} else {
		markMismatches(marks, target, query, p.Relation)
	}
	if left < 64*len(marks) {
		marks[len(marks)-1] &= 1<<(left%64) - 1
	}
	return marks
}

func (e *Engine) trace(ctx context.Context, s *dp.Solution) error {
	done := s.QueryEnd // the path covers the columns from here on
	for at := (done - 1) &^ 63; at >= 0; at -= 64 {
		for word := e.mark(s.TargetStart, at, 1, false)[0]; word != 0; {
			bit := bits.Len64(word) - 1
			s.Path.Prepend(dp.Equal, done-at-bit-1)
			s.Path.Prepend(dp.Substitute, 1)
			word, done = word^1<<bit, at+bit
		}
		if err := e.check(ctx, 1); err != nil {
			return err
		}
	}
	s.Path.Prepend(dp.Equal, done)
	return nil
}

func (e *Engine) check(ctx context.Context, words int) error {
	if e.work += words; e.work < workPerCheck {
		return nil
	}
	e.work = 0
	return ctx.Err()
}
