package block

import (
	"context"
	"math/bits"

	"github.com/dnacmp/dnacmp/internal/affine"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/anchor"
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// longGap is the length from which an indel is placed whole before its flanks are aligned. Affine
	// costs alone would cut it wherever a few letters of a flank match inside it by chance.
	longGap = 40
	// shortStretch is the most letters between two anchors that are aligned without first asking whether they align.
	shortStretch = 256
	// shortestInversion is the length from which a stretch that equals its reference's other strand is no chance.
	shortestInversion = 8
	engineMemory      = 24 << 20
)

// filler aligns what lies between and beside the anchors of a chain. It keeps its scratch memory between chains.
type filler struct {
	pair
	costs    scoring.Costs
	engine   dp.Engine
	problem  dp.Problem
	solution dp.Solution

	extender    extender
	left, right extension

	// pieces is the alignment so far, cut where a stretch does not align.
	pieces [][]segment
}

func newFiller(costs scoring.Costs) *filler {
	return &filler{
		costs: costs, engine: affine.New(costs),
		problem: dp.Problem{Rule: seqcode.IUPAC, Mode: dp.Global, Limit: dp.NoLimit, Trace: true, Memory: engineMemory, Threads: 1},
	}
}

// point is a position in both sequences.
type point struct{ ref, query int }

func startOf(m anchor.Match) point { return point{int(m.Target), int(m.Query)} }
func endOf(m anchor.Match) point   { return point{m.TargetEnd(), m.QueryEnd()} }

// dropDetours removes each short match that the chain needs an indel to reach and another to leave.
// Such a match may be a neighbouring unit of a repeat, and the engine can decide.
func dropDetours(matches []anchor.Match) []anchor.Match {
	const longestDetour = 64
	isShort := func(shift int) bool { return shift != 0 && max(shift, -shift) < longGap }
	kept := matches[:1]
	for i := 1; i < len(matches); i++ {
		before, m := kept[len(kept)-1], matches[i]
		if i+1 < len(matches) && m.Len <= longestDetour && int(matches[i+1].Query)-before.QueryEnd() <= shortStretch {
			if in, out := m.Diagonal()-before.Diagonal(), matches[i+1].Diagonal()-m.Diagonal(); isShort(in) && isShort(out) && max(in+out, -in-out) < longGap {
				continue
			}
		}
		kept = append(kept, m)
	}
	return kept
}

// fill aligns the matches of a chain from first to last-1, each with what follows it, and the chain's start if first is 0.
func (f *filler) fill(ctx context.Context, p pair, matches []anchor.Match, first, last int) (pieces [][]segment, err error) {
	f.pair, f.pieces = p, [][]segment{nil}
	// Far from its anchors a chain is most likely in a repeat array, where many others would be extended too.
	reach := min(256+2*(matches[len(matches)-1].QueryEnd()-int(matches[0].Query)), 4096)
	if first == 0 {
		err = f.extendStart(ctx, startOf(matches[0]), reach)
	}
	for i := first; i < last && err == nil; i++ {
		m := matches[i]
		f.add(startOf(m), int(m.Len))
		if i+1 < len(matches) {
			err = f.between(ctx, endOf(m), startOf(matches[i+1]))
		} else {
			err = f.extendEnd(ctx, endOf(m), reach)
		}
	}
	pieces, f.pair, f.pieces = f.pieces, pair{}, nil
	return pieces, err
}

func (f *filler) add(from point, columns int) {
	piece := &f.pieces[len(f.pieces)-1]
	*piece = appendSegment(*piece, segment{from.ref, from.query, columns})
}

func (f *filler) letters(from, to point) (ref, query []byte) {
	return f.ref[from.ref:to.ref], f.query[from.query:to.query]
}

func (f *filler) extendStart(ctx context.Context, to point, reach int) error {
	from := point{max(to.ref-reach, f.record.Start), max(to.query-reach, 0)}
	ref, query := f.letters(from, to)
	f.extender.backward(&f.left, ref, query)
	if from != (point{f.record.Start, 0}) || !f.left.nearlyReachesCorner() {
		refs, queries := f.left.end()
		from = point{to.ref - refs, to.query - queries}
	}
	return f.align(ctx, from, to)
}

func (f *filler) extendEnd(ctx context.Context, from point, reach int) error {
	to := point{min(from.ref+reach, f.record.End), min(from.query+reach, len(f.query))}
	ref, query := f.letters(from, to)
	f.extender.forward(&f.right, ref, query)
	if to != (point{f.record.End, len(f.query)}) || !f.right.nearlyReachesCorner() {
		refs, queries := f.right.end()
		to = point{from.ref + refs, from.query + queries}
	}
	return f.align(ctx, from, to)
}

func (x *extension) nearlyReachesCorner() bool {
	return x.corner-int(x.rows[x.best].score) >= leastAtBothEnds
}

// between aligns the stretch between two anchors, or else as much as aligns at either end of it.
func (f *filler) between(ctx context.Context, from, to point) error {
	ref, query := f.letters(from, to)
	shorter, longer := min(len(ref), len(query)), max(len(ref), len(query))
	switch {
	case shorter == 0:
		return nil
	case f.needsNoGap(ref, query):
		f.add(from, shorter)
		return nil
	case inverted(ref, query):
		f.pieces = append(f.pieces, nil)
		return nil
	case longer <= shortStretch && longer-shorter < longGap:
		return f.align(ctx, from, to)
	}
	// The rows are the shorter sequence, all of whose letters lie on one side of a long gap or the other.
	rows, columns, oriented := ref, query, func(row, column int) point { return point{row, column} }
	if len(query) < len(ref) {
		rows, columns, oriented = query, ref, func(row, column int) point { return point{column, row} }
	}
	f.extender.forward(&f.left, rows, columns)
	if f.left.corner > unreached && longer-shorter < longGap {
		return f.align(ctx, from, to)
	}
	f.extender.backward(&f.right, rows, columns)
	leftRows, joined := meet(&f.left, &f.right, len(rows))
	rightRows := len(rows) - leftRows
	if !joined {
		leftRows, rightRows = f.left.best, f.right.best
	}
	leftColumns, rightColumns := int(f.left.rows[leftRows].column), int(f.right.rows[rightRows].column)
	if joined && len(columns)-leftColumns-rightColumns < longGap {
		return f.align(ctx, from, to)
	}
	left, right := oriented(leftRows, leftColumns), oriented(rightRows, rightColumns)
	if err := f.align(ctx, from, point{from.ref + left.ref, from.query + left.query}); err != nil {
		return err
	}
	if !joined {
		f.pieces = append(f.pieces, nil)
	}
	return f.align(ctx, point{to.ref - right.ref, to.query - right.query}, to)
}

// meet returns the row at which two extensions from opposite ends score most together, if both reach one.
func meet(left, right *extension, rows int) (row int, ok bool) {
	best := int32(unreached)
	for i := max(rows-len(right.rows)+1, 0); i < len(left.rows); i++ {
		if score := left.rows[i].score + right.rows[rows-i].score; score > best {
			best, row, ok = score, i, true
		}
	}
	return row, ok
}

// needsNoGap reports whether two stretches have one length, and mismatches that cost no more than the two gaps of any other path.
func (f *filler) needsNoGap(ref, query []byte) bool {
	if len(ref) != len(query) {
		return false
	}
	allowed := 2 * f.costs.Gap(1)
	for i, letter := range ref {
		if letter != query[i] && !anchor.Unknown(letter) && !anchor.Unknown(query[i]) {
			if allowed -= f.costs.Mismatch; allowed < 0 {
				return false
			}
		}
	}
	return true
}

// inverted finds an inversion that is too short for a block of its own, and too short for its score to fall far.
func inverted(ref, query []byte) bool {
	if len(ref) != len(query) || len(ref) < shortestInversion {
		return false
	}
	mismatches, seen := 0, uint(0)
	for i, letter := range ref {
		if seqcode.Complement(letter) != query[len(query)-1-i] {
			return false
		}
		if seen |= 1 << letterIndex(letter); letter != query[i] {
			mismatches++
		}
	}
	// Two SNPs can invert a palindrome, and a shift by one base a run of AT.
	return mismatches > 4 && bits.OnesCount(seen) > 2
}

// align adds the optimal alignment of a stretch under the user's costs. An unknown letter matches any other.
func (f *filler) align(ctx context.Context, from, to point) error {
	ref, query := f.letters(from, to)
	if len(ref) == 0 || len(query) == 0 {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	p, s := &f.problem, &f.solution
	p.Target.Encode(p.Rule, ref)
	p.Query.Encode(p.Rule, query)
	p.Relation = p.Rule.Relation(p.Target.Letters, p.Query.Letters)
	s.Reset(p)
	if err := f.engine.Solve(ctx, p, s); err != nil {
		return err
	}
	for i := len(s.Path) - 1; i >= 0; i-- {
		step := Step{int32(from.ref), int32(from.query), s.Path[i].Len, s.Path[i].Op}
		if !step.IsGap() {
			f.add(from, int(step.Len))
		}
		from = point{step.RefEnd(), step.QueryEnd()}
	}
	return nil
}
