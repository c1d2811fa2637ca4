package vec

import (
	"math/bits"
	"slices"

	avo "github.com/mmcloughlin/avo/operand"
	isa "github.com/mmcloughlin/avo/x86"
)

func (l Lane) log() int { return bits.TrailingZeros(uint(l)) }

// byLane has an opcode for lanes of 1, 2, 4 and 8 bytes.
type byLane [4]opcode

func (b byLane) of(lane Lane) opcode {
	if b[lane.log()] == nil {
		panic("vec: x86 lacks this operation for these lanes")
	}
	return b[lane.log()]
}

// vex restricts an instruction that AVX-512 did not extend to the registers that it can name.
func vex(in *instruction) *instruction {
	for _, o := range slices.Concat(in.src, in.dst) {
		if o.reg != nil && o.reg.class == vector {
			o.reg.low = true
		}
	}
	return in
}

func newVector(bytes int) operand { return newRegister(vector, bytes).whole() }

func (x x86) loadParts(from Mem, count, bytes int) (parts []*register) {
	for i := range count {
		parts = append(parts, newRegister(vector, bytes))
		x.load(parts[i], from.Offset(i*bytes))
	}
	return parts
}

func (x x86) storeParts(to Mem, parts []*register) {
	for i, r := range parts {
		x.store(to.Offset(i*r.bytes), r)
	}
}

func (x x86) loadWidened(from Mem, lane Lane, bytes int) *register {
	return x.to(newVector(bytes), byLane{1: isa.VPMOVZXBW, 2: isa.VPMOVZXBD}.of(lane), from.operand()).result()
}

func (x x86) loadTable(from Mem, bytes int) *register {
	if bytes == BlockBytes {
		return x.loadParts(from, 1, bytes)[0]
	}
	return x.to(newVector(bytes), byLevel(isa.VBROADCASTI128, isa.VBROADCASTI32X4), from.operand()).result()
}

func (x x86) loadLanes(from []Mem) *register {
	r := x.loadParts(from[0], 1, 8*len(from))[0]
	for i, m := range from[1:] {
		r = vex(x.to(r.another().whole(), isa.VPBLENDD, number(3<<(2*i+2)), m.operand(), r.whole())).result()
	}
	return r
}

func (x x86) storeBlock(to Mem, v *register, block int) {
	if block == 0 {
		x.do(store, moveOf(v), v.part(BlockBytes), to.operand())
	} else {
		x.do(store, byLevel(isa.VEXTRACTI128, isa.VEXTRACTI32X4), number(block), v.whole(), to.operand())
	}
}

func (x x86) storeLow(to Mem, v *register, bytes int) {
	operands := []operand{v.part(BlockBytes), to.operand()}
	if bytes < 4 {
		operands = slices.Insert(operands, 0, number(0))
	}
	x.do(store, byLane{isa.VPEXTRB, isa.VPEXTRW, isa.VMOVD, isa.VMOVQ}.of(Lane(bytes)), operands...)
}

var broadcasts = byLane{isa.VPBROADCASTB, isa.VPBROADCASTW, isa.VPBROADCASTD, isa.VPBROADCASTQ}

func (x x86) splat(value *register, lane Lane, bytes int) *register {
	return x.to(newVector(bytes), broadcasts.of(lane), x.fromInt(value, BlockBytes).whole()).result()
}

func (x x86) splatFrom(from Mem, lane Lane, bytes int) *register {
	return x.to(newVector(bytes), broadcasts.of(lane), from.operand()).result()
}

func (x x86) fromInt(value *register, bytes int) *register {
	return x.to(newRegister(vector, bytes).part(BlockBytes), isa.VMOVQ, value.whole()).result()
}

func (x x86) lowWord(v *register) *register {
	return x.to(newGeneral().whole(), isa.VMOVQ, v.part(BlockBytes)).result()
}

func (x x86) topBit(v *register) *register {
	signs := newGeneral()
	if v.bytes == 64 {
		x.to(signs.part(4), isa.KMOVB, x.to(newRegister(predicate, 8).whole(), isa.VPMOVQ2M, v.whole()).dst[0])
	} else {
		vex(x.to(signs.part(4), isa.VMOVMSKPD, v.whole()))
	}
	return x.arithmetic(shiftRight, signs, Imm(v.bytes/8-1))
}

var x86Lanewise = map[operation]byLane{
	add:             {isa.VPADDB, isa.VPADDW, isa.VPADDD, isa.VPADDQ},
	subtract:        {isa.VPSUBB, isa.VPSUBW, isa.VPSUBD, isa.VPSUBQ},
	multiply:        {2: isa.VPMULLD},
	minimum:         {isa.VPMINSB, isa.VPMINSW, isa.VPMINSD},
	maximum:         {isa.VPMAXSB, isa.VPMAXSW, isa.VPMAXSD},
	maximumUnsigned: {isa.VPMAXUB, isa.VPMAXUW, isa.VPMAXUD},
	subtractToZero:  {isa.VPSUBUSB, isa.VPSUBUSW},
	equal:           {isa.VPCMPEQB, isa.VPCMPEQW, isa.VPCMPEQD, isa.VPCMPEQQ},
	greater:         {isa.VPCMPGTB, isa.VPCMPGTW, isa.VPCMPGTD, isa.VPCMPGTQ},
	shiftLeft:       {3: isa.VPSLLVQ},
	shiftRight:      {3: isa.VPSRLVQ},
	lookup:          {isa.VPSHUFB},
	zipLow:          {isa.VPUNPCKLBW, isa.VPUNPCKLWD, isa.VPUNPCKLDQ, isa.VPUNPCKLQDQ},
	zipHigh:         {isa.VPUNPCKHBW, isa.VPUNPCKHWD, isa.VPUNPCKHDQ, isa.VPUNPCKHQDQ},
}

func (x x86) lanewise(op operation, lane Lane, a, b *register) *register {
	dst := a.another()
	switch comparison := op == equal || op == greater; {
	case op <= andNot:
		return x.bitwise(op, a, b)
	case op == subtractToZero && lane == Int32:
		return x.lanewise(subtract, lane, x.lanewise(maximumUnsigned, lane, a, b), b)
	case comparison && a.bytes == 64:
		// Select and Hits use the predicate, and the vector is dropped unless something else needs it.
		dst.predicate, dst.predicateLane = newRegister(predicate, 8), lane
		x.binary(op, lane, dst.predicate, a, b)
		x.to(dst.whole(), byLane{isa.VPMOVM2B, isa.VPMOVM2W, isa.VPMOVM2D, isa.VPMOVM2Q}.of(lane), dst.predicate.whole())
	case comparison:
		vex(x.binary(op, lane, dst, a, b))
	default:
		x.binary(op, lane, dst, a, b)
	}
	return dst
}

func (x x86) binary(op operation, lane Lane, dst, a, b *register) *instruction {
	in := x.to(dst.whole(), x86Lanewise[op].of(lane), b.whole(), a.whole())
	in.foldable = 1
	in.commutative = slices.Contains([]operation{add, minimum, maximum, maximumUnsigned, equal}, op)
	return in
}

func (x x86) bitwise(op operation, a, b *register) *register {
	opcodes := [...]opcode{
		and: byLevel(isa.VPAND, isa.VPANDQ), or: byLevel(isa.VPOR, isa.VPORQ),
		xor: byLevel(isa.VPXOR, isa.VPXORQ), andNot: byLevel(isa.VPANDN, isa.VPANDNQ),
	}
	in, p, q := x.to(a.another().whole(), opcodes[op], a.whole(), b.whole()), truthOf[0], truthOf[1]
	in.truth = [...]byte{and: p & q, or: p | q, xor: p ^ q, andNot: p &^ q}[op]
	in.commutative, in.foldable = op != andNot, 1
	return in.result()
}

// ternary returns the AVX-512 instruction for any bitwise function of three sources.
func ternary(truth byte, dst *register, sources []operand) *instruction {
	return &instruction{
		src: sources, dst: []operand{dst.whole()}, truth: truth, destructive: true, foldable: 1,
		print: func(in *instruction) string {
			return printX86(isa.VPTERNLOGQ, append([]avo.Op{avo.U8(in.truth)}, in.avoOperands()...)...)
		},
	}
}

func (x x86) shift(op operation, lane Lane, v *register, bits int) *register {
	if lane == Int8 {
		kept := map[operation]byte{shiftLeft: 0xff << bits, shiftRight: 0xff >> bits}[op]
		return x.bitwise(and, x.shift(op, Int16, v, bits), filled(v, kept))
	}
	opcodes := map[operation]byLane{shiftLeft: {nil, isa.VPSLLW, isa.VPSLLD, isa.VPSLLQ}, shiftRight: {nil, isa.VPSRLW, isa.VPSRLD, isa.VPSRLQ}}
	return x.to(v.another().whole(), opcodes[op].of(lane), number(bits), v.whole()).result()
}

func (x x86) funnel(op operation, lane Lane, v, in *register, bits int) *register {
	if Is(AVX512) {
		opcodes := map[operation]byLane{
			shiftLeft:  {nil, isa.VPSHLDW, isa.VPSHLDD, isa.VPSHLDQ},
			shiftRight: {nil, isa.VPSHRDW, isa.VPSHRDD, isa.VPSHRDQ},
		}
		return x.to(v.another().whole(), opcodes[op].of(lane), number(bits), in.whole(), v.whole()).result()
	}
	return x.bitwise(or, x.shift(op, lane, v, bits), x.shift(shiftLeft+shiftRight-op, lane, in, lane.Bits()-bits))
}

func (x x86) blend(mask, yes, no *register) *register {
	dst := yes.another()
	switch {
	case mask.predicate != nil:
		opcodes := byLane{isa.VPBLENDMB, isa.VPBLENDMW, isa.VPBLENDMD, isa.VPBLENDMQ}
		x.to(dst.whole(), opcodes.of(mask.predicateLane), yes.whole(), no.whole(), mask.predicate.whole()).foldable = 1
	case Is(AVX512):
		emit(ternary(selection, dst, []operand{no.whole(), yes.whole(), mask.whole()}))
	default:
		x.to(dst.whole(), isa.VPBLENDVB, mask.whole(), yes.whole(), no.whole()).foldable = 2
	}
	return dst
}

// selection is the truth table of: the second source where the third is set, and else the first.
var selection = truthOf[2]&truthOf[1] | truthOf[0]&^truthOf[2]

func (x x86) align(low, high *register, bytes int) *register {
	pick := func(op opcode, immediate int, first, second *register) *register {
		in := x.to(low.another().whole(), op, number(immediate), first.whole(), second.whole())
		in.foldable = 2
		return in.result()
	}
	switch whole := bytes &^ (BlockBytes - 1); {
	case bytes == 0:
		return low
	case bytes == low.bytes:
		return high
	case Is(AVX512) && bytes%4 == 0 && low.bytes > BlockBytes:
		return pick(isa.VALIGND, bytes/4, low, high)
	case bytes == whole:
		return pick(isa.VPERM2I128, 0x21, high, low)
	default: // Bytes move only within blocks, so two slides by whole blocks come first.
		return pick(isa.VPALIGNR, bytes-whole, x.align(low, high, whole), x.align(low, high, whole+BlockBytes))
	}
}

func (x x86) dropZeroBytes(v *register) (kept, marks *register) {
	others := x.to(newRegister(predicate, 8).whole(), isa.VPTESTMB, v.whole(), v.whole()).dst[0]
	return x.to(v.another().whole(), isa.VPCOMPRESSB, v.whole(), others).result(), x.to(newGeneral().whole(), isa.KMOVQ, others).result()
}

func (x x86) marks(mask Vec, _ bool) Marks {
	m := Marks{size: mask.Bytes(), laneShift: mask.lane.log()}
	for i, r := range mask.parts {
		part := newGeneral()
		switch {
		case r.predicate != nil && r.predicateLane == Int8:
			x.to(part.whole(), isa.KMOVQ, r.predicate.whole())
		case r.bytes == 64:
			x.to(part.whole(), isa.KMOVQ, x.to(newRegister(predicate, 8).whole(), isa.VPMOVB2M, r.whole()).dst[0])
		default:
			vex(x.to(part.part(4), isa.VPMOVMSKB, r.whole()))
		}
		if i == 0 {
			m.bits = Int{reg: part}
		} else {
			m.bits = m.bits.Or(Int{reg: part}.ShiftLeft(i * r.bytes))
		}
	}
	return m
}
