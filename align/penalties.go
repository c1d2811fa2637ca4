package align

// Penalties are the costs of the Affine metric. A gap of n letters costs GapOpen + n*GapExtend.
type Penalties struct {
	Mismatch, GapOpen, GapExtend int
	// MatchScore is what a match earns in Local and Overlap mode. Elsewhere a match is free.
	MatchScore int
}

// DefaultPenalties returns mismatch 4, gap open 6, gap extend 2 and match score 2.
func DefaultPenalties() Penalties {
	return Penalties{Mismatch: 4, GapOpen: 6, GapExtend: 2, MatchScore: 2}
}
