package align

import (
	"cmp"
	"fmt"

	"github.com/dnacmp/dnacmp/internal/affine"
	"github.com/dnacmp/dnacmp/internal/affine/scoring"
)

// Penalties are the costs of the Affine metric. A gap of n letters costs GapOpen + n*GapExtend.
// GapOpen may be 0, the others are at least 1, and none is above a million.
type Penalties struct {
	Mismatch, GapOpen, GapExtend int
	// MatchScore is what a match earns in Local and Overlap mode. Elsewhere a match is free, and it is ignored.
	MatchScore int
}

// DefaultPenalties returns mismatch 4, gap open 6, gap extend 2 and match score 2.
func DefaultPenalties() Penalties {
	return Penalties{Mismatch: 4, GapOpen: 6, GapExtend: 2, MatchScore: 2}
}

// costs returns the penalties that apply in the options' mode.
func (o *Options) costs() scoring.Costs {
	p := cmp.Or(o.Penalties, DefaultPenalties())
	if !o.Mode.Scored() {
		p.MatchScore = 0
	}
	return scoring.Costs{Match: p.MatchScore, Mismatch: p.Mismatch, Open: p.GapOpen, Extend: p.GapExtend}
}

func (o *Options) validatePenalties() error {
	if !o.metric().Penalties {
		if o.Penalties != (Penalties{}) {
			return fmt.Errorf("penalties need the affine metric: under %v every edit costs 1", o.Metric)
		}
		return nil
	}
	const signs = "penalties are costs, written without a minus sign"
	c := o.costs()
	err := cmp.Or(
		checkCost("mismatch penalty", c.Mismatch, 1, signs+", and at 0 all letters would be equal"),
		checkCost("gap open penalty", c.Open, 0, signs),
		checkCost("gap extend penalty", c.Extend, 1, signs+", and at 0 a gap's length would not count"),
	)
	if err == nil && o.Mode.Scored() {
		return checkCost("match score", c.Match, 1, "otherwise the empty alignment always wins")
	}
	return err
}

func checkCost(name string, value, least int, why string) error {
	switch {
	case value < least:
		return fmt.Errorf("the %s is %d, and must be at least %d: %s", name, value, least, why)
	case value > affine.LargestCost:
		return fmt.Errorf("the %s is %d, and can be at most %d", name, value, affine.LargestCost)
	}
	return nil
}
