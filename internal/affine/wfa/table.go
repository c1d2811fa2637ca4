package wfa

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/affine/scoring"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

const (
	// Longest is the longest sequence, and the highest cost, that leaves room in 32 bits to count past it.
	Longest   = 1 << 29
	unreached = -2 * Longest
	// pointBytes is the memory that one diagonal of one front takes.
	pointBytes = 3 * 4
)

// pair is what all fronts of a search have in common.
type pair struct {
	costs         scoring.Costs
	seqs          seqcode.Pair
	rows, columns int
	// history is the number of fronts before it that a front is computed from.
	history int
	// margin is how far those are read beyond their own diagonals.
	margin int
}

// goal is a range of diagonals to reach within a cost. Diagonal k has the cells with column − row = k.
type goal struct{ lo, hi, cost int }

// goalAt returns the goal of one cell. Two diagonals to spare on each side keep rounding
// from leaving a span empty, and let a checkpoint hold all its fronts over a single span.
func goalAt(row, column, cost int) goal { return goal{column - row - 2, column - row + 2, cost} }

// span returns the diagonals that a cost can reach, and from which the rest can still pay for the gap to the goal.
func (p *pair) span(g goal, cost int) (lo, hi int) {
	out, back := max(cost-p.costs.Open, 0)/p.costs.Extend, (g.cost-cost)/p.costs.Extend
	return max(-out, -p.rows, g.lo-back), min(out, p.columns, g.hi+back)
}

// widest bounds the number of diagonals in the spans from a cost on.
func (p *pair) widest(g goal, from int) int {
	extend := p.costs.Extend
	return 1 + min(p.rows+p.columns, g.cost/extend+min(-g.lo, g.hi), g.hi-g.lo+2*((g.cost-from)/extend))
}

// points estimates the number of diagonals in all spans after a cost.
func (p *pair) points(g goal, from int) float64 {
	const samples = 4
	sum, stride := 0.0, float64(g.cost-from)/samples
	for i := range samples {
		lo, hi := p.span(g, from+1+int(stride*(float64(i)+0.5)))
		sum += float64(max(hi-lo+1, 0) + 2*p.margin)
	}
	return sum * stride
}

// front has, for each diagonal from lo to hi, the furthest row within one cost: of any path, of one
// that ends in an insertion, and of one that ends in a deletion. Each field is the index of diagonal 0
// in the table's points.
type front struct{ lo, hi, best, insert, remove int }

// table computes one front after another.
type table struct {
	*pair
	goal goal
	// fronts[i] has the cost first+i.
	fronts []front
	first  int
	// blank stands for the fronts of negative cost.
	blank front
	// points holds the fronts, with unreached diagonals around each. The next goes at used,
	// which returns to the start at wrap, where only the last few are kept.
	points     []int32
	used, wrap int
	// computed counts points, for budgets and tests.
	computed int
}

// reset leaves the table without fronts. The next has the cost first.
// Unless keepAll is set, the table holds only as many as it needs to go on.
func (t *table) reset(p *pair, g goal, first int, keepAll bool) {
	t.pair, t.goal, t.first, t.fronts = p, g, first, t.fronts[:0]
	t.blank = front{0, -1, p.margin, p.margin, p.margin}
	t.used, t.wrap = t.blankSize(), 0
	if !keepAll {
		t.wrap = t.used + (p.history+2)*t.frontSize(p.widest(g, first))
	}
	t.reserve(max(t.used, t.wrap))
	t.clear(0, t.used)
}

func (t *table) blankSize() int { return 2*t.margin + 1 + overrun }

// frontSize returns the room for a front. The kernel's overrun falls in the margins.
func (p *pair) frontSize(diagonals int) int { return 3*diagonals + 2*p.margin + 4*overrun }

// reserve makes room for so many points, and for the overrun of a reader or of clear.
func (t *table) reserve(count int) {
	if count += 2 * overrun; count > len(t.points) {
		t.points = slices.Grow(t.points, max(count-len(t.points), len(t.points)))
		t.points = t.points[:cap(t.points)]
	}
}

// clear marks at least count points as unreached, and at most seven more.
func (t *table) clear(from, count int) {
	const u = unreached
	for i := from; i < from+count; i += 8 {
		*(*[8]int32)(t.points[i:]) = [8]int32{u, u, u, u, u, u, u, u}
	}
}

// cost returns the cost of the last front.
func (t *table) cost() int { return t.first + len(t.fronts) - 1 }

func (t *table) at(cost int) *front {
	if cost < 0 {
		return &t.blank
	}
	return &t.fronts[cost-t.first]
}

// add appends a front with an unreached margin before it, and leaves the rest to the caller.
func (t *table) add() *front {
	lo, hi := t.span(t.goal, t.cost()+1)
	count := hi - lo + 1
	size := t.frontSize(count)
	if t.wrap > 0 && t.used+size > t.wrap {
		t.used = t.blankSize()
	}
	t.reserve(t.used + size)
	t.clear(t.used, t.margin)
	best := t.used + t.margin - lo
	insert := best + count + t.margin + 2*overrun
	t.fronts, t.used = append(t.fronts, front{lo, hi, best, insert, insert + count + overrun}), t.used+size
	return &t.fronts[len(t.fronts)-1]
}

// advance computes the next front.
func (t *table) advance() {
	f, c := t.add(), &t.costs
	cost, lo, count := t.cost(), f.lo, f.hi-f.lo+1
	extended := t.at(cost - c.Extend)
	w := wave{
		best: f.best + lo, insert: f.insert + lo, remove: f.remove + lo,
		cheaper: t.at(cost-1).best + lo, mismatched: t.at(cost-c.Mismatch).best + lo, opened: t.at(cost-c.Open-c.Extend).best + lo,
		inserted: extended.insert + lo, removed: extended.remove + lo, count: count,
	}
	w.compute(t.points)
	t.extend(t.points[w.best:][:count], lo)
	// The gap fronts are read at most two diagonals beyond their ends.
	t.clear(w.best+count, t.margin)
	for _, at := range [...]int{w.insert - 2, w.insert + count, w.remove - 2, w.remove + count} {
		*(*[2]int32)(t.points[at:]) = [2]int32{unreached, unreached}
	}
	t.computed += count
}

// has reports whether the part of a front that starts at origin gets as far as a cell.
func (t *table) has(f *front, origin, row, column int) bool {
	diagonal := column - row
	return f.lo <= diagonal && diagonal <= f.hi && int(t.points[origin+diagonal]) >= row
}

// reaches reports whether a cell costs at most cost. Costs never fall along a diagonal.
func (t *table) reaches(cost, row, column int) bool {
	f := t.at(cost)
	return t.has(f, f.best, row, column)
}

// reachedEnd reports whether the last front has the end of both sequences.
func (t *table) reachedEnd() bool { return t.reaches(t.cost(), t.rows, t.columns) }

// furthest returns the last row of the last front.
func (t *table) furthest() int {
	f := t.at(t.cost())
	return int(slices.Max(t.points[f.best+f.lo : f.best+f.hi+1]))
}
