package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The widest kernel fills the register file, so the kernels place their vectors themselves.
var ymm = []reg.VecPhysical{
	reg.Y0, reg.Y1, reg.Y2, reg.Y3, reg.Y4, reg.Y5, reg.Y6, reg.Y7,
	reg.Y8, reg.Y9, reg.Y10, reg.Y11, reg.Y12, reg.Y13, reg.Y14, reg.Y15,
}

// edge is a vector of differences between two neighbouring diagonals: the newer cell's score less
// the older one's. p marks +1 and m marks -1. Between the two anti-diagonals of a round, p is complemented.
type edge struct{ p, m reg.VecPhysical }

// advanceKernel takes rounds of two anti-diagonals: the cells on even diagonals, then those on odd
// ones. A cell keeps its diagonal's score if its letters match or either of its edges is -1. For one
// edge, let X mark the first and the other edge's m. The edge becomes the cell's rise less itself:
//
//	even:  nP = P | (X &^ M)          M = X & P
//	odd:   P  = nP &^ (X &^ M)        M = X &^ nP
//
// An even cell has the left and the right edge of its own index. An odd cell has that right edge and the
// next left one, so a round moves two vectors along: the left edges' m down, and their X up.
func advanceKernel(vectors int, recording bool) {
	name, more := "advance", ""
	if recording {
		name, more = "record", ", record *uint64"
	}
	TEXT(fmt.Sprint(name, vectors, "AVX2"), NOSPLIT,
		fmt.Sprintf("func(edges *[4][%d]uint64, text *[4][%d]byte, rounds int%s) (level int)", edgeWords, planeBytes, more))
	Pragma("noescape")
	k := kernel{recording: recording, eq: ymm[12], scratch: ymm[13]}
	for v := range vectors {
		k.left, k.right = append(k.left, &edge{ymm[4*v], ymm[4*v+1]}), append(k.right, &edge{ymm[4*v+2], ymm[4*v+3]})
	}
	k.moveEdges(VMOVDQU)
	level := k.loop()
	k.moveEdges(func(memory, register Op) { VMOVDQU(register, memory) })
	Store(level, Return("level"))
	VZEROUPPER()
	RET()
}

// halvesKernel records two belts of half a vector, each with letters of its own. No byte has to
// cross the middle of the vector, which is what a round of advanceKernel waits for longest.
func halvesKernel() {
	TEXT("recordHalvesAVX2", NOSPLIT, fmt.Sprintf("func(low, high *[4][%d]uint64, text *[2][4][%d]byte, rounds int, record *uint64)", edgeWords, planeBytes))
	Pragma("noescape")
	k := kernel{recording: true, halves: true, eq: ymm[12], scratch: ymm[13]}
	k.left, k.right = []*edge{{ymm[0], ymm[1]}}, []*edge{{ymm[2], ymm[3]}}
	low, high := Mem{Base: load("low")}, Mem{Base: load("high")}
	for field, register := range ymm[:4] {
		VMOVDQU(low.Offset(8*edgeWords*field), register.AsX())
		VINSERTI128(Imm(1), high.Offset(8*edgeWords*field), register, register)
	}
	loadHalves(Mem{Base: load("text")}, targetHalves)
	k.loop()
	VZEROUPPER()
	RET()
}

// The registers that hold the two planes of each sequence in halvesKernel.
var targetHalves, queryHalves = ymm[4:6], ymm[6:8]

func loadHalves(text Mem, planes []reg.VecPhysical) {
	for plane, register := range planes {
		VMOVDQU(text.Offset(plane*planeBytes), register.AsX())
		VINSERTI128(Imm(1), text.Offset((4+plane)*planeBytes), register, register)
	}
}

// loop takes the rounds, and counts those in which the last cell keeps its score.
func (k *kernel) loop() (level reg.Register) {
	rounds, level := load("rounds"), GP64()
	k.target, k.query = Mem{Base: load("text")}, Mem{Base: GP64()}
	LEAQ(Mem{Base: k.target.Base, Index: rounds, Scale: 1, Disp: 2*planeBytes - 1}, k.query.Base)
	if k.recording {
		k.record = Mem{Base: load("record")}
	}
	XORQ(level, level)
	Label("round")
	k.even()
	k.odd(level)
	INCQ(k.target.Base)
	DECQ(k.query.Base)
	if k.recording {
		ADDQ(U32(4*len(k.left)*vectorBytes), k.record.Base)
	}
	DECQ(rounds)
	JNZ(LabelRef("round"))
	return level
}

type kernel struct {
	recording, halves     bool
	left, right           []*edge
	eq, scratch           reg.VecPhysical
	target, query, record Mem
}

func (k *kernel) moveEdges(move func(memory, register Op)) {
	edges := Mem{Base: load("edges")}
	for v := range k.left {
		for field, register := range []Op{k.left[v].p, k.left[v].m, k.right[v].p, k.right[v].m} {
			move(edges.Offset((field*mostVectors+v)*vectorBytes), register)
		}
	}
}

// match sets eq to the cells of a vector whose letters are equal, on the even (0) or odd (1) anti-diagonal.
func (k *kernel) match(v, parity int, eq reg.VecPhysical) {
	switch {
	case k.halves && parity == 0:
		loadHalves(k.query, queryHalves)
	case k.halves:
		loadHalves(k.target.Offset(1), targetHalves)
	}
	for plane, bits := range []reg.VecPhysical{eq, k.scratch} {
		if k.halves {
			VPXOR(targetHalves[plane], queryHalves[plane], bits)
			continue
		}
		VMOVDQU(k.query.Offset(plane*planeBytes+v*vectorBytes), bits)
		VPXOR(k.target.Offset(plane*planeBytes+v*vectorBytes+parity), bits, bits)
	}
	VPAND(k.scratch, eq, eq)
}

func (k *kernel) keep(v, parity int, insertion, deletion reg.VecPhysical) {
	if k.recording {
		VMOVDQU(insertion, k.record.Offset((2*parity*len(k.left)+v)*vectorBytes))
		VMOVDQU(deletion, k.record.Offset(((2*parity+1)*len(k.left)+v)*vectorBytes))
	}
}

// Each anti-diagonal swaps the two registers of an edge, which saves a third.

func (e *edge) even(x reg.VecPhysical) {
	VPANDN(x, e.m, e.m)
	VPOR(e.p, e.m, e.m)
	VPAND(x, e.p, e.p)
	e.p, e.m = e.m, e.p
}

func (e *edge) odd(x reg.VecPhysical) {
	VPANDN(x, e.m, e.m)
	VPANDN(e.p, e.m, e.m)
	VPANDN(x, e.p, e.p)
	e.p, e.m = e.m, e.p
}

func (k *kernel) even() {
	for v, left := range k.left {
		right := k.right[v]
		k.match(v, 0, k.eq)
		k.keep(v, 0, right.m, left.m)
		VPOR(right.m, k.eq, k.scratch)
		VPOR(left.m, k.eq, k.eq)
		left.even(k.scratch)
		right.even(k.eq)
	}
}

var lowSevenBits = func() Mem {
	mask := GLOBL("lowSevenBits", RODATA|NOPTR)
	for word := range 4 {
		DATA(8*word, U64(0x7f7f7f7f7f7f7f7f))
	}
	return mask
}()

// odd moves bytes from one vector to the next. Between the last and the first, they also move by a bit.
func (k *kernel) odd(level reg.Register) {
	passed, last, moved := []reg.VecPhysical{k.eq, ymm[14], ymm[15]}, len(k.left)-1, k.scratch
	passUp := func(v int, before reg.VecPhysical) {
		k.join(before, passed[v], moved)
		VPALIGNR(Imm(15), moved, passed[v], moved)
		k.left[v].odd(moved)
	}
	for v, right := range k.right {
		k.match(v, 1, passed[v])
		next := moved
		if v < last {
			next = k.left[v+1].m
		} else {
			VPSRLW(Imm(1), k.left[0].m, next)
			VPAND(lowSevenBits, next, next)
		}
		k.join(k.left[v].m, next, moved)
		VPALIGNR(Imm(1), k.left[v].m, moved, moved)
		k.keep(v, 1, moved, right.m)
		VPOR(passed[v], moved, moved)
		VPOR(right.m, passed[v], passed[v])
		right.odd(moved)
		if v > 0 {
			passUp(v, passed[v-1])
		}
	}
	VPADDB(passed[last], passed[last], moved)
	passUp(0, moved)
	if !k.halves {
		tops := GP64()
		VPMOVMSKB(passed[last], tops.As32())
		SHRL(Imm(31), tops.As32())
		ADDQ(tops, level)
	}
}

// join sets seam to the top half of one vector and the bottom half of the next. Halves wrap around
// on their own, and seam, which is one of the two, already has what they need.
func (k *kernel) join(vector, next, seam reg.VecPhysical) {
	if !k.halves {
		VPERM2I128(Imm(0x21), next, vector, seam)
	}
}
