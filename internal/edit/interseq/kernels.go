package interseq

// passesPortable does one pass for each block of profile, of which there is at least one. The first
// crosses those columns from from to to-1 that the query has, and each next one lies passRows further
// right. The counter has at least two bits. The recurrence is written above the kernel's generator.
func passesPortable(profile []vector, stride int, query []uint16, columns []column, from, to int, counter []vector) {
	for ; len(profile) > 0; profile, from, to = profile[stride:], from+passRows, to+passRows {
		last := min(to, len(query))
		first := min(max(from, 0), last)
		for word := range len(vector{}) {
			for row := 0; row < passRows; row += 2 {
				pv0, mv0, pv1, mv1 := crossTwoRows(profile[row:stride], query[first:last], columns[first:last], word)
				count(counter, word, profile[row][word], pv0, mv0)
				count(counter, word, profile[row+1][word], pv1, mv1)
			}
		}
	}
}

// crossTwoRows works on 64 lanes. Two rows are as many as fit in general registers.
func crossTwoRows(block []vector, query []uint16, columns []column, word int) (pv0, mv0, pv1, mv1 uint64) {
	pv0, pv1 = ^pv0, ^pv1
	word &= len(vector{}) - 1 // spares the bounds checks
	columns = columns[:len(query)]
	for i, offset := range query {
		eq, h := (*[2]vector)(block[offset/vectorBytes:]), &columns[i]
		notPh, mh := h[0][word], h[1][word]
		pv0, mv0, notPh, mh = cell(eq[0][word], pv0, mv0, notPh, mh)
		pv1, mv1, h[0][word], h[1][word] = cell(eq[1][word], pv1, mv1, notPh, mh)
	}
	return pv0, mv0, pv1, mv1
}

func cell(eq, pv, mv, notPh, mh uint64) (pvRight, mvRight, notPhBelow, mhBelow uint64) {
	xh, xv := eq|mh, eq|mv
	return mh | notPh&^xv, xv &^ notPh, (xh | pv) &^ mv, pv & xh
}

// count adds the vertical difference plus one to the counter in the live lanes.
func count(counter []vector, word int, live, pv, mv uint64) {
	one := live &^ (pv | mv)
	carry := live&pv | one&counter[0][word]
	counter[0][word] ^= one
	for bit := 1; bit < len(counter); bit++ {
		counter[bit][word], carry = counter[bit][word]^carry, counter[bit][word]&carry
	}
}

// totalsPortable sets each lane's score to its counter plus base minus its length.
func totalsPortable(scores, lengths *[Width]int32, base int32, counter []vector) {
	for lane := range uint(Width) {
		var sum int32
		for bit := len(counter) - 1; bit >= 0; bit-- {
			sum = 2*sum + int32(counter[bit][lane/64]>>(lane%64)&1)
		}
		scores[lane] = sum + base - lengths[lane]
	}
}
