package hint

import (
	"bytes"
	"slices"

	"github.com/dnacmp/dnacmp/fasta"
)

// NameOrder notices two streams with the same names in another order: each name
// of the first pair that differs comes up later in the other stream. Its zero value is ready.
type NameOrder struct {
	// Target and Query are the first two names that differ.
	Target, Query []byte

	differed, sawTarget, sawQuery bool
}

// Add takes the next pair, and returns true for the one that shows the order to be another.
func (o *NameOrder) Add(target, query *fasta.Record) bool {
	switch {
	case o.sawTarget && o.sawQuery:
		return false
	case o.differed:
		o.sawTarget = o.sawTarget || isCalled(query, o.Target) && !isCalled(target, o.Target)
		o.sawQuery = o.sawQuery || isCalled(target, o.Query) && !isCalled(query, o.Query)
	case !bytes.Equal(target.Header, query.Header) && !bytes.Equal(target.Name(), query.Name()):
		o.differed, o.Target, o.Query = true, slices.Clone(target.Name()), slices.Clone(query.Name())
	}
	return o.sawTarget && o.sawQuery
}

func isCalled(record *fasta.Record, name []byte) bool {
	return bytes.HasPrefix(record.Header, name) && len(record.Name()) == len(name)
}
