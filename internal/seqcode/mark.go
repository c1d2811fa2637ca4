package seqcode

// Mark sets bit i of marks where query[i] matches the target code. It reads 64 codes for each word.
func (r Relation) Mark(marks []uint64, target byte, query []byte) {
	query = query[:64*len(marks)]
	switch r {
	case Equal:
		markCodes(marks, query, 0xff, target, 0)
	case Subset:
		markCodes(marks, query, target, target, 0)
	case Overlap:
		markCodes(marks, query, target, 0, ^uint64(0))
	}
}

// markCodesGo sets a bit for each code with code&mask == value, and flips the result by flip.
func markCodesGo(marks []uint64, codes []byte, mask, value byte, flip uint64) {
	for w := range marks {
		var word uint64
		for bit, code := range codes[64*w:][:64] {
			word |= (uint64(code&mask^value) - 1) >> 63 << bit
		}
		marks[w] = word ^ flip
	}
}
