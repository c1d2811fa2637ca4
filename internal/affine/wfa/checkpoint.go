package wfa

import "slices"

// checkpoint is all that later fronts need of those up to one cost, over the span of that cost:
// the best rows of the last pair.history fronts, and the gap rows of the last Extend.
type checkpoint struct {
	cost, lo, hi int
	points       []int32
}

// origin is the checkpoint before the first front.
var origin = checkpoint{cost: -1}

func (p *pair) checkpointSize(diagonals int) int { return (p.history + 2*p.costs.Extend) * diagonals }

// prepare makes room for the checkpoint of a cost.
func (c *checkpoint) prepare(p *pair, g goal, cost int) {
	c.cost = cost
	c.lo, c.hi = p.span(g, cost)
	size := p.checkpointSize(c.hi - c.lo + 1)
	c.points = slices.Grow(c.points[:0], size)[:size]
}

// eachRow calls visit with the rows of diagonals lo to hi in each part of a checkpoint, and with
// those of them that the table has, which start at offset.
func (t *table) eachRow(c *checkpoint, lo, hi int, visit func(saved, live []int32, offset int)) {
	points := c.points
	for age := range min(t.history, c.cost+1) {
		f := t.at(c.cost - age)
		origins := []int{f.best, f.insert, f.remove}
		if age >= t.costs.Extend {
			origins = origins[:1]
		}
		for _, origin := range origins {
			var live []int32
			from, to := max(lo, f.lo), min(hi, f.hi)
			if from <= to {
				live = t.points[origin+from : origin+to+1]
			}
			visit(points[lo-c.lo:hi-c.lo+1], live, min(from, hi)-lo)
			points = points[c.hi-c.lo+1:]
		}
	}
}

// save writes the goal's diagonals to the checkpoint of the last front.
func (t *table) save(c *checkpoint) {
	t.eachRow(c, t.goal.lo, t.goal.hi, func(saved, live []int32, offset int) {
		end := offset + copy(saved[offset:], live)
		for _, outside := range [...][]int32{saved[:offset], saved[end:]} {
			for i := range outside {
				outside[i] = unreached
			}
		}
	})
}

// restore starts the table from a checkpoint, toward a goal that lies within the one it was made for.
func (t *table) restore(p *pair, c *checkpoint, g goal, keepAll bool) {
	t.reset(p, g, max(c.cost-p.history+1, 0), keepAll)
	for t.cost() < c.cost {
		f := t.add()
		t.clear(f.best+f.lo, t.used-f.best-f.lo-8)
	}
	t.eachRow(c, c.lo, c.hi, func(saved, live []int32, offset int) { copy(live, saved[offset:]) })
}

// checkpoints are those that one pass keeps for the traceback, by rising cost.
type checkpoints struct {
	kept   []checkpoint
	points []int32
}

// reset starts the list with a checkpoint that outlives it, and makes room for so many points of others.
func (l *checkpoints) reset(first checkpoint, points int) {
	l.kept, l.points = append(l.kept[:0], first), slices.Grow(l.points[:0], points)
}

func (l *checkpoints) keep(c checkpoint) {
	l.points = append(l.points, c.points...)
	c.points = l.points[len(l.points)-len(c.points):]
	l.kept = append(l.kept, c)
}
