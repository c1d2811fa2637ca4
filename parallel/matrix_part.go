package parallel

import "errors"

// part returns the rectangle of some records of a triangle, or for nil targets the triangle of the queries.
// It has the same cutoffs, but computes no value beyond what those need.
func (m *Matrix) part(queries, targets []int32) *Matrix {
	pick := func(records []int32) []Sequence {
		sequences := make([]Sequence, len(records))
		for i, record := range records {
			sequences[i] = m.queries[record]
		}
		return sequences
	}
	p := &Matrix{Threads: m.Threads, MaxMemory: m.MaxMemory, queries: pick(queries)}
	p.layout = Layout{Measure: m.layout.Measure, Queries: labels(p.queries), Against: targets != nil}
	p.layout.Value, p.targets, p.layout.Targets = Distance, p.queries, p.layout.Queries
	if targets != nil {
		p.targets = pick(targets)
		p.layout.Targets = labels(p.targets)
	}
	return p
}

// locateInPart turns the indexes in an error from those of a part into those of the whole.
func locateInPart(err error, queries, targets []int32) error {
	if fault, ok := errors.AsType[*MatrixError](err); ok {
		if fault.Query >= 0 {
			fault.Query = int(queries[fault.Query])
		}
		if fault.Target >= 0 {
			fault.Target = int(targets[fault.Target])
		}
	}
	return err
}
