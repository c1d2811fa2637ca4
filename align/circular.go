package align

import (
	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/edit/rotation"
)

// circularEngine returns an engine for circular targets that is built on the metric's ordinary one.
func (o *Options) circularEngine(linear dp.Engine) dp.Engine {
	// A best alignment deletes no more than it could gain: the cost of leaving the query unmatched, or its whole score.
	span := 2
	if o.metric().Penalties {
		c := o.costs()
		span += (c.Open + c.Match) / c.Extend
	}
	return &rotation.Engine{Metric: rotation.Metric{
		Linear: linear, Levenshtein: o.Metric == Levenshtein, Traces: o.metric().CIGAR,
		SkipsLetters: o.Metric == SNP, SpanPerLetter: span,
	}}
}
