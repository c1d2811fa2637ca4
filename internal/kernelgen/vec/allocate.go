package vec

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// registerSet has a bit for each register of the function.
type registerSet []uint64

func newSet() registerSet                  { return make(registerSet, len(fn.registers)/64+1) }
func (s registerSet) has(r *register) bool { return s[r.id/64]>>(r.id%64)&1 != 0 }
func (s registerSet) add(r *register)      { s[r.id/64] |= 1 << (r.id % 64) }
func (s registerSet) remove(r *register)   { s[r.id/64] &^= 1 << (r.id % 64) }

func (s registerSet) addAll(other registerSet) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s registerSet) of(c class) iter.Seq[*register] {
	return func(yield func(*register) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if r := fn.registers[64*i+bits.TrailingZeros64(word)]; r.class == c && !yield(r) {
					return
				}
			}
		}
	}
}

// liveAfter returns, for each instruction, the registers whose values may be read later.
func (f *function) liveAfter() []registerSet {
	after, atLabel := make([]registerSet, len(f.code)), map[*Label]registerSet{}
	for changed := true; changed; {
		changed = false
		live := newSet()
		for at, in := range slices.Backward(f.code) {
			if in.kind == jump {
				clear(live)
			}
			live.addAll(atLabel[in.to])
			after[at] = slices.Clone(live)
			for _, o := range in.dst {
				live.remove(o.reg)
			}
			for _, place := range in.reads() {
				live.add(*place)
			}
			if in.label != nil && !slices.Equal(atLabel[in.label], live) {
				atLabel[in.label], changed = slices.Clone(live), true
			}
		}
		if !changed && slices.ContainsFunc(live, func(word uint64) bool { return word != 0 }) {
			panic("vec: a value is used on a path that does not compute it")
		}
	}
	return after
}

// frequencies guesses how often each instruction runs, from the loops around it.
func (f *function) frequencies() []float64 {
	const turns = 8
	frequency := slices.Repeat([]float64{1}, len(f.code))
	for start, first := range f.code {
		for end := len(f.code) - 1; first.label != nil && end > start; end-- {
			if f.code[end].to == first.label {
				for at := start; at <= end; at++ {
					frequency[at] *= turns
				}
				break
			}
		}
	}
	return frequency
}

// allocate numbers the registers by colouring the graph of those that are live together (Chaitin 1982).
func (f *function) allocate() {
	for _, c := range []class{predicate, vector, general} {
		for {
			live := f.liveAfter()
			at, pressure := f.mostCrowded(c, live)
			if pressure <= len(f.available(c)) && f.colour(c, live) {
				break
			}
			f.spill(f.cheapest(c, live, at))
			f.foldLoads()
		}
	}
}

func (f *function) mostCrowded(c class, live []registerSet) (at, pressure int) {
	for i := range f.code {
		if count := len(slices.Collect(live[i].of(c))); count > pressure {
			at, pressure = i, count
		}
	}
	return at, pressure
}

// cheapest returns the register, of those live after an instruction, that takes the fewest loads and stores
// to keep in memory, for each crowded place that this relieves.
func (f *function) cheapest(c class, live []registerSet, at int) (best *register) {
	relieved := map[*register]float64{}
	for _, set := range live {
		if crowd := slices.Collect(set.of(c)); len(crowd) > len(f.available(c)) {
			for _, r := range crowd {
				relieved[r]++
			}
		}
	}
	cost := map[*register]float64{}
	for at, frequency := range f.frequencies() {
		for _, place := range f.code[at].reads() {
			cost[*place] += frequency
		}
		for _, o := range f.code[at].dst {
			if o.reg.home == nil {
				cost[o.reg] += 2 * frequency
			}
		}
	}
	least := math.Inf(1)
	for r := range live[at].of(c) {
		if price := cost[r] / max(relieved[r], 1); !r.reloaded && !f.code[at].writes(r) && price < least {
			best, least = r, price
		}
	}
	if best == nil || c == predicate {
		panic("vec: out of registers")
	}
	return best
}

// spill keeps a register in memory between its uses.
func (f *function) spill(r *register) {
	home, code := r.home, f.code
	if home == nil {
		slot := f.reserve(r.bytes)
		home = &slot
	}
	f.code = nil
	for _, in := range code {
		reads, writes := in.uses(r), in.writes(r)
		if !reads && !writes {
			emit(in)
			continue
		}
		if r.home != nil && in.kind == load && writes {
			continue
		}
		standIn := r.another()
		standIn.low, standIn.reloaded = r.low, true
		for _, place := range in.reads() {
			if *place == r {
				*place = standIn
			}
		}
		if reads {
			f.load(standIn, *home)
		}
		emit(in)
		for i := range in.dst {
			if in.dst[i].reg == r {
				in.dst[i].reg = standIn
				f.store(*home, standIn)
			}
		}
	}
}

// node is registers that get the same number.
type node struct {
	members    []*register
	neighbours map[*node]bool
	taken      map[int]bool // the numbers that it cannot have
}

// interference returns the node of each register of a class.
func (f *function) interference(c class, live []registerSet) map[*register]*node {
	nodes := map[*register]*node{}
	nodeOf := func(r *register) *node {
		if nodes[r] == nil {
			nodes[r] = &node{[]*register{r}, map[*node]bool{}, map[int]bool{}}
			for n := 16; r.low && n < 32; n++ {
				nodes[r].taken[n] = true
			}
		}
		return nodes[r]
	}
	for at, in := range f.code {
		for _, o := range in.dst {
			if o.reg.class != c {
				continue
			}
			written := nodeOf(o.reg)
			for r := range live[at].of(c) {
				if r != o.reg && (in.kind != move || r != in.src[0].reg) {
					written.neighbours[nodeOf(r)], nodeOf(r).neighbours[written] = true, true
				}
			}
		}
	}
	return nodes
}

// coalesce joins the two sides of each copy where it can, the most frequent first.
func (f *function) coalesce(nodes map[*register]*node) {
	frequency := f.frequencies()
	var moves []int
	for at, in := range f.code {
		if in.kind == move && nodes[in.result()] != nil {
			moves = append(moves, at)
		}
	}
	slices.SortStableFunc(moves, func(a, b int) int { return cmp.Compare(frequency[b], frequency[a]) })
	for _, at := range moves {
		kept, gone := nodes[f.code[at].result()], nodes[f.code[at].src[0].reg]
		if kept == gone || kept.neighbours[gone] {
			continue
		}
		for n := range gone.neighbours {
			delete(n.neighbours, gone)
			n.neighbours[kept], kept.neighbours[n] = true, true
		}
		for number := range gone.taken {
			kept.taken[number] = true
		}
		for _, r := range gone.members {
			nodes[r], kept.members = kept, append(kept.members, r)
		}
	}
}

// colour always numbers the node with the fewest choices next (Brélaz 1979). It reports whether the numbers sufficed.
func (f *function) colour(c class, live []registerSet) bool {
	nodes := f.interference(c, live)
	f.coalesce(nodes)
	var left []*node
	for _, r := range f.registers {
		if n := nodes[r]; n != nil && n.members[0] == r {
			left = append(left, n)
		}
	}
	numbers := f.available(c)
	for len(left) > 0 {
		next := slices.MaxFunc(left, func(a, b *node) int {
			return cmp.Or(len(a.taken)-len(b.taken), len(a.neighbours)-len(b.neighbours))
		})
		free := slices.IndexFunc(numbers, func(number int) bool { return !next.taken[number] })
		if free < 0 {
			return false
		}
		for _, r := range next.members {
			r.number = numbers[free]
		}
		for n := range next.neighbours {
			n.taken[numbers[free]] = true
		}
		left = slices.DeleteFunc(left, func(n *node) bool { return n == next })
	}
	return true
}
