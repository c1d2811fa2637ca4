package vec

import "slices"

// optimize tidies the code, and gives each destructive instruction a register that it may overwrite.
func (f *function) optimize() {
	f.removeUnused()
	if f.target == AVX512 {
		f.mergeLogic()
	}
	f.delayAssignments()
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

// movable reports whether an instruction could as well run just before a later one.
func (f *function) movable(from, to int) bool {
	moved := f.code[from]
	return !moved.result().variable && !slices.ContainsFunc(f.code[from+1:to], func(in *instruction) bool {
		return in.label != nil || in.kind == store && moved.kind == load ||
			slices.ContainsFunc(in.dst, func(o operand) bool { return moved.uses(o.reg) })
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

// mergeLogic drops each bitwise instruction that all of its users can take in by becoming ternary.
// It starts from the end, since the later of two candidates is likelier to be what a result waits for.
func (f *function) mergeLogic() {
	for at := len(f.code) - 1; at >= 0; at-- {
		inner := f.code[at]
		if !inner.isBinaryLogic() {
			continue
		}
		var users []int
		for i, in := range f.code {
			if in.uses(inner.result()) {
				users = append(users, i)
			}
		}
		if slices.ContainsFunc(users, func(i int) bool { return i < at || !f.code[i].isBinaryLogic() || !f.movable(at, i) }) {
			continue
		}
		for _, i := range users {
			user := f.code[i]
			sources := []operand{inner.src[0], inner.src[1], user.src[0]}
			if user.src[0].reg == inner.result() {
				sources[2] = user.src[1]
			}
			tables := tablesOf(sources)
			tables[inner.result()] = inner.truthOver(tables)
			f.code[i] = ternary(user.truthOver(tables), user.result(), sources)
		}
		f.code = slices.Delete(f.code, at, at+1)
	}
}

func (in *instruction) isBinaryLogic() bool {
	return in.truth != 0 && len(in.src) == 2 && in.src[0].reg != in.src[1].reg
}

// delayAssignments computes a variable's next value after the last read of its present one, where
// that is possible, so that the two can share a register.
func (f *function) delayAssignments() {
	uses := f.countUses()
	for at, set := range f.code {
		if set.kind != move || set.result().class != vector || uses[set.src[0].reg] != 1 {
			continue
		}
		from := slices.IndexFunc(f.code[:at], func(in *instruction) bool { return in.writes(set.src[0].reg) })
		if from < 0 || f.code[from].kind != compute || f.code[from].destructive {
			continue
		}
		for last := at - 1; last > from; last-- {
			if in := f.code[from]; f.code[last].uses(set.result()) && f.movable(from, last+1) {
				copy(f.code[from:], f.code[from+1:last+1])
				f.code[last] = in
				break
			}
		}
	}
}

// copyOverwritten puts a copy of its last source before each destructive instruction. Where sources can
// change places, it picks one that is not needed afterwards, so that the allocator can drop the copy.
func (f *function) copyOverwritten() {
	live, code := f.liveAfter(), f.code
	loaded, assignedTo := map[*register]bool{}, map[*register]*register{}
	for _, in := range code {
		switch in.kind {
		case load:
			loaded[in.result()] = true
		case move:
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
			index := slices.IndexFunc(f.code[:at], func(in *instruction) bool { return in.writes(r) })
			if index >= 0 && uses[r] == 1 && f.code[index].kind == load && in.src[i].bytes == r.bytes && f.movable(index, at) {
				in.swap(i, slot)
				in.src[slot] = f.code[index].src[0]
				f.code = slices.Delete(f.code, index, index+1)
				at--
				break
			}
		}
	}
}
