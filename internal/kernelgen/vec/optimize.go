package vec

import "slices"

// optimize tidies the code, and gives each destructive instruction a register that it may overwrite.
func (f *function) optimize() {
	f.removeUnused()
	if f.target == AVX512 {
		f.mergeLogic()
	}
	f.copyOverwritten()
	f.foldLoads()
}

func (f *function) countUses() map[*register]int {
	uses := map[*register]int{}
	for _, in := range f.code {
		for _, place := range in.reads() {
			uses[*place]++
		}
	}
	return uses
}

func (f *function) removeUnused() {
	for before := 0; before != len(f.code); {
		uses := f.countUses()
		before = len(f.code)
		f.code = slices.DeleteFunc(f.code, func(in *instruction) bool {
			return len(in.dst) > 0 && !slices.ContainsFunc(in.dst, func(o operand) bool { return uses[o.reg] > 0 })
		})
	}
}

// movable returns the index of the instruction that computes r, if it could as well run just before instruction at.
func (f *function) movable(r *register, at int) (index int, ok bool) {
	for index = at - 1; index >= 0 && !f.code[index].writes(r); index-- {
		if f.code[index].label != nil {
			return 0, false
		}
	}
	if index < 0 || r.variable {
		return 0, false
	}
	source := f.code[index]
	return index, !slices.ContainsFunc(f.code[index+1:at], func(in *instruction) bool {
		return in.kind == store && source.kind == load || slices.ContainsFunc(in.dst, func(o operand) bool { return source.uses(o.reg) })
	})
}

// evaluate applies a bitwise function to the truth tables of its sources.
func evaluate(truth byte, sources [3]byte) (result byte) {
	for bit := range 8 {
		row := sources[0]>>bit&1 | sources[1]>>bit&1<<1 | sources[2]>>bit&1<<2
		result |= truth >> row & 1 << bit
	}
	return result
}

// truthOver returns the table of a bitwise instruction, given the tables of its registers.
func (in *instruction) truthOver(tables map[*register]byte) byte {
	var sources [3]byte
	for i, o := range in.src {
		sources[i] = tables[o.reg]
	}
	return evaluate(in.truth, sources)
}

func tablesOf(sources []operand) map[*register]byte {
	tables := map[*register]byte{}
	for i, o := range sources {
		tables[o.reg] = truthOf[i]
	}
	return tables
}

// mergeLogic turns pairs of bitwise instructions into ternary ones.
func (f *function) mergeLogic() {
	uses := f.countUses()
	for at := 0; at < len(f.code); at++ {
		in := f.code[at]
		if in.truth == 0 || len(in.src) != 2 {
			continue
		}
		// Of two candidates, the later is likelier to be what the result waits for.
		best, other := -1, operand{}
		for i, o := range in.src {
			if index, ok := f.movable(o.reg, at); ok && uses[o.reg] == 1 && f.code[index].truth != 0 && len(f.code[index].src) == 2 && index > best {
				best, other = index, in.src[1-i]
			}
		}
		if best < 0 {
			continue
		}
		inner := f.code[best]
		sources := []operand{inner.src[0], inner.src[1], other}
		tables := tablesOf(sources)
		tables[inner.result()] = inner.truthOver(tables)
		f.code[at] = ternary(in.truthOver(tables), in.result(), sources)
		f.code = slices.Delete(f.code, best, best+1)
		at--
	}
}

// copyOverwritten puts a copy of its last source before each destructive instruction. Where sources can
// change places, it picks one that is not needed afterwards, so that the allocator can drop the copy.
func (f *function) copyOverwritten() {
	live, code := f.liveAfter(), f.code
	loaded, assignedTo := map[*register]bool{}, map[*register]*register{}
	for _, in := range code {
		if in.kind == load {
			loaded[in.result()] = true
		} else if in.kind == move {
			assignedTo[in.src[0].reg] = in.result()
		}
	}
	f.code = nil
	for at, in := range code {
		if in.destructive {
			merit := func(o operand) int {
				switch {
				case o.reg == nil || live[at].has(o.reg):
					return 0
				case o.reg == assignedTo[in.result()]:
					return 4
				case o.reg.variable:
					return 1
				case loaded[o.reg]:
					return 2
				}
				return 3
			}
			last := len(in.src) - 1
			for i := range last {
				if (in.commutative || in.truth != 0) && merit(in.src[i]) > merit(in.src[last]) {
					in.swap(i, last)
				}
			}
			f.copy(in.result(), in.src[last].reg)
			in.src[last].reg = in.result()
		}
		emit(in)
	}
}

func (in *instruction) swap(i, j int) {
	in.src[i], in.src[j] = in.src[j], in.src[i]
	tables := truthOf
	tables[i], tables[j] = tables[j], tables[i]
	in.truth = evaluate(in.truth, tables)
}

// foldLoads makes a load that is used once an operand of its use, where that can take one.
func (f *function) foldLoads() {
	uses := f.countUses()
	for at := 0; at < len(f.code); at++ {
		in := f.code[at]
		slot := in.foldable - 1
		if slot < 0 || in.src[slot].reg == nil {
			continue
		}
		candidates := []int{slot}
		if in.commutative && !in.destructive || in.truth != 0 && in.destructive {
			candidates = append(candidates, slot+1)
		}
		for _, i := range candidates {
			r := in.src[i].reg
			if index, ok := f.movable(r, at); ok && uses[r] == 1 && f.code[index].kind == load && in.src[i].bytes == r.bytes {
				in.swap(i, slot)
				in.src[slot] = f.code[index].src[0]
				f.code = slices.Delete(f.code, index, index+1)
				at--
				break
			}
		}
	}
}
