package dp

// FreeStart reports whether the whole query may start anywhere in the target.
func (m Mode) FreeStart() bool { return m == Infix || m == Suffix }

// FreeEnd reports whether the whole query may end anywhere in the target.
func (m Mode) FreeEnd() bool { return m == Infix || m == Prefix }

// DistanceRange returns the bounds that the lengths put on a distance where each edit costs 1.
func (p *Problem) DistanceRange() (least, most int) {
	rows, columns := p.Query.Len(), p.Target.Len()
	if p.Mode == Global {
		return max(rows-columns, columns-rows), max(rows, columns)
	}
	return max(rows-columns, 0), rows
}
