package antidiag

import "encoding/binary"

const (
	vectorBytes = 32
	mostVectors = 3
	// halfBytes is the stride at which two belts share a vector.
	halfBytes = vectorBytes / 2
	// A group is the 32 cells in one bit of one vector. With the other anti-diagonal's, they lie on 64 diagonals.
	groupDiagonals  = 2 * vectorBytes
	vectorDiagonals = 8 * groupDiagonals
	lowBits         = 0x0101010101010101
)

// plane has a bit for each cell of an anti-diagonal. In a belt of n bytes, cell c is bit c/n of
// byte c%n, so that moving the cells along by one moves whole bytes.
type plane = [mostVectors * vectorBytes / 8]uint64

// edges is the state after a round. Even cell c lies on the belt's diagonal 2c, between odd cells
// c-1 and c. The planes mark where those score one more (plus) or one less (minus) than it does.
type edges = [4]plane

const (
	leftPlus = iota
	leftMinus
	rightPlus
	rightMinus
)

// The planes of letters: two bits of each base. Byte i of a plane has those of letters i, i+n, ... i+7n.
const (
	targetLow = iota
	targetHigh
	queryLow
	queryHigh
)

const (
	// segmentRounds is the most rounds in one call, and the distance between checkpoints.
	segmentRounds = 1024
	planeBytes    = segmentRounds + 8*mostVectors*vectorBytes + vectorBytes
)

// letterPlanes has the target forwards, and the query backwards and complemented.
type letterPlanes = [4][planeBytes]byte

// spreadGo fills two planes for a belt of stride bytes, from bases coded as ASCII or as one bit each.
// Both then go on as if codes were followed by zeros.
func spreadGo(low, high *[planeBytes]byte, codes []byte, stride int, flip byte) {
	flips := uint64(flip) * lowBits
	for at := len(codes) - 8; at >= 0; at -= 8 {
		eight := binary.LittleEndian.Uint64(codes[at:])
		var laterLow, laterHigh uint64
		if at+stride < len(codes) {
			laterLow, laterHigh = binary.LittleEndian.Uint64(low[at+stride:]), binary.LittleEndian.Uint64(high[at+stride:])
		}
		binary.LittleEndian.PutUint64(low[at:], laterLow<<1&^lowBits|((eight>>1|eight>>3)^flips)&lowBits)
		binary.LittleEndian.PutUint64(high[at:], laterHigh<<1&^lowBits|((eight>>2|eight>>3)^flips)&lowBits)
	}
}

// planeWords is the room that a plane takes in a record.
func planeWords(stride int) int { return max(stride, vectorBytes) / 8 }

// advanceHalvesGo records the next segment of two belts of half a vector, side by side. Their edges are spent afterwards.
func advanceHalvesGo(e [2]*edges, text *[2]letterPlanes, record []uint64) {
	for half := range e {
		advanceGo(e[half], &text[half], halfBytes, segmentRounds, record[half*halfBytes/8:])
	}
}

// advanceGo takes rounds of an even and an odd anti-diagonal, and returns in how many of them the
// last odd cell's score stayed the same. If record is not nil, it receives two planes for each
// anti-diagonal: the cells that an insertion, and those that a deletion, reaches below the diagonal's cost.
// The recurrence is written above the kernel's generator.
func advanceGo(e *edges, text *letterPlanes, stride, rounds int, record []uint64) (level int) {
	words, pitch := stride/8, planeWords(stride)
	lp, lm, rp, rm := e[leftPlus][:words], e[leftMinus][:words], e[rightPlus][:words], e[rightMinus][:words]
	equal := func(target, query int) uint64 {
		word := func(plane, at int) uint64 { return binary.LittleEndian.Uint64(text[plane][at:]) }
		return (word(targetLow, target) ^ word(queryLow, query)) & (word(targetHigh, target) ^ word(queryHigh, query))
	}
	var unrecorded [4 * len(plane{})]uint64
	for round := range rounds {
		steps, query := unrecorded[:], rounds-1-round
		if record != nil {
			steps = record[4*pitch*round:]
		}
		for w := range words {
			eq := equal(round+8*w, query+8*w)
			steps[w], steps[pitch+w] = rm[w], lm[w]
			left, right := eq|rm[w], eq|lm[w]
			lp[w], lm[w] = lp[w]|left&^lm[w], left&lp[w]
			rp[w], rm[w] = rp[w]|right&^rm[w], right&rp[w]
		}
		var passed plane
		for w := range words {
			next := lm[0] >> 1 & 0x7f
			if w+1 < words {
				next = lm[w+1]
			}
			eq, insertion := equal(round+1+8*w, query+8*w), lm[w]>>8|next<<56
			steps[2*pitch+w], steps[3*pitch+w] = insertion, rm[w]
			right := eq | insertion
			passed[w] = eq | rm[w]
			rp[w], rm[w] = rp[w]&^(right&^rm[w]), right&^rp[w]
		}
		level += int(passed[words-1] >> 63)
		previous := passed[words-1] << 1 &^ lowBits
		for w := range words {
			left := passed[w]<<8 | previous>>56
			lp[w], lm[w], previous = lp[w]&^(left&^lm[w]), left&^lp[w], passed[w]
		}
	}
	return level
}
