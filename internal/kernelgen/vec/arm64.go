package vec

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// arm64 is the back end for NEON. It keeps to the base set of ARMv8.0.
type arm64 struct{}

func (o operand) arm64() string {
	switch m := o.mem; {
	case o.reg != nil && o.reg.class == general:
		return fmt.Sprint("R", o.reg.number)
	case o.reg != nil:
		return fmt.Sprint(o.reg.number) // the format says whether it is V or F
	case m == nil:
		return fmt.Sprint("$", o.number)
	case m.stack:
		return fmt.Sprintf("%d(RSP)", m.offset)
	case strings.HasSuffix(m.symbol, "(SB)"):
		return m.symbol
	case m.symbol != "":
		return fmt.Sprintf("%s+%d(FP)", m.symbol, m.offset)
	case m.index != nil && m.scale > 1:
		return fmt.Sprintf("(R%d)(R%d<<%d)", m.base.number, m.index.number, Lane(m.scale).log())
	case m.index != nil:
		return fmt.Sprintf("(R%d)(R%d)", m.base.number, m.index.number)
	case m.offset == 0:
		return fmt.Sprintf("(R%d)", m.base.number)
	default:
		return fmt.Sprintf("%d(R%d)", m.offset, m.base.number)
	}
}

// do adds an instruction without a result. Each _ of the format is an operand: the sources, then the results.
func (arm64) do(k kind, format string, src ...operand) *instruction {
	return emit(&instruction{kind: k, src: src, print: func(in *instruction) string { return in.fill(format) }})
}

func (in *instruction) fill(format string) string {
	operands := slices.Concat(in.src, in.dst)
	if in.destructive {
		operands = slices.Delete(operands, len(in.src)-1, len(in.src))
	}
	var text strings.Builder
	for i, piece := range strings.Split(format, "_") {
		if i > 0 {
			text.WriteString(operands[i-1].arm64())
		}
		text.WriteString(piece)
	}
	return text.String()
}

// to adds an instruction that writes dst.
func (a arm64) to(dst *register, format string, src ...operand) *instruction {
	in := a.do(compute, format, src...)
	in.dst = []operand{dst.whole()}
	return in
}

func (a arm64) int(format string, src ...operand) *register {
	return a.to(newGeneral(), format, src...).result()
}

func (arm64) available(c class) []int {
	if c == general {
		// R16 and R17 are the linker's, R18 the platform's, R27 the assembler's, and R28 to R30 the runtime's.
		return slices.Delete(upTo(27), 16, 19)
	}
	return upTo(32)
}

// The return address lies at the bottom of a frame.
func (arm64) frameStart() int { return 8 }

func (a arm64) leave() { a.do(jump, "RET") }

func (a arm64) copy(dst, src *register) {
	a.to(dst, map[class]string{general: "MOVD _, _", vector: "VMOV V_.B16, V_.B16"}[dst.class], src.whole()).kind = move
}

func (a arm64) load(dst *register, from Mem) {
	format := "FMOVQ _, F_"
	if dst.class == general {
		format = "MOVD _, _"
	} else if from.symbol != "" {
		format = "MOVD $_, R27\n\tFMOVQ (R27), F_"
	}
	a.to(dst, format, from.operand()).kind = load
}

func (a arm64) store(to Mem, src *register) {
	a.do(store, map[class]string{general: "MOVD _, _", vector: "FMOVQ F_, _"}[src.class], src.whole(), to.operand())
}

func (a arm64) immediate(value int) *register { return a.int("MOVD _, _", number(value)) }

// withoutIndex returns the same address as a base and an offset.
func (a arm64) withoutIndex(m Mem) Mem {
	if m.index == nil {
		return m
	}
	sum := Mem{base: m.base, index: m.index, scale: m.scale}
	if fn.derived[sum] == nil {
		shift := fmt.Sprint("<<", bits.TrailingZeros(uint(m.scale)))
		fn.derived[sum] = a.int("ADD _"+strings.TrimSuffix(shift, "<<0")+", _, _", m.index.whole(), m.base.whole())
	}
	return Mem{base: fn.derived[sum], offset: m.offset}
}

// forInt returns an address in a form that a load or store of so many bytes takes.
func (a arm64) forInt(m Mem, bytes int) operand {
	if m.offset != 0 || m.scale != 1 && m.scale != bytes {
		m = a.withoutIndex(m)
	}
	return m.operand()
}

// bare returns an address that is only a register.
func (a arm64) bare(m Mem) operand {
	if m = a.withoutIndex(m); m.offset != 0 || m.stack {
		m = Mem{base: a.address(m)}
	}
	return m.operand()
}

func (a arm64) address(of Mem) *register {
	if of.stack {
		return a.int("ADD _, RSP, _", number(of.offset))
	}
	of = a.withoutIndex(of)
	return a.arithmetic(add, of.base, Imm(of.offset))
}

func (a arm64) loadInt(from Mem, bytes int, signed bool) *register {
	name := map[int]string{1: "MOVBU", 2: "MOVHU", 4: "MOVWU", 8: "MOVD"}[bytes]
	if signed {
		name = "MOVW"
	}
	in := a.to(newGeneral(), name+" _, _", a.forInt(from, bytes))
	if bytes == 8 {
		in.kind = load
	}
	return in.result()
}

func (a arm64) storeInt(to Mem, bytes int, src *register) {
	a.do(store, map[int]string{1: "MOVB", 2: "MOVH", 4: "MOVW", 8: "MOVD"}[bytes]+" _, _", src.whole(), a.forInt(to, bytes))
}

// source leaves a constant to the assembler, which builds it in R27 where it must.
func (arm64) source(b Int) operand {
	if b.reg == nil {
		return number(b.constant)
	}
	return b.reg.whole()
}

func (a arm64) arithmetic(op operation, x *register, y Int) *register {
	switch constant := y.reg == nil; {
	case constant && y.constant == 0 && (op == add || op == shiftLeft || op == shiftRight) && !x.variable:
		return x
	case constant && y.constant == -1 && (op == xor || op == complement):
		return a.int("MVN _, _", x.whole())
	case constant && y.constant < 0 && op == add:
		op, y = subtract, Imm(-y.constant)
	case op == multiply:
		y = Int{reg: y.register()}
	}
	names := map[operation]string{
		and: "AND", or: "ORR", xor: "EOR", complement: "EOR", andNot: "BIC",
		add: "ADD", subtract: "SUB", multiply: "MUL", shiftLeft: "LSL", shiftRight: "LSR",
	}
	return a.int(names[op]+" _, _, _", a.source(y), x.whole())
}

func (a arm64) count(op operation, x *register, bits int) *register {
	suffix := map[int]string{32: "W _, _", 64: " _, _"}[bits]
	switch op {
	case onesCount:
		counts := a.vector("VCNT V_.B8, V_.B8", a.fromInt(x, BlockBytes).whole())
		return a.lowWord(a.vector("VUADDLV V_.B8, V_", counts.whole()))
	case trailingZeros:
		x = a.int("RBIT"+suffix, x.whole())
	}
	return a.int("CLZ"+suffix, x.whole())
}

func (a arm64) add128(x, y [2]*register) [2]*register {
	return [2]*register{a.int("ADDS _, _, _", y[0].whole(), x[0].whole()), a.int("ADC _, _, _", y[1].whole(), x[1].whole())}
}

var conditionNames = [...]string{"EQ", "NE", "LT", "GE", "GT", "LE"}

func (a arm64) compare(c Cond) { a.do(compute, "CMP _, _", a.source(c.b), c.a.register().whole()) }

func (a arm64) jump(to *Label) { a.do(jump, "B "+to.name).to = to }

func (a arm64) branch(c Cond, to *Label) {
	if c.b == Imm(0) && c.relation <= isUnequal {
		a.do(branch, [...]string{"CBZ", "CBNZ"}[c.relation]+" _, "+to.name, c.a.register().whole()).to = to
		return
	}
	a.compare(c)
	a.do(branch, "B"+conditionNames[c.relation]+" "+to.name).to = to
}

func (a arm64) choose(c Cond, yes, no *register) *register {
	a.compare(c)
	return a.int("CSEL "+conditionNames[c.relation]+", _, _, _", yes.whole(), no.whole())
}
