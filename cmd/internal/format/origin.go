package format

import "github.com/dnacmp/dnacmp/align"

// position returns a 1-based position, which may have passed the end of a circle, as it is on the circle.
// A search's site is short, and counts on.
func (o *Options) position(position, length int) int {
	if o.Circular && !o.Sites && position > length && length > 0 {
		return (position-1)%length + 1
	}
	return position
}

// appendSplit appends a line for each part of the row between two crossings of the target's origin.
func appendSplit(dst []byte, row *Row, appendLine func([]byte, *Row) []byte) []byte {
	if row.TargetEnd <= row.targetLen() {
		return appendLine(dst, row)
	}
	part, rest := *row, *row.Alignment
	for rest.TargetEnd > row.targetLen() {
		head := cutAt(&rest, row.targetLen())
		part.Alignment = &head
		dst = appendLine(dst, &part)
		if row.Target.Seq == nil {
			part.TargetPart = part.TargetPart[head.TargetEnd-head.TargetStart:]
		}
	}
	part.Alignment = &rest
	return appendLine(dst, &part)
}

// cutAt returns the part of rest before the origin, and leaves in rest the part after it, which then starts at 0.
// Both keep the Result of the whole.
func cutAt(rest *align.Alignment, origin int) (head align.Alignment) {
	head = *rest
	head.CIGAR, head.TargetEnd = nil, origin
	runs, queryLetters := append(align.CIGAR(nil), rest.CIGAR...), 0
	for room := origin - rest.TargetStart; room > 0; {
		run := runs[0]
		if run.Op != align.OpInsert {
			run.Len = min(run.Len, int32(room))
		}
		inTarget, inQuery := span(run)
		head.CIGAR, room, queryLetters = append(head.CIGAR, run), room-inTarget, queryLetters+inQuery
		if runs[0].Len -= run.Len; runs[0].Len == 0 {
			runs = runs[1:]
		}
	}
	rest.CIGAR, rest.TargetStart, rest.TargetEnd = runs, 0, rest.TargetEnd-origin
	if rest.Strand == align.Reverse {
		rest.QueryEnd -= queryLetters
		head.QueryStart = rest.QueryEnd
	} else {
		rest.QueryStart += queryLetters
		head.QueryEnd = rest.QueryStart
	}
	return head
}
