// Package scoring has the cost model that the affine engines share.
package scoring

import "github.com/dnacmp/dnacmp/internal/dp"

// Costs price an alignment: a match takes Match off its cost, and a gap of n letters adds
// Open + n*Extend. A score is a cost with its sign changed.
type Costs struct{ Match, Mismatch, Open, Extend int }

// Gap returns the cost of one gap, which may be empty.
func (c Costs) Gap(length int) int {
	if length == 0 {
		return 0
	}
	return c.Open + length*c.Extend
}

// Trivial returns the cost of the cheaper alignment that needs no match: all mismatches and one
// gap, or two gaps. Outside global mode, the target's letters may be left out for nothing.
func (c Costs) Trivial(mode dp.Mode, targetLen, queryLen int) int {
	shorter, longer := min(targetLen, queryLen), max(targetLen, queryLen)
	if mode != dp.Global {
		targetLen, longer = 0, queryLen
	}
	return min(shorter*c.Mismatch+c.Gap(longer-shorter), c.Gap(targetLen)+c.Gap(queryLen))
}

// Penalty returns what the mismatches and gaps of a path cost.
func (c Costs) Penalty(path dp.Path) int {
	penalty := 0
	for _, run := range path {
		switch run.Op {
		case dp.Substitute:
			penalty += int(run.Len) * c.Mismatch
		case dp.Insert, dp.Delete:
			penalty += c.Gap(int(run.Len))
		case dp.Equal:
		}
	}
	return penalty
}

// Reduce divides the costs by their greatest common divisor, the unit. That changes no path,
// and means fewer wavefronts and narrower lanes.
func (c Costs) Reduce() (reduced Costs, unit int) {
	for _, cost := range []int{c.Match, c.Mismatch, c.Open, c.Extend} {
		for cost != 0 {
			unit, cost = cost, unit%cost
		}
	}
	return Costs{c.Match / unit, c.Mismatch / unit, c.Open / unit, c.Extend / unit}, unit
}
