package align

// Similarity returns 1 − distance / worst, where worst is the distance that sequences of these
// lengths have with no letter in common: the longer length, the sum of the lengths for Indel, and
// the cost of the cheaper trivial alignment for Affine. In Infix, Prefix and Suffix mode, worst is
// the cost of matching nothing of the query. Two empty sequences have similarity 1.
func (o *Options) Similarity(distance, targetLen, queryLen int) float64 {
	worst := o.worstDistance(targetLen, queryLen)
	if worst == 0 {
		return 1
	}
	return float64(worst-distance) / float64(worst)
}

func (o *Options) worstDistance(targetLen, queryLen int) int {
	switch {
	case o.Mode != Global:
		return queryLen
	case o.Metric == Indel:
		return targetLen + queryLen
	default:
		return max(targetLen, queryLen)
	}
}
