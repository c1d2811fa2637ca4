package align

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/decimal"
	"github.com/dnacmp/dnacmp/internal/dp"
)

// Op is a CIGAR operation, as SAM defines it.
type Op byte

// The operations that turn the target into the query.
const (
	OpMatch    Op = '='
	OpMismatch Op = 'X'
	OpInsert   Op = 'I' // a letter only in the query
	OpDelete   Op = 'D' // a letter only in the target
)

// Run is Len repeats of one operation.
type Run struct {
	Len int32
	Op  Op
}

// CIGAR is an alignment along the target's forward strand.
type CIGAR []Run

// String returns the CIGAR as SAM writes it, and "*" when it is empty.
func (c CIGAR) String() string { return string(c.Append(nil)) }

// Append adds the text of String to dst, whose spare capacity it may use as scratch space.
func (c CIGAR) Append(dst []byte) []byte {
	if len(c) == 0 {
		return append(dst, '*')
	}
	dst = slices.Grow(dst, 5*len(c)/2) // about what a long one takes
	for _, run := range c {
		if decimal.Fits(dst, int(run.Len)) {
			dst = decimal.AppendSmall(dst, int(run.Len), byte(run.Op))
		} else {
			dst = decimal.Append(dst, int(run.Len), byte(run.Op))
		}
	}
	return dst
}

// Count returns the number of columns that hold op.
func (c CIGAR) Count(op Op) int {
	count := 0
	for _, run := range c {
		length := int(run.Len)
		if run.Op != op {
			length = 0 // in this form the choice needs no branch
		}
		count += length
	}
	return count
}

// Columns returns the length of the alignment.
func (c CIGAR) Columns() int {
	columns := 0
	for _, run := range c {
		columns += int(run.Len)
	}
	return columns
}

// appendPath appends a path's runs in forward order.
func appendPath(c CIGAR, path dp.Path) CIGAR {
	c = slices.Grow(c, len(path))[:len(c)+len(path)]
	for i, run := range path {
		c[len(c)-1-i] = Run{run.Len, Op(run.Op)}
	}
	return c
}
