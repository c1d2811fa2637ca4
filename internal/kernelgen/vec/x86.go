package vec

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	avo "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	isa "github.com/mmcloughlin/avo/x86"
)

// x86 is the back end for AVX2 and AVX-512. avo checks each instruction's operands, and names its instruction sets.
type x86 struct{}

// required is the instruction sets that package simd checks for each level. No kernel may use another.
var required = map[Target][]string{
	AVX2:   strings.Fields("CMOV SSE2 AVX AVX2 BMI BMI2 LZCNT POPCNT"),
	AVX512: strings.Fields("CMOV SSE2 AVX AVX2 BMI BMI2 LZCNT POPCNT AVX512F AVX512VL AVX512BW AVX512DQ AVX512VBMI2"),
}

// opcode is one of avo's constructors, whose types differ in the number of operands.
type opcode any

func printX86(op opcode, operands ...avo.Op) string {
	var arguments []reflect.Value
	for _, o := range operands {
		arguments = append(arguments, reflect.ValueOf(o))
	}
	results := reflect.ValueOf(op).Call(arguments)
	if !results[1].IsNil() {
		panic(fmt.Sprintf("vec: %v: %#v", results[1], operands))
	}
	in := results[0].Interface().(*ir.Instruction)
	for _, set := range in.ISA {
		if !slices.Contains(required[fn.target], set) {
			panic(fmt.Sprintf("vec: %s needs %s, which the level %v does not check", in.Opcode, set, fn.target))
		}
	}
	var texts []string
	for _, o := range operands {
		texts = append(texts, o.Asm())
	}
	return strings.TrimSpace(in.Opcode + " " + strings.Join(texts, ", "))
}

func physical(r *register, bytes int) reg.Register {
	family := map[class]*reg.Family{general: reg.GeneralPurpose, vector: reg.Vector, predicate: reg.Opmask}[r.class]
	spec := map[int]reg.Spec{1: reg.S8L, 2: reg.S16, 4: reg.S32, 8: reg.S64, 16: reg.S128, 32: reg.S256, 64: reg.S512}[bytes]
	return family.Lookup(reg.Index(r.number), spec)
}

func (o operand) avo() avo.Op {
	switch m := o.mem; {
	case o.reg != nil:
		return physical(o.reg, o.bytes)
	case m == nil && o.bytes == 8:
		return avo.U64(o.number)
	case m == nil && o.bytes == 4:
		return avo.I32(o.number)
	case m == nil:
		return avo.U8(o.number)
	case m.stack:
		return avo.NewStackAddr(m.offset)
	case strings.HasSuffix(m.symbol, "(SB)"):
		return avo.NewDataAddr(avo.NewStaticSymbol(strings.TrimSuffix(m.symbol, "<>(SB)")), 0)
	case m.symbol != "":
		return avo.NewParamAddr(m.symbol, m.offset)
	case m.index != nil:
		return avo.Mem{Base: physical(m.base, 8), Index: physical(m.index, 8), Scale: uint8(m.scale), Disp: m.offset}
	default:
		return avo.Mem{Base: physical(m.base, 8), Disp: m.offset}
	}
}

func (in *instruction) avoOperands() (operands []avo.Op) {
	sources := in.src
	if in.destructive {
		sources = sources[:len(sources)-1]
	}
	for _, o := range slices.Concat(sources, in.dst) {
		operands = append(operands, o.avo())
	}
	return operands
}

// do adds an instruction without a result.
func (x86) do(k kind, op opcode, src ...operand) *instruction {
	return emit(&instruction{kind: k, src: src, print: func(in *instruction) string { return printX86(op, in.avoOperands()...) }})
}

// to adds an instruction that writes dst.
func (x x86) to(dst operand, op opcode, src ...operand) *instruction {
	in := x.do(compute, op, src...)
	in.dst = []operand{dst}
	return in
}

// over adds an instruction whose result replaces its last source.
func (x x86) over(op opcode, src ...operand) *instruction {
	last := src[len(src)-1]
	in := x.to(last.reg.another().part(last.bytes), op, src...)
	in.destructive = true
	return in
}

func (x86) available(c class) []int {
	switch {
	case c == general: // all but SP and BP
		return []int{0, 1, 2, 3, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	case c == predicate:
		return upTo(8)[1:]
	case Is(AVX512):
		return upTo(32)
	}
	return upTo(16)
}

func upTo(n int) (numbers []int) {
	for i := range n {
		numbers = append(numbers, i)
	}
	return numbers
}

func (x86) frameStart() int { return 0 }

func (x x86) leave() {
	if slices.ContainsFunc(fn.registers, func(r *register) bool { return r.class == vector }) {
		x.do(compute, isa.VZEROUPPER)
	}
	x.do(jump, isa.RET)
}

// byLevel picks the opcode that reaches all of the level's registers.
func byLevel(avx2, avx512 opcode) opcode {
	if Is(AVX512) {
		return avx512
	}
	return avx2
}

func moveOf(r *register) opcode {
	if r.class == general {
		return isa.MOVQ
	}
	return byLevel(isa.VMOVDQU, isa.VMOVDQU64)
}

func (x x86) copy(dst, src *register) { x.to(dst.whole(), moveOf(dst), src.whole()).kind = move }
func (x x86) load(dst *register, from Mem) {
	x.to(dst.whole(), moveOf(dst), from.operand()).kind = load
}
func (x x86) store(to Mem, src *register) { x.do(store, moveOf(src), src.whole(), to.operand()) }

func fits32(n int) bool { return math.MinInt32 <= n && n <= math.MaxInt32 }

func (x x86) immediate(value int) *register {
	size := 8
	if fits32(value) {
		size = 4
	}
	return x.to(newGeneral().whole(), isa.MOVQ, operand{number: value, bytes: size}).result()
}

// source returns an operand for an instruction that takes a 32-bit constant.
func (x86) source(a Int) operand {
	if a.reg == nil && fits32(a.constant) {
		return operand{number: a.constant, bytes: 4}
	}
	return a.register().whole()
}

func (x x86) address(of Mem) *register {
	return x.to(newGeneral().whole(), isa.LEAQ, of.operand()).result()
}

func (x x86) loadInt(from Mem, bytes int, signed bool) *register {
	r := newGeneral()
	switch {
	case bytes == 8:
		x.load(r, from)
	case signed:
		x.to(r.whole(), isa.MOVLQSX, from.operand())
	case bytes == 4:
		x.to(r.part(4), isa.MOVL, from.operand())
	default:
		x.to(r.whole(), map[int]opcode{1: isa.MOVBQZX, 2: isa.MOVWQZX}[bytes], from.operand())
	}
	return r
}

func (x x86) storeInt(to Mem, bytes int, src *register) {
	x.do(store, map[int]opcode{1: isa.MOVB, 2: isa.MOVW, 4: isa.MOVL, 8: isa.MOVQ}[bytes], src.part(bytes), to.operand())
}

func (x x86) arithmetic(op operation, a *register, b Int) *register {
	isShift := op == shiftLeft || op == shiftRight
	switch constant := b.reg == nil; {
	case constant && b.constant == 0 && (isShift || op == add) && !a.variable:
		return a
	case constant && isShift:
		return x.over(map[operation]opcode{shiftLeft: isa.SHLQ, shiftRight: isa.SHRQ}[op], number(b.constant), a.whole()).result()
	case isShift:
		return x.to(a.another().whole(), map[operation]opcode{shiftLeft: isa.SHLXQ, shiftRight: isa.SHRXQ}[op], b.reg.whole(), a.whole()).result()
	case op == andNot:
		return x.to(a.another().whole(), isa.ANDNQ, a.whole(), b.register().whole()).result()
	case constant && op == add && fits32(b.constant):
		return x.address(Mem{base: a, offset: b.constant})
	case constant && op == multiply:
		return x.to(a.another().whole(), isa.IMUL3Q, x.source(b), a.whole()).result()
	case op == complement && b.constant == math.MaxUint32:
		return x.over(isa.NOTL, a.part(4)).result()
	case op == complement:
		op = xor
	}
	opcodes := map[operation]opcode{and: isa.ANDQ, or: isa.ORQ, xor: isa.XORQ, add: isa.ADDQ, subtract: isa.SUBQ, multiply: isa.IMULQ}
	in := x.over(opcodes[op], x.source(b), a.whole())
	in.commutative, in.foldable = op != subtract, 1
	return in.result()
}

func (x x86) count(op operation, a *register, bits int) *register {
	opcodes := map[operation]map[int]opcode{
		trailingZeros: {32: isa.TZCNTL, 64: isa.TZCNTQ},
		leadingZeros:  {32: isa.LZCNTL, 64: isa.LZCNTQ},
		onesCount:     {64: isa.POPCNTQ},
	}
	if opcodes[op][bits] == nil {
		panic("vec: the marks of this shape cannot be counted")
	}
	return x.to(a.another().part(bits/8), opcodes[op][bits], a.part(bits/8)).result()
}

func (x x86) add128(a, b [2]*register) (sum [2]*register) {
	for i, op := range []opcode{isa.ADDQ, isa.ADCQ} {
		in := x.over(op, b[i].whole(), a[i].whole())
		in.commutative, sum[i] = true, in.result()
	}
	return sum
}

func (x x86) compare(c Cond) {
	if a := c.a.register(); c.b == Imm(0) {
		x.do(compute, isa.TESTQ, a.whole(), a.whole())
	} else {
		x.do(compute, isa.CMPQ, a.whole(), x.source(c.b)).foldable = 2
	}
}

func (x86) goTo(k kind, op opcode, to *Label) {
	emit(&instruction{kind: k, to: to, print: func(*instruction) string { return printX86(op, avo.LabelRef(to.name)) }})
}

func (x x86) jump(to *Label) { x.goTo(jump, isa.JMP, to) }

func (x x86) branch(c Cond, to *Label) {
	x.compare(c)
	x.goTo(branch, []opcode{isa.JEQ, isa.JNE, isa.JLT, isa.JGE, isa.JGT, isa.JLE}[c.relation], to)
}

func (x x86) choose(c Cond, yes, no *register) *register {
	x.compare(c)
	return x.over([]opcode{isa.CMOVQEQ, isa.CMOVQNE, isa.CMOVQLT, isa.CMOVQGE, isa.CMOVQGT, isa.CMOVQLE}[c.relation], yes.whole(), no.whole()).result()
}
