package seqcode

// ByEquality reports whether codes match only when they are equal.
func (p Pair) ByEquality() bool { return p.relation == Equal }

// UnequalBefore compares the eight codes that end just before the two positions. Unlike Differ it inlines.
func (p Pair) UnequalBefore(target, query int) uint64 {
	return eight(p.target, target-8) ^ eight(p.query, query-8)
}
