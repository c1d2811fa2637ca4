// Command sieve writes the kernels of package sieve.
package main

//go:generate go run . -out ../../edit/prefilter/kernels_amd64.s -pkg prefilter

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// These repeat the constants of package sieve.
const (
	vectorBytes  = 32
	stripeRows   = 6
	tileColumns  = 96
	groupColumns = 16
	lowPlanes    = 4
)

func main() {
	ConstraintExpr("!purego")
	sweep()
	count()
	slice()
	Generate()
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

func load(from Mem) VecVirtual {
	v := YMM()
	VMOVDQU(from, v)
	return v
}

// sweep moves a stripe of rows across the columns. Each bit is a table of its own, so that
// Myers' step needs no addition and no shift:
//
//	D0  = Eq | Mv | Mh
//	Ph' = Mv | ^(D0 | Pv)    Mh' = Pv & D0
//	Pv' = Mh | ^(D0 | Ph)    Mv' = Ph & D0
//
// Ph is kept complemented, which makes a cell eight operations.
func sweep() {
	TEXT("sweepAVX2", NOSPLIT, "func(vertical, classes, masks, above, below *byte, columns int)")
	vertical, classes, masks := pointer("vertical"), pointer("classes"), pointer("masks")
	var pv, mv [stripeRows]VecVirtual
	var eq [stripeRows]GPVirtual
	for row := range stripeRows {
		pv[row], mv[row] = load(vertical.Offset(2*row*vectorBytes)), load(vertical.Offset((2*row+1)*vectorBytes))
		eq[row] = GP64()
		MOVWQZX(classes.Offset(2*row), eq[row])
		IMUL3Q(U32(tileColumns*vectorBytes), eq[row], eq[row])
		ADDQ(masks.Base, eq[row])
	}
	above, below := pointer("above"), pointer("below")
	end, at := Load(Param("columns"), GP64()), GP64()
	SHLQ(U8(5), end)
	XORQ(at, at)

	Label("column")
	notPh, mh := load(above.Idx(at, 2)), load(above.Idx(at, 2).Offset(vectorBytes))
	for row := range stripeRows {
		d0, nextNotPh := YMM(), YMM()
		VPOR(Mem{Base: eq[row]}.Idx(at, 1), mv[row], d0)
		VPOR(mh, d0, d0)
		VPOR(pv[row], d0, nextNotPh)
		VPANDN(nextNotPh, mv[row], nextNotPh)
		VPANDN(d0, notPh, mv[row])
		VPANDN(notPh, d0, notPh)
		VPAND(pv[row], d0, d0)
		VPOR(mh, notPh, pv[row])
		notPh, mh = nextNotPh, d0
	}
	VMOVDQU(notPh, below.Idx(at, 2))
	VMOVDQU(mh, below.Idx(at, 2).Offset(vectorBytes))
	ADDQ(U8(vectorBytes), at)
	CMPQ(at, end)
	JB(LabelRef("column"))

	for row := range stripeRows {
		VMOVDQU(pv[row], vertical.Offset(2*row*vectorBytes))
		VMOVDQU(mv[row], vertical.Offset((2*row+1)*vectorBytes))
	}
	VZEROUPPER()
	RET()
}

// count adds each column's horizontal delta to 256 signed counters, held as bit planes, and
// marks the groups of columns in which a counter is negative. From the lowest plane up:
//
//	plane' = plane ^ carry    carry' = carry & (plane ^ Mh)    starting with carry = Ph | Mh
func count() {
	TEXT("countAVX2", NOSPLIT, "func(planes *byte, planeCount int, horizontal, marks *byte, groups int)")
	planes, horizontal, marks := pointer("planes"), pointer("horizontal"), pointer("marks")
	groups, signAt := Load(Param("groups"), GP64()), Load(Param("planeCount"), GP64())
	DECQ(signAt)
	SHLQ(U8(5), signAt)
	var low [lowPlanes]VecVirtual
	for i := range low {
		low[i] = load(planes.Offset(i * vectorBytes))
	}
	sign, ones, negative, left := load(planes.Idx(signAt, 1)), YMM(), YMM(), GP64()
	VPCMPEQB(sign, sign, ones)

	Label("group")
	VPXOR(ones, ones, negative)
	MOVQ(U32(groupColumns), left)
	Label("column")
	carry, mh := load(horizontal), load(horizontal.Offset(vectorBytes))
	VPXOR(ones, carry, carry)
	VPOR(mh, carry, carry)
	ripple := func(plane VecVirtual) {
		passes := YMM()
		VPXOR(mh, plane, passes)
		VPXOR(carry, plane, plane)
		VPAND(passes, carry, carry)
	}
	for _, plane := range low {
		ripple(plane)
	}
	at := GP64()
	MOVQ(U32(lowPlanes*vectorBytes), at)
	CMPQ(at, signAt)
	JEQ(LabelRef("sign"))
	Label("middle")
	plane := load(planes.Idx(at, 1))
	ripple(plane)
	VMOVDQU(plane, planes.Idx(at, 1))
	ADDQ(U8(vectorBytes), at)
	CMPQ(at, signAt)
	JB(LabelRef("middle"))
	Label("sign")
	VPXOR(carry, sign, sign)
	VPOR(sign, negative, negative)
	ADDQ(U8(2*vectorBytes), horizontal.Base)
	DECQ(left)
	JNZ(LabelRef("column"))
	VMOVDQU(negative, marks)
	ADDQ(U8(vectorBytes), marks.Base)
	DECQ(groups)
	JNZ(LabelRef("group"))

	for i := range low {
		VMOVDQU(low[i], planes.Offset(i*vectorBytes))
	}
	VMOVDQU(sign, planes.Idx(signAt, 1))
	VZEROUPPER()
	RET()
}

// slice writes half of each of 32 mask vectors. For 128 lanes:
//
//	bit lane of masks[column] = (text[lane*stride+column]&care == want) ^ flip
//
// It packs eight lanes into each byte, and then transposes the bytes by four perfect shuffles.
func slice() {
	const rows = 16
	TEXT("sliceAVX2", 0, "func(masks, text *byte, stride int, care, want, flip byte)")
	from, to := AllocLocal(rows*vectorBytes), AllocLocal(rows*vectorBytes)
	masks, text, stride := pointer("masks"), pointer("text"), Load(Param("stride"), GP64())
	care, want, flip := broadcast("care"), broadcast("want"), broadcast("flip")
	at, step := GP64(), GP64()
	IMUL3Q(U32(7), stride, step)
	ADDQ(step, text.Base)
	IMUL3Q(U32(16), stride, step)
	XORQ(at, at)

	Label("pack")
	packed := YMM()
	VPXOR(care, care, packed)
	for range 8 {
		match := YMM()
		VPAND(text, care, match)
		VPCMPEQB(want, match, match)
		VPADDB(packed, packed, packed)
		VPSUBB(match, packed, packed)
		SUBQ(stride, text.Base)
	}
	VPXOR(flip, packed, packed)
	VMOVDQU(packed, from.Idx(at, 1))
	ADDQ(step, text.Base)
	ADDQ(U8(vectorBytes), at)
	CMPQ(at, U32(rows*vectorBytes))
	JB(LabelRef("pack"))

	shuffle := func(store func(v VecVirtual, row int)) {
		for row := range rows / 2 {
			first, second := load(from.Offset(row*vectorBytes)), load(from.Offset((row+rows/2)*vectorBytes))
			low, high := YMM(), YMM()
			VPUNPCKLBW(second, first, low)
			VPUNPCKHBW(second, first, high)
			store(low, 2*row)
			store(high, 2*row+1)
		}
		from, to = to, from
	}
	for range 3 {
		shuffle(func(v VecVirtual, row int) { VMOVDQU(v, to.Offset(row*vectorBytes)) })
	}
	shuffle(func(v VecVirtual, column int) {
		VMOVDQU(v.AsX(), masks.Offset(column*vectorBytes))
		VEXTRACTI128(U8(1), v, masks.Offset((column+rows)*vectorBytes))
	})
	VZEROUPPER()
	RET()
}

func broadcast(name string) VecVirtual {
	v := YMM()
	VMOVD(Load(Param(name), GP32()), v.AsX())
	VPBROADCASTB(v.AsX(), v)
	return v
}
