package align

import (
	"math"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// Similarity returns 1 − distance / worst, where worst is the distance that sequences of these
// lengths have with no letter in common: the longer length, the sum of the lengths for Indel, and
// the cost of the cheaper trivial alignment for Affine. In Infix, Prefix and Suffix mode, worst is
// the cost of matching nothing of the query. Two empty sequences have similarity 1.
//
// It is NaN in Local and Overlap mode. There, a Result's similarity is its score's share of
// what the whole of the shorter sequence could earn.
func (o *Options) Similarity(distance, targetLen, queryLen int) float64 {
	if o.Mode.Scored() {
		return math.NaN()
	}
	worst := o.worstDistance(targetLen, queryLen)
	if worst == 0 || distance == 0 {
		return 1
	}
	return float64(worst-distance) / float64(worst)
}

// MaxDistanceFor returns the largest distance whose Similarity is at least the given one, which is from 0 to 1.
func (o *Options) MaxDistanceFor(similarity float64, targetLen, queryLen int) int {
	limit := int((1-similarity)*float64(o.worstDistance(targetLen, queryLen))) + 1
	// Rounding must not set the limit apart from the similarity that is reported.
	for limit > 0 && o.Similarity(limit, targetLen, queryLen) < similarity {
		limit--
	}
	return limit
}

// similarityOf returns the similarity of an engine's answer.
func (o *Options) similarityOf(s *dp.Solution, targetLen, queryLen int) float64 {
	switch {
	case !o.Mode.Scored():
		return o.Similarity(s.Distance, targetLen, queryLen)
	case targetLen+queryLen == 0:
		return 1
	default:
		return float64(s.Score) / float64(max(o.costs().Match*min(targetLen, queryLen), 1))
	}
}

func (o *Options) worstDistance(targetLen, queryLen int) int {
	switch {
	case o.Metric == Affine:
		return o.costs().Trivial(dp.Mode(o.Mode), targetLen, queryLen)
	case o.Mode != Global:
		return queryLen
	case o.Metric == Indel:
		return targetLen + queryLen
	default:
		return max(targetLen, queryLen)
	}
}
