package dp

// Op is a CIGAR operation.
type Op byte

// The operations that turn the target into the query.
const (
	Equal      Op = '='
	Substitute Op = 'X'
	Insert     Op = 'I' // a letter only in the query
	Delete     Op = 'D' // a letter only in the target
)

// Run is Len repeats of one operation.
type Run struct {
	Len int32
	Op  Op
}

// Path is an alignment in the order that a traceback finds it: last run first.
type Path []Run

// Prepend puts count operations before those that the path already has.
func (p *Path) Prepend(op Op, count int) {
	if count == 0 {
		return
	}
	if last := len(*p) - 1; last >= 0 && (*p)[last].Op == op {
		(*p)[last].Len += int32(count)
		return
	}
	*p = append(*p, Run{int32(count), op})
}
