package align

import "github.com/dnacmp/dnacmp/align/internal/pair"

// Similarity returns 1 − distance / worst, where worst is the distance that sequences of these
// lengths have with no letter in common: the longer length, the sum of the lengths for Indel, and
// the cost of the cheaper trivial alignment for Affine. In Infix, Prefix and Suffix mode, worst is
// the cost of matching nothing of the query. Two empty sequences have similarity 1.
//
// In Local and Overlap mode, pass the score in place of the distance. The result is its share of
// the score that the whole of the shorter sequence could earn.
func (o *Options) Similarity(distance, targetLen, queryLen int) float64 {
	if o.Mode.Scored() && targetLen+queryLen > 0 {
		return float64(distance) / float64(max(o.costs().Match*min(targetLen, queryLen), 1))
	}
	worst := o.worstDistance(targetLen, queryLen)
	if worst == 0 || distance == 0 {
		return 1
	}
	return float64(worst-distance) / float64(worst)
}

// similarityOf is Similarity for an engine's answer.
func (o *Options) similarityOf(s *pair.Solution, targetLen, queryLen int) float64 {
	if o.Mode.Scored() {
		return o.Similarity(s.Score, targetLen, queryLen)
	}
	return o.Similarity(s.Distance, targetLen, queryLen)
}

func (o *Options) worstDistance(targetLen, queryLen int) int {
	switch {
	case o.Metric == Affine:
		return o.costs().Trivial(pair.Mode(o.Mode), targetLen, queryLen)
	case o.Mode != Global:
		return queryLen
	case o.Metric == Indel:
		return targetLen + queryLen
	default:
		return max(targetLen, queryLen)
	}
}
