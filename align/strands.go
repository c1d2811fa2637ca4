package align

import (
	"context"
	"slices"

	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// AppendReverseComplement appends the other strand of seq to dst, which must not overlap it. It keeps
// case, pairs U with A and each IUPAC code with its complement, and leaves any other byte as it is.
func AppendReverseComplement(dst, seq []byte) []byte {
	dst = slices.Grow(dst, len(seq))
	for _, letter := range slices.Backward(seq) {
		dst = append(dst, seqcode.Complement(letter))
	}
	return dst
}

// strandScratch is the memory for trying both strands.
type strandScratch struct {
	poll     anchor.Poll
	reverse  seqcode.Seq
	problems [2]dp.Problem // by Strand
	rival    dp.Solution
}

// solveBothStrands solves the likelier strand, and then asks only whether the other can beat it.
// The guess decides the cost, never the answer.
func (a *Aligner) solveBothStrands(ctx context.Context) (Strand, error) {
	p, best, scratch := &a.problem, &a.solution, &a.strands
	scratch.reverse.ReverseComplement(p.Rule, &p.Query)
	scratch.problems = [2]dp.Problem{*p, *p}
	scratch.problems[Reverse].Query = scratch.reverse

	winner, other := Forward, Reverse
	// A short query is cheap to guess wrong.
	meetings := min(16+p.Query.Len()/16, anchor.Thorough)
	if votes := scratch.poll.Count(p.Target.Codes(), p.Query.Codes(), scratch.reverse.Codes(), meetings); votes.Reverse > votes.Forward {
		winner, other = Reverse, Forward
	}
	first, second, scored := &scratch.problems[winner], &scratch.problems[other], a.options.Mode.Scored()
	if scored {
		// The limit is on the winner's penalty, which says nothing of who wins.
		first.Limit, second.Limit = dp.NoLimit, dp.NoLimit
	}
	if err := a.solve(ctx, first, best); err != nil {
		return winner, err
	}
	// The reverse strand loses a tie, so it has to be looked at only for a better result, or to report the tie.
	if second.Progress = nil; best.Found && !scored {
		if second.Limit = best.Distance; other == Reverse && (!p.Ties || best.Tied) {
			second.Limit--
		}
	}
	if rival := &scratch.rival; second.Limit >= 0 {
		if err := a.solve(ctx, second, rival); err != nil {
			return winner, err
		}
		lead := best.Distance - rival.Distance
		if scored {
			lead = rival.Score - best.Score
		}
		equal := best.Found && rival.Found && lead == 0
		if rival.Found && (!best.Found || lead > 0 || equal && other == Forward) {
			// Each keeps its own path's memory, so that a repeated call needs no more.
			own := best.Path[:0]
			*best, winner = *rival, other
			best.Path = own
			best.Path = append(best.Path, rival.Path...)
		}
		best.Tied = best.Tied || equal && p.Ties
	}
	best.Found = best.Found && best.Distance <= p.Limit
	if winner == Reverse {
		best.QueryStart, best.QueryEnd = p.Query.Len()-best.QueryEnd, p.Query.Len()-best.QueryStart
	}
	return winner, nil
}
