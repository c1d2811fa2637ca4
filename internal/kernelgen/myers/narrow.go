package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// words is four of a stripe's eight words: the even ones or the odd ones.
type words struct {
	pv, mv, nPh, mh reg.VecPhysical // kept between steps
	nPin, mIn       reg.VecPhysical // what the word above passes down
	eq, scratch     reg.VecPhysical
}

func wordsAt(r []reg.VecPhysical) *words {
	return &words{r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]}
}

// narrowKernel is Myers' step on eight words that lie along an anti-diagonal: word w is at
// column step-w, so it needs only what word w-1 passed down one step earlier.
//
//	X   = Eq | Mh_in
//	D0  = (((X & Pv) + Pv) ^ Pv) | X | Mv
//	nPh = (D0 | Pv) &^ Mv          Mh = D0 & Pv
//	nPh = nPh<<1 | nPh_in          Mh = Mh<<1 | Mh_in
//	Pv  = Mh | (nPh &^ D0)         Mv = D0 &^ nPh
//
// Even words share one vector and odd words the other, so only every second hand-over changes lane.
// With recording, it stores D0 and Pv of every step.
func narrowKernel(f flavour, recording bool) {
	name, signature := "narrow", "func(state *[5][8]uint64, profile *[257][8]uint64, text *byte, in, out *[2]*uint64, steps int"
	if recording {
		name, signature = "narrowRecord", signature+", record *[2][8]uint64"
	}
	TEXT(name+string(f), NOSPLIT, signature+")")
	Pragma("noescape")
	k := narrow{flavour: f, even: wordsAt(ymm[:8]), odd: wordsAt(ymm[8:]), recording: recording}
	k.spread, k.streams = AllocLocal(2*vectorBytes), AllocLocal(4*8)
	k.takeStreams()
	k.moveState(VMOVDQU, MOVQ)
	k.profile, k.text = pointer("profile"), pointer("text")
	if recording {
		k.record = pointer("record")
	}
	done := AllocLocal(8)
	MOVQ(U32(0), done)

	Label("eight")
	k.spreadInput(done)
	k.passedDown = GP64()
	XORQ(k.passedDown, k.passedDown)
	for step := range 8 {
		k.step(step)
	}
	k.storeOutput(done)
	ADDQ(Imm(8), k.text.Base)
	if recording {
		ADDQ(U32(8*4*vectorBytes), k.record.Base)
	}
	INCQ(done)
	steps := Load(Param("steps"), GP64())
	SHRQ(Imm(3), steps)
	CMPQ(done, steps)
	JLT(LabelRef("eight"))

	k.moveState(func(m, r Op) { VMOVDQU(r, m) }, func(m, r Op) { MOVQ(r, m) })
	VZEROUPPER()
	RET()
}

type narrow struct {
	flavour
	recording             bool
	even, odd             *words
	recent                [8]reg.GPVirtual // profile offsets of the last columns, by step modulo 8
	profile, text, record Mem
	spread                Mem // eight steps of input, a bit at the top of each 32-bit cell
	streams               Mem // pointers to plus and minus coming in, then going out
	passedDown            reg.GPVirtual
}

func (k *narrow) takeStreams() {
	for i, name := range []string{"in", "out"} {
		VMOVDQU(pointer(name), reg.X0)
		VMOVDQU(reg.X0, k.streams.Offset(16*i))
	}
}

func (k *narrow) moveState(vector, scalar func(memory, register Op)) {
	state := pointer("state")
	for half, w := range []*words{k.even, k.odd} {
		for field, register := range []Op{w.pv, w.mv, w.nPh, w.mh} {
			vector(state.Offset((2*field+half)*vectorBytes), register)
		}
	}
	for i := range k.recent {
		if k.recent[i] == nil {
			k.recent[i] = GP64()
		}
		scalar(state.Offset(8*vectorBytes+8*i), k.recent[i])
	}
}

// stream returns the address of the current byte of one bit stream.
func (k *narrow) stream(index int, done Mem) Mem {
	address := GP64()
	MOVQ(k.streams.Offset(8*index), address)
	ADDQ(done, address)
	return Mem{Base: address}
}

var bitToTop = func() Mem {
	shifts := GLOBL("bitToTop", RODATA|NOPTR)
	for bit := range 8 {
		DATA(4*bit, U32(31-bit))
	}
	return shifts
}()

func (k *narrow) spreadInput(done Mem) {
	bits, ones := k.even.eq, k.even.scratch
	for plane := range 2 {
		VPBROADCASTB(k.stream(plane, done), bits)
		if plane == 0 {
			VPCMPEQB(bits, bits, ones)
			VPXOR(ones, bits, bits)
		}
		VPSLLVD(bitToTop, bits, bits)
		VMOVDQU(bits, k.spread.Offset(plane*vectorBytes))
	}
}

func (k *narrow) storeOutput(done Mem) {
	lastLane := GP64()
	MOVQ(U64(0x8888888888888888), lastLane)
	PEXTQ(lastLane, k.passedDown, k.passedDown)
	NOTB(k.passedDown.As8())
	MOVB(k.passedDown.As8(), k.stream(2, done))
	SHRL(Imm(8), k.passedDown.As32())
	MOVB(k.passedDown.As8(), k.stream(3, done))
}

func (k *narrow) both(emit func(w *words)) {
	emit(k.even)
	emit(k.odd)
}

func (k *narrow) step(step int) {
	MOVBQZX(k.text.Offset(step), k.recent[step])
	SHLL(Imm(6), k.recent[step].As32())
	for half, w := range []*words{k.even, k.odd} {
		for lane := range 4 {
			masks := k.profile.Offset(half*vectorBytes).Idx(k.recent[(step+8-2*lane-half)%8], 1)
			if lane == 0 {
				VMOVDQU(masks, w.eq)
			} else {
				VPBLENDD(U8(3<<(2*lane)), masks, w.eq, w.eq)
			}
		}
	}
	if k.flavour == avx512 {
		k.advanceTernary(step)
	} else {
		k.advance(step)
	}
	for plane, vector := range []Op{k.odd.nPh, k.odd.mh} {
		signs := GP64()
		VMOVMSKPD(vector, signs.As32())
		if shift := 32*plane + 4*step; shift > 0 {
			SHLQ(U8(shift), signs)
		}
		ORQ(signs, k.passedDown)
	}
	if k.recording {
		for i, vector := range []Op{k.even.eq, k.odd.eq, k.even.pv, k.odd.pv} {
			VMOVDQU(vector, k.record.Offset((4*step+i)*vectorBytes))
		}
	}
}

// handOver moves each odd word's output to the next even word's lane, and the stripe's input to lane 0.
func (k *narrow) handOver(step, plane int, from, to reg.VecPhysical) {
	input := k.even.scratch
	VPBROADCASTD(k.spread.Offset(plane*vectorBytes+4*step), input)
	if k.flavour == avx512 {
		VALIGNQ(Imm(3), input, from, to)
		return
	}
	VINSERTI128(Imm(1), from.AsX(), input, to)
	VPALIGNR(Imm(8), to, from, to)
}

// advance leaves D0 in eq.
func (k *narrow) advance(step int) {
	k.handOver(step, 1, k.odd.mh, k.even.mIn)
	k.handOver(step, 0, k.odd.nPh, k.even.nPin)
	VPSRLQ(Imm(63), k.even.mh, k.odd.mIn)
	VPSRLQ(Imm(63), k.even.nPh, k.odd.nPin)
	VPSRLQ(Imm(63), k.even.mIn, k.even.mIn)
	VPSRLQ(Imm(63), k.even.nPin, k.even.nPin)
	k.both(func(w *words) { VPOR(w.mIn, w.eq, w.eq) })
	k.both(func(w *words) { VPAND(w.pv, w.eq, w.scratch) })
	k.both(func(w *words) { VPADDQ(w.pv, w.scratch, w.scratch) })
	k.both(func(w *words) { VPOR(w.mv, w.eq, w.eq) })
	k.both(func(w *words) { VPXOR(w.pv, w.scratch, w.scratch) })
	k.both(func(w *words) { VPOR(w.scratch, w.eq, w.eq) })
	k.both(func(w *words) { VPAND(w.pv, w.eq, w.mh) })
	k.both(func(w *words) { VPOR(w.pv, w.eq, w.nPh) })
	k.both(func(w *words) { andNot(w.nPh, w.mv, w.nPh) })
	k.both(func(w *words) { VPADDQ(w.nPh, w.nPh, w.mv) })
	k.both(func(w *words) { VPADDQ(w.mh, w.mh, w.pv) })
	k.both(func(w *words) { VPOR(w.nPin, w.mv, w.nPin) })
	k.both(func(w *words) { VPOR(w.mIn, w.pv, w.pv) })
	k.both(func(w *words) { andNot(w.nPin, w.eq, w.scratch) })
	k.both(func(w *words) { andNot(w.eq, w.nPin, w.mv) })
	k.both(func(w *words) { VPOR(w.scratch, w.pv, w.pv) })
}

// advanceTernary leaves D0 in eq. Its inputs stay at the top of their lanes, for the funnel shifts.
func (k *narrow) advanceTernary(step int) {
	k.handOver(step, 1, k.odd.mh, k.even.mIn)
	k.handOver(step, 0, k.odd.nPh, k.even.nPin)
	VMOVDQA(k.even.mh, k.odd.mIn)
	VMOVDQA(k.even.nPh, k.odd.nPin)
	k.both(func(w *words) { VPSRLQ(Imm(63), w.mIn, w.scratch) })
	k.both(func(w *words) { VPOR(w.mv, w.eq, w.mh) })
	k.both(func(w *words) { ternary((first|second)&third, w.eq, w.scratch, w.pv) })
	k.both(func(w *words) { VPOR(w.scratch, w.mh, w.mh) })
	k.both(func(w *words) { VPADDQ(w.pv, w.eq, w.eq) })
	k.both(func(w *words) { ternary((first^second)|third, w.eq, w.pv, w.mh) })
	k.both(func(w *words) { VPAND(w.pv, w.eq, w.mh) })
	k.both(func(w *words) { ternary((second|third)&^first, w.mv, w.eq, w.pv) })
	k.both(func(w *words) { w.mv, w.nPh = w.nPh, w.mv }) // an even number of steps swaps them back
	k.both(func(w *words) { VPSHLDQ(Imm(1), w.mIn, w.mh, w.pv) })
	k.both(func(w *words) { VPSHLDQ(Imm(1), w.nPin, w.nPh, w.nPin) })
	k.both(func(w *words) { ternary(first|second&^third, w.pv, w.nPin, w.eq) })
	k.both(func(w *words) { andNot(w.eq, w.nPin, w.mv) })
}
