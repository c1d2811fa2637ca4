package antidiag

import (
	"math/bits"
	"slices"
)

// shape is the diagonals of a belt: 16 for each byte of a plane, from an even one on.
type shape struct{ first, stride int }

func (s shape) groups() int { return 16 * s.stride / groupDiagonals }

// border returns the diagonal just before a group, which is an odd one.
func (s shape) border(group int) int { return s.first + group*groupDiagonals - 1 }

// front is the two anti-diagonals of a round: round r has those on which row and column add up to 2r and 2r+1.
type front struct {
	shape
	round int
	edges edges
	// borders has the score on the border of each group, and then that on the last diagonal.
	borders [8*mostVectors + 1]int
}

// start scores diagonal k as |k|, which it keeps until it enters the table, whatever the letters are.
func (f *front) start(s shape) {
	*f = front{shape: s}
	for group := range s.groups() + 1 {
		f.borders[group] = abs(s.border(group))
	}
	stride, corner := s.stride, -s.first/2
	// before marks cells up to the given one.
	before := func(p *plane, cell int) {
		whole, part := cell/stride, cell%stride
		for w := range stride / 8 {
			p[w] = lowBits*(1<<whole-1) | lowBits&^(^uint64(0)<<(8*min(max(part-8*w, 0), 8)))<<whole
		}
	}
	before(&f.edges[leftPlus], corner+1)
	before(&f.edges[rightMinus], corner)
	for w := range stride / 8 {
		f.edges[leftMinus][w], f.edges[rightPlus][w] = ^f.edges[leftPlus][w], ^f.edges[rightMinus][w]
	}
}

// scoreBorders works out the other borders from the last.
func (f *front) scoreBorders() {
	group := f.groups()
	for bit := 7; bit >= 0; bit-- {
		for word := f.stride/8 - 4; word >= 0; word -= 4 {
			count := func(field int) int {
				p := (*[4]uint64)(f.edges[field][word:])
				return bits.OnesCount64(p[0]>>bit&lowBits | p[1]>>bit&lowBits<<1 | p[2]>>bit&lowBits<<2 | p[3]>>bit&lowBits<<3)
			}
			group--
			f.borders[group] = f.borders[group+1] - count(rightPlus) + count(rightMinus) + count(leftPlus) - count(leftMinus)
		}
	}
}

// scoreGroup returns the scores on a group's diagonals.
func (f *front) scoreGroup(group int) (scores [groupDiagonals]int) {
	word, bit := group*vectorBytes%f.stride/8, group*vectorBytes/f.stride
	score := f.borders[group]
	for cell := range vectorBytes {
		at := func(field int) int { return int(f.edges[field][word+cell/8] >> (cell%8*8 + bit) & 1) }
		scores[2*cell] = score - at(leftPlus) + at(leftMinus)
		score = scores[2*cell] + at(rightPlus) - at(rightMinus)
		scores[2*cell+1] = score
	}
	return scores
}

func (f *front) score(diagonal int) int {
	return f.scoreGroup((diagonal - f.first) / groupDiagonals)[(diagonal-f.first)%groupDiagonals]
}

// valley returns about the lowest score, and its diagonal.
func (f *front) valley() (lowest, diagonal int) {
	best := 0
	for group := range f.groups() {
		if f.borders[group]+f.borders[group+1] < f.borders[best]+f.borders[best+1] {
			best = group
		}
	}
	scores := f.scoreGroup(best)
	lowest = slices.Min(scores[:])
	return lowest, f.border(best) + 1 + slices.Index(scores[:], lowest)
}

// bestPart returns the first group of the narrower belt that is costliest to leave on the way to a diagonal, and that cost.
func (f *front) bestPart(stride, goal int) (first, exit int) {
	for from, to := 0, (shape{stride: stride}).groups(); to <= f.groups(); from, to = from+1, to+1 {
		if cost := f.exit(from, to, goal); cost > exit {
			first, exit = from, cost
		}
	}
	return first, exit
}

// exit returns the least cost of a path to a diagonal that is outside groups from to to-1, at this front or
// later. Neighbouring diagonals differ by one at most and none ever falls, so no such path beats one from a border.
func (f *front) exit(from, to, goal int) int {
	left, right := goal-f.border(from), f.border(to)-goal
	if left <= 0 || right < 0 {
		return 0
	}
	return min(f.borders[from]+left, f.borders[to]+right)
}

// narrow makes f the part of whole that has this stride and starts at a group.
func (f *front) narrow(whole *front, first, stride int) {
	part := front{shape: shape{whole.border(first) + 1, stride}, round: whole.round}
	copy(part.borders[:], whole.borders[first:])
	from, fromBit := first*vectorBytes%whole.stride/8, first*vectorBytes/whole.stride
	for bit := range 8 {
		for to := range stride / 8 {
			for field := range part.edges {
				part.edges[field][to] |= whole.edges[field][from] >> (fromBit & 7) & lowBits << bit
			}
			if from++; 8*from == whole.stride {
				from, fromBit = 0, fromBit+1
			}
		}
	}
	*f = part
}

func abs(n int) int { return max(n, -n) }
