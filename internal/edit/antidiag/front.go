package antidiag

import "math/bits"

// shape is the diagonals of a band: so many words of them, from an even one on.
type shape struct{ first, words int }

func (s shape) groups() int { return 2 * s.words }

// border returns the diagonal just before a group, which is an odd one.
func (s shape) border(group int) int { return s.first + group*groupDiagonals - 1 }

// groupAround returns the first of the two groups that best surround a diagonal.
func (s shape) groupAround(diagonal int) int {
	return min(max((diagonal-s.first-groupDiagonals/2)/groupDiagonals, 0), s.groups()-2)
}

// front is the two anti-diagonals of a round: round r has those on which row and column add up to 2r and 2r+1.
type front struct {
	shape
	round int
	edges edges
	// borders has the score on the border of each group, and then that on the last diagonal.
	borders [2*mostWords + 1]int32
}

// start scores diagonal k as |k|, which it keeps until it enters the table, whatever the letters are.
func (f *front) start(s shape) {
	f.shape, f.round = s, 0
	for group := range s.groups() + 1 {
		f.borders[group] = int32(abs(s.border(group)))
	}
	for w := range s.words {
		corner := -s.first/2 - 64*w
		upToCorner, beforeCorner := lowBits(corner+1), lowBits(corner)
		f.edges[leftPlus][w], f.edges[leftMinus][w] = upToCorner, ^upToCorner
		f.edges[rightPlus][w], f.edges[rightMinus][w] = ^beforeCorner, beforeCorner
	}
}

func lowBits(count int) uint64 { return ^(^uint64(0) << max(count, 0)) }

// rise returns how much the score changes across some left and some right edges of a group.
func (f *front) rise(group int, left, right uint32) int {
	e := &f.edges
	up := uint64(e[leftMinus].group(group)&left)<<32 | uint64(e[rightPlus].group(group)&right)
	down := uint64(e[leftPlus].group(group)&left)<<32 | uint64(e[rightMinus].group(group)&right)
	return bits.OnesCount64(up) - bits.OnesCount64(down)
}

// scoreBorders works out the other borders from the first.
func (f *front) scoreBorders() {
	for group := range f.groups() {
		f.borders[group+1] = f.borders[group] + int32(f.rise(group, ^uint32(0), ^uint32(0)))
	}
}

func (f *front) score(diagonal int) int {
	group, inGroup := (diagonal-f.first)/groupDiagonals, (diagonal-f.first)%groupDiagonals
	return int(f.borders[group]) + f.rise(group, uint32(lowBits(inGroup/2+1)), uint32(lowBits((inGroup+1)/2)))
}

// valley returns about the lowest score, and its diagonal.
func (f *front) valley() (lowest, diagonal int) {
	best := 0
	for group := range f.groups() {
		if f.borders[group]+f.borders[group+1] < f.borders[best]+f.borders[best+1] {
			best = group
		}
	}
	// Scores fall towards the valley and rise after it, so it lies where the group's falls are used up.
	falls := bits.OnesCount32(f.edges[leftPlus].group(best)) + bits.OnesCount32(f.edges[rightMinus].group(best))
	rises := falls + int(f.borders[best+1]-f.borders[best])
	diagonal = f.border(best) + max(falls*groupDiagonals/max(falls+rises, 1), 1)
	return f.score(diagonal), diagonal
}

// bestPart returns the first group of the narrower band that is costliest to leave on the way to a diagonal, and that cost.
func (f *front) bestPart(words, goal int) (first, exit int) {
	for from, to := 0, 2*words; to <= f.groups(); from, to = from+1, to+1 {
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
	return min(int(f.borders[from])+left, int(f.borders[to])+right)
}

// narrow keeps so many words, from a group on.
func (f *front) narrow(group, words int) {
	f.shape = shape{f.border(group) + 1, words}
	copy(f.borders[:], f.borders[group:])
	for field := range f.edges {
		for w := range words {
			f.edges[field][w] = f.edges[field].word(group + 2*w)
		}
	}
}

func abs(n int) int { return max(n, -n) }
