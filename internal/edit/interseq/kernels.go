package interseq

// portableWords is vectorWords without assembly.
const portableWords = 4

// passesPortable does one pass for each block of profile, of which there is at least one. The first
// crosses those columns from from to to-1 that the query has, and each next one lies passRows further
// right. The recurrence is written out in kernelgen/steps.
func passesPortable(profile []uint64, stride int, query []uint16, columns []uint64, from, to int, counter []uint64) {
	const words = portableWords
	for ; len(profile) > 0; profile, from, to = profile[stride:], from+passRows, to+passRows {
		last := min(to, len(query))
		first := min(max(from, 0), last)
		for word := range words {
			for row := 0; row < passRows; row += 2 {
				pv0, mv0, pv1, mv1 := crossTwoRows(profile[row*words:stride], query[first:last], columns[2*words*first:2*words*last], word)
				count(counter[word:], profile[row*words+word], pv0, mv0)
				count(counter[word:], profile[(row+1)*words+word], pv1, mv1)
			}
		}
	}
}

// crossTwoRows works on 64 lanes. Two rows are as many as fit in general registers.
func crossTwoRows(block []uint64, query []uint16, columns []uint64, word int) (pv0, mv0, pv1, mv1 uint64) {
	const words = portableWords
	pv0, pv1 = ^pv0, ^pv1
	word &= words - 1 // spares the bounds checks
	for i, plane := range query {
		at := int(plane) * passRows * words
		eq, h := (*[2 * words]uint64)(block[at:at+2*words]), (*[2 * words]uint64)(columns[2*words*i:2*words*(i+1)])
		notPh, mh := h[word], h[words+word]
		pv0, mv0, notPh, mh = cell(eq[word], pv0, mv0, notPh, mh)
		pv1, mv1, h[word], h[words+word] = cell(eq[words+word], pv1, mv1, notPh, mh)
	}
	return pv0, mv0, pv1, mv1
}

func cell(eq, pv, mv, notPh, mh uint64) (pvRight, mvRight, notPhBelow, mhBelow uint64) {
	xh, xv := eq|mh, eq|mv
	return mh | notPh&^xv, xv &^ notPh, (xh | pv) &^ mv, pv & xh
}

// count adds the vertical difference plus one to the counter in the live lanes.
func count(counter []uint64, live, pv, mv uint64) {
	one := live &^ (pv | mv)
	carry := live&pv | one&counter[0]
	counter[0] ^= one
	for at := portableWords; at < len(counter); at += portableWords {
		counter[at], carry = counter[at]^carry, counter[at]&carry
	}
}

// totalsPortable sets each lane's score to its counter plus base minus its length.
func totalsPortable(scores, lengths *[MaxLanes]int32, base int32, counter []uint64) {
	for lane := range 64 * portableWords {
		var sum int32
		for at := len(counter) - portableWords + lane/64; at >= 0; at -= portableWords {
			sum = 2*sum + int32(counter[at]>>(lane%64)&1)
		}
		scores[lane] = sum + base - lengths[lane]
	}
}

// walkLeftPortable takes the counter cell from the right end of at least one column to the left. It keeps in alive
// the lanes whose top bit is clear at the right end of some column, and returns the first and the last such column.
func walkLeftPortable(cell, columns []uint64, alive *LaneSet) (first, last int) {
	const words = portableWords
	first, last = len(columns), -1
	for word := range words {
		found := uint64(0)
		for column := len(columns)/(2*words) - 1; column >= 0; column-- {
			if within := alive[word] &^ cell[len(cell)-words+word]; within != 0 {
				found, first, last = found|within, min(first, column), max(last, column)
			}
			ph := ^columns[2*words*column+word]
			carry := ph | columns[2*words*column+words+word]
			for at := word; carry != 0 && at < len(cell); at += words {
				cell[at], carry = cell[at]^carry, carry&(cell[at]^ph)
			}
		}
		alive[word] = found
	}
	return first, last
}
