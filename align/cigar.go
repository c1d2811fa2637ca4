package align

import (
	"strconv"

	"github.com/dnacmp/dnacmp/align/internal/pair"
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

// Append adds the text of String to dst.
func (c CIGAR) Append(dst []byte) []byte {
	if len(c) == 0 {
		return append(dst, '*')
	}
	for _, run := range c {
		switch n := uint32(run.Len); {
		case n < 10:
			dst = append(dst, '0'+byte(n), byte(run.Op))
		case n < 100:
			dst = append(dst, '0'+byte(n/10), '0'+byte(n%10), byte(run.Op))
		default:
			dst = append(strconv.AppendInt(dst, int64(run.Len), 10), byte(run.Op))
		}
	}
	return dst
}

// Count returns the number of columns that hold op.
func (c CIGAR) Count(op Op) int {
	count := 0
	for _, run := range c {
		if run.Op == op {
			count += int(run.Len)
		}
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

// Identity returns the share of columns that match, and 1 when there are none.
func (c CIGAR) Identity() float64 {
	if len(c) == 0 {
		return 1
	}
	return float64(c.Count(OpMatch)) / float64(c.Columns())
}

// cigarBlock is the memory that returned CIGARs are cut from.
type cigarBlock struct{ spare CIGAR }

// export copies a path out in forward order. Short CIGARs share a block, which saves an allocation a pair.
func (b *cigarBlock) export(path pair.Path) CIGAR {
	const blockRuns = 256
	if len(path) > len(b.spare) {
		b.spare = make(CIGAR, max(len(path), blockRuns))
	}
	cigar := b.spare[:len(path):len(path)]
	b.spare = b.spare[len(path):]
	return cigar.fill(path)
}

// fill sets c, which is as long as path, to its runs in forward order.
func (c CIGAR) fill(path pair.Path) CIGAR {
	for i, run := range path {
		c[len(c)-1-i] = Run{run.Len, Op(run.Op)}
	}
	return c
}
