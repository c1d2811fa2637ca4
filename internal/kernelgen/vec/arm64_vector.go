package vec

import (
	"fmt"
	"strings"
)

func (a arm64) vector(format string, src ...operand) *register {
	return a.to(newRegister(vector, BlockBytes), format, src...).result()
}

// over adds an instruction whose result replaces its last source.
func (a arm64) over(format string, src ...operand) *instruction {
	in := a.to(newRegister(vector, BlockBytes), format, src...)
	in.destructive = true
	return in
}

// arranged puts the lanes in place of each * of a format.
func (l Lane) arranged(format string) string {
	return strings.ReplaceAll(format, "*", [...]string{"B16", "H8", "S4", "D2"}[l.log()])
}

// word adds an instruction that Go's assembler lacks. The comment is in ARM's syntax, with a %d for
// the result and each source, and a test holds it against the encoding.
func (a arm64) word(encoding uint32, comment string, src ...*register) *register {
	in := a.to(newRegister(vector, BlockBytes), "")
	for _, r := range src {
		in.src = append(in.src, r.whole())
	}
	in.print = func(in *instruction) string {
		word, numbers := encoding|uint32(in.result().number), []any{in.result().number}
		for i, o := range in.src {
			word, numbers = word|uint32(o.reg.number)<<[...]int{5, 16}[i], append(numbers, o.reg.number)
		}
		return fmt.Sprintf("WORD $0x%08x // %s", word, fmt.Sprintf(comment, numbers...))
	}
	return in.result()
}

// pairable reports whether one instruction can move two registers at this address.
func pairable(m Mem) bool { return m.offset%16 == 0 && -1024 <= m.offset && m.offset <= 1008 }

// near returns the same address, with an offset that instructions can hold for so many bytes.
func (a arm64) near(m Mem, bytes int) Mem {
	m = a.withoutIndex(m)
	if aligned := m.offset%16 == 0 && m.offset >= 0; aligned || -256 <= m.offset && m.offset+bytes <= 256 {
		return m
	}
	return Mem{base: a.address(m)}
}

func (a arm64) loadParts(from Mem, count, _ int) (parts []*register) {
	for from = a.near(from, count*BlockBytes); len(parts) < count; {
		at, first := from.Offset(len(parts)*BlockBytes), newRegister(vector, BlockBytes)
		if parts = append(parts, first); len(parts) == count || !pairable(at) {
			a.load(first, at)
			continue
		}
		parts = append(parts, first.another())
		in := a.to(first, "FLDPQ _, (F_, F_)", at.operand())
		in.dst = append(in.dst, parts[len(parts)-1].whole())
	}
	return parts
}

func (a arm64) storeParts(to Mem, parts []*register) {
	for to = a.near(to, len(parts)*BlockBytes); len(parts) > 0; {
		if len(parts) > 1 && pairable(to) {
			a.do(store, "FSTPQ (F_, F_), _", parts[0].whole(), parts[1].whole(), to.operand())
			to, parts = to.Offset(2*BlockBytes), parts[2:]
		} else {
			a.store(to, parts[0])
			to, parts = to.Offset(BlockBytes), parts[1:]
		}
	}
}

func (a arm64) loadWidened(from Mem, lane Lane, _ int) *register {
	r := a.vector(map[Lane]string{Int16: "FMOVD _, F_", Int32: "FMOVS _, F_"}[lane], a.withoutIndex(from).operand())
	if r = a.vector("VUXTL V_.B8, V_.H8", r.whole()); lane == Int32 {
		r = a.vector("VUXTL V_.H4, V_.S4", r.whole())
	}
	return r
}

func (a arm64) loadTable(from Mem, _ int) *register { return a.loadParts(from, 1, BlockBytes)[0] }

func (a arm64) loadLanes(from []Mem) *register {
	low := a.vector("FMOVD _, F_", a.withoutIndex(from[0]).operand())
	return a.over("VLD1 _, V_.D[1]", a.bare(from[1].Offset(8)), low.whole()).result()
}

func (a arm64) storeBlock(to Mem, v *register, _ int) { a.storeParts(to, []*register{v}) }

func (a arm64) storeLow(to Mem, v *register, bytes int) {
	if bytes >= 4 {
		a.do(store, map[int]string{4: "FMOVS F_, _", 8: "FMOVD F_, _"}[bytes], v.whole(), a.withoutIndex(to).operand())
	} else {
		a.do(store, map[int]string{1: "VST1 V_.B[0], _", 2: "VST1 V_.H[0], _"}[bytes], v.whole(), a.bare(to))
	}
}

func (a arm64) splat(value *register, lane Lane, _ int) *register {
	return a.vector(lane.arranged("VDUP _, V_.*"), value.whole())
}

func (a arm64) splatFrom(from Mem, lane Lane, _ int) *register {
	return a.vector(lane.arranged("VLD1R _, [V_.*]"), a.bare(from))
}

func (a arm64) fromInt(value *register, _ int) *register {
	return a.vector("FMOVD _, F_", value.whole())
}
func (a arm64) lowWord(v *register) *register { return a.int("FMOVD F_, _", v.whole()) }

func (a arm64) topBit(v *register) *register {
	return a.arithmetic(shiftRight, a.int("VMOV V_.D[1], _", v.whole()), Imm(63))
}

// neonLanewise has the encoding, for bytes, of each instruction that Go's assembler lacks.
var neonLanewise = map[operation]struct {
	name     string
	encoding uint32
}{
	and: {name: "VAND"}, or: {name: "VORR"}, xor: {name: "VEOR"}, add: {name: "VADD"}, subtract: {name: "VSUB"},
	equal:  {name: "VCMEQ"},
	zipLow: {name: "VZIP1"}, zipHigh: {name: "VZIP2"},

	andNot:         {"bic", 0x4e601c00},
	minimum:        {"smin", 0x4e206c00},
	maximum:        {"smax", 0x4e206400},
	subtractToZero: {"uqsub", 0x6e202c00},
	greater:        {"cmgt", 0x4e203400},
	shiftLeft:      {"ushl", 0x6e204400},
}

func (a arm64) lanewise(op operation, lane Lane, x, y *register) *register {
	switch {
	case op <= andNot:
		lane = Int8
	case op == lookup:
		return a.vector("VTBL V_.B16, [V_.B16], V_.B16", y.whole(), x.whole())
	case op == shiftRight:
		op, y = shiftLeft, a.negated(y)
	}
	in := neonLanewise[op]
	if in.encoding == 0 {
		return a.vector(lane.arranged(in.name+" V_.*, V_.*, V_.*"), y.whole(), x.whole())
	}
	lanes := [...]string{"16b", "8h", "4s", "2d"}[lane.log()]
	return a.word(in.encoding|uint32(lane.log())<<22, strings.ReplaceAll(in.name+" v%d.*, v%d.*, v%d.*", "*", lanes), x, y)
}

// negated returns the counts for a shift to the right, which several shifts often share.
func (a arm64) negated(counts *register) *register {
	key := Mem{base: counts}
	if fn.derived[key] == nil {
		fn.derived[key] = a.word(0x6ee0b800, "neg v%d.2d, v%d.2d", counts)
	}
	return fn.derived[key]
}

func (a arm64) shift(op operation, lane Lane, v *register, bits int) *register {
	return a.vector(lane.arranged(map[operation]string{shiftLeft: "VSHL", shiftRight: "VUSHR"}[op]+" _, V_.*, V_.*"), number(bits), v.whole())
}

func (a arm64) funnel(op operation, lane Lane, v, in *register, bits int) *register {
	insert := map[operation]string{shiftLeft: "VSRI", shiftRight: "VSLI"}[op]
	return a.over(lane.arranged(insert+" _, V_.*, V_.*"), number(lane.Bits()-bits), in.whole(), a.shift(op, lane, v, bits).whole()).result()
}

// blend has an instruction for each source that it may overwrite.
func (a arm64) blend(mask, yes, no *register) *register {
	in := a.over("", no.whole(), yes.whole(), mask.whole())
	in.truth = selection
	in.print = func(in *instruction) string {
		m, n, d := truthOf[0], truthOf[1], truthOf[2]
		names := map[byte]string{d&n | m&^d: "VBSL", m&n | d&^m: "VBIT", m&d | n&^m: "VBIF"}
		if names[in.truth] == "" {
			in.swap(0, 1)
		}
		return in.fill(names[in.truth] + " V_.B16, V_.B16, V_.B16")
	}
	return in.result()
}

func (a arm64) align(low, high *register, bytes int) *register {
	return a.vector("VEXT _, V_.B16, V_.B16, V_.B16", number(bytes), high.whole(), low.whole())
}

// marks narrows one register to four bits a byte. Otherwise it gives each byte its bit, and adds neighbours up.
func (a arm64) marks(mask Vec, dense bool) Marks {
	if len(mask.parts) == 1 && !dense {
		nibbles := a.word(0x0f0c8400, "shrn v%d.8b, v%d.8h, #4", mask.parts[0])
		return Marks{Int{reg: a.lowWord(nibbles)}, 64, 2 + mask.lane.log()}
	}
	sums := mask.each(func(_ int, r *register) *register {
		return a.lanewise(and, Int8, r, filled(r, 1, 2, 4, 8, 16, 32, 64, 128))
	}).parts
	for range 3 {
		var halved []*register
		for i := 0; i < len(sums); i += 2 {
			halved = append(halved, a.vector("VADDP V_.B16, V_.B16, V_.B16", sums[min(i+1, len(sums)-1)].whole(), sums[i].whole()))
		}
		sums = halved
	}
	format := map[int]string{16: "VMOV V_.H[0], _", 32: "FMOVS F_, _", 64: "FMOVD F_, _"}[mask.Bytes()]
	return Marks{Int{reg: a.int(format, sums[0].whole())}, mask.Bytes(), mask.lane.log()}
}
