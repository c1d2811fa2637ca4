package vec

import (
	"encoding/binary"
	"slices"
)

// Lane is the size of a vector's elements, in bytes.
type Lane int

// The lanes. They are signed, except where an operation says otherwise.
const (
	Int8  Lane = 1
	Int16 Lane = 2
	Int32 Lane = 4
	Int64 Lane = 8
)

// Bits returns the size of a lane in bits.
func (l Lane) Bits() int { return 8 * int(l) }

// BlockBytes is the size of the parts of a vector within which bytes move cheaply on every target.
const BlockBytes = 16

// Vec is a vector, in as many registers as the target needs. Operations return a new value with the
// receiver's lanes; only a result of Var can change. A mask is a Vec whose lanes are all ones or all zeros.
type Vec struct {
	parts []*register
	lane  Lane
}

// Shape sets the size and the lanes of the vectors that are loaded or made from here on.
// The size is a multiple of 16. A kernel starts with 32 bytes of Int8.
func Shape(bytes int, lane Lane) { fn.vectorBytes, fn.lane = bytes, lane }

// partBytes returns the size of the registers that hold a vector of the current shape.
func partBytes() int { return min(fn.vectorBytes&-fn.vectorBytes, RegisterBytes()) }

// build makes a vector from the register for each byte offset.
func build(part func(offset, bytes int) *register) Vec {
	v := Vec{lane: fn.lane}
	for offset := 0; offset < fn.vectorBytes; offset += partBytes() {
		v.parts = append(v.parts, part(offset, partBytes()))
	}
	return v
}

func repeated(part *register) Vec { return build(func(int, int) *register { return part }) }

func (v Vec) each(part func(i int, r *register) *register) Vec {
	result := Vec{lane: v.lane}
	for i, r := range v.parts {
		result.parts = append(result.parts, part(i, r))
	}
	return result
}

// Bytes returns the size of v.
func (v Vec) Bytes() int { return len(v.parts) * v.parts[0].bytes }

// As returns the same bits, divided into other lanes.
func (v Vec) As(lane Lane) Vec { return Vec{v.parts, lane} }

// Var returns a variable that starts as v. A value that a loop carries, or that a branch changes, must be one.
func (v Vec) Var() Vec {
	variable := v.each(func(_ int, r *register) *register {
		r = r.another()
		r.variable = true
		return r
	})
	variable.Set(v)
	return variable
}

// Set changes a variable. Go copies of the Vec see the change: to keep the old value, take its Var first.
func (v Vec) Set(value Vec) {
	// A slide can return registers of v in other places.
	value = value.each(func(i int, r *register) *register {
		if at := slices.Index(v.parts, r); at < 0 || at >= i {
			return r
		}
		saved := r.another()
		fn.copy(saved, r)
		return saved
	})
	for i, r := range v.parts {
		assign(r, value.parts[i])
	}
}

// Constant returns the vector with the given value in each lane. It is loaded once, when the kernel starts.
func Constant(value func(lane int) int) Vec {
	var content []byte
	for lane := range fn.vectorBytes / int(fn.lane) {
		content = append(content, binary.LittleEndian.AppendUint64(nil, uint64(value(lane)))[:fn.lane]...)
	}
	return build(func(offset, bytes int) *register { return constant(content[offset:][:bytes]) })
}

func constant(content []byte) *register {
	if fn.loaded[string(content)] == nil {
		r, home := newRegister(vector, len(content)), fn.data.add(string(content))
		r.home, fn.loaded[string(content)] = &home, r
		fn.constants = append(fn.constants, record(func() { fn.load(r, home) })...)
	}
	return fn.loaded[string(content)]
}

// filled returns a constant of the size of r, which repeats a pattern.
func filled(r *register, pattern ...byte) *register {
	return constant(slices.Repeat(pattern, r.bytes/len(pattern)))
}

// Splat returns value in every lane.
func Splat(value Int) Vec {
	if value.reg == nil {
		return Constant(func(int) int { return value.constant })
	}
	return repeated(fn.splat(value.reg, fn.lane, partBytes()))
}

// Zero returns a vector of zeros, and Ones one with every bit set.
func Zero() Vec { return Splat(Imm(0)) }
func Ones() Vec { return Splat(Imm(-1)) }

// FromInt returns a vector that starts with the 8 bytes of value. The rest is unspecified.
func FromInt(value Int) Vec { return repeated(fn.fromInt(value.register(), partBytes())) }

// Load reads a vector at any alignment. On x86, a load that is used once becomes an operand of its use.
func Load(from Mem) Vec {
	return Vec{fn.loadParts(from, fn.vectorBytes/partBytes(), partBytes()), fn.lane}
}

// LoadSplat reads one lane into all.
func LoadSplat(from Mem) Vec { return repeated(fn.splatFrom(from, fn.lane, partBytes())) }

// LoadWidened reads an unsigned byte into each lane, of up to 32 bits.
func LoadWidened(from Mem) Vec {
	if fn.lane == Int8 {
		return Load(from)
	}
	return build(func(offset, bytes int) *register {
		return fn.loadWidened(from.Offset(offset/int(fn.lane)), fn.lane, bytes)
	})
}

// LoadTable reads one block into all, for Lookup.
func LoadTable(from Mem) Vec { return repeated(fn.loadTable(from, partBytes())) }

// LoadLanes takes 64-bit lane i from the vector at from[i], all of which must be readable. It is for up to 32 bytes.
func LoadLanes(from ...Mem) Vec {
	return build(func(offset, bytes int) *register {
		var parts []Mem
		for _, m := range from[offset/8:][:bytes/8] {
			parts = append(parts, m.Offset(offset))
		}
		return fn.loadLanes(parts)
	})
}

// Store writes v at any alignment.
func (v Vec) Store(to Mem) { fn.storeParts(to, v.parts) }

// StoreLow writes the first 1, 2, 4 or 8 bytes. On x86, 4 or 8 are cheaper than fewer.
func (v Vec) StoreLow(to Mem, bytes int) { fn.storeLow(to, v.parts[0], bytes) }

// StoreBlock writes one block.
func (v Vec) StoreBlock(to Mem, block int) {
	blocks := v.parts[0].bytes / BlockBytes
	fn.storeBlock(to, v.parts[block/blocks], block%blocks)
}

// LowWord returns the first 8 bytes, and TopBit the last bit.
func (v Vec) LowWord() Int { return Int{reg: fn.lowWord(v.parts[0])} }
func (v Vec) TopBit() Int  { return Int{reg: fn.topBit(v.parts[len(v.parts)-1])} }

func (v Vec) with(op operation, w Vec) Vec {
	if v.Bytes() != w.Bytes() {
		panic("vec: the vectors differ in size")
	}
	return v.each(func(i int, r *register) *register { return fn.lanewise(op, v.lane, r, w.parts[i]) })
}

// With AVX-512, a bitwise operation merges into those that use it, if each then has three inputs.

func (v Vec) And(w Vec) Vec    { return v.with(and, w) }
func (v Vec) Or(w Vec) Vec     { return v.with(or, w) }
func (v Vec) Xor(w Vec) Vec    { return v.with(xor, w) }
func (v Vec) AndNot(w Vec) Vec { return v.with(andNot, w) } // v &^ w
func (v Vec) Add(w Vec) Vec    { return v.with(add, w) }
func (v Vec) Sub(w Vec) Vec    { return v.with(subtract, w) }

// These take lanes of up to 32 bits.

func (v Vec) Min(w Vec) Vec { return v.with(minimum, w) }
func (v Vec) Max(w Vec) Vec { return v.with(maximum, w) }

// Mul returns the low half of the products of 32-bit lanes, on x86.
func (v Vec) Mul(w Vec) Vec { return v.with(multiply, w) }

// SubToZero returns max(v-w, 0) for unsigned lanes of up to 32 bits.
func (v Vec) SubToZero(w Vec) Vec { return v.with(subtractToZero, w) }

// Equal and Greater return masks.
func (v Vec) Equal(w Vec) Vec   { return v.with(equal, w) }
func (v Vec) Greater(w Vec) Vec { return v.with(greater, w) }

// Select takes each lane from yes where the mask is set, and otherwise from no.
func Select(mask, yes, no Vec) Vec {
	return yes.each(func(i int, r *register) *register { return fn.blend(mask.parts[i], r, no.parts[i]) })
}

// Overlay returns inside | outside&^v. inside must have no bit that v lacks, so that NEON can select bits in one instruction.
func (v Vec) Overlay(inside, outside Vec) Vec {
	if Is(NEON) {
		return Select(v, inside, outside)
	}
	return outside.AndNot(v).Or(inside)
}

// ShiftLeft and ShiftRight shift zeros into each lane.
func (v Vec) ShiftLeft(bits int) Vec  { return v.shift(shiftLeft, bits) }
func (v Vec) ShiftRight(bits int) Vec { return v.shift(shiftRight, bits) }

func (v Vec) shift(op operation, bits int) Vec {
	switch {
	case bits == 0:
		return v
	case bits == 1 && op == shiftLeft:
		return v.Add(v) // more units can add than shift
	}
	return v.each(func(_ int, r *register) *register { return fn.shift(op, v.lane, r, bits) })
}

// ShiftLeftBy and ShiftRightBy take a count for each 64-bit lane, from 0 to 64.
func (v Vec) ShiftLeftBy(bits Vec) Vec  { return v.with(shiftLeft, bits) }
func (v Vec) ShiftRightBy(bits Vec) Vec { return v.with(shiftRight, bits) }

// ShiftLeftIn shifts the top bits of each lane of in into that of v, and ShiftRightIn the bottom bits. They take lanes of 16 bits or more.
func (v Vec) ShiftLeftIn(bits int, in Vec) Vec  { return v.funnel(shiftLeft, bits, in) }
func (v Vec) ShiftRightIn(bits int, in Vec) Vec { return v.funnel(shiftRight, bits, in) }

func (v Vec) funnel(op operation, bits int, in Vec) Vec {
	return v.each(func(i int, r *register) *register { return fn.funnel(op, v.lane, r, in.parts[i], bits) })
}

// SlideDown drops the first lanes of v, and appends as many from the start of next.
func (v Vec) SlideDown(lanes int, next Vec) Vec { return v.window(next, lanes*int(v.lane)) }

// SlideUp drops the last lanes of v, and puts as many from the end of previous in front.
func (v Vec) SlideUp(lanes int, previous Vec) Vec {
	return previous.As(v.lane).window(v, v.Bytes()-lanes*int(v.lane))
}

// window returns a vector's worth of v and next, from a byte offset on.
func (v Vec) window(next Vec, offset int) Vec {
	parts := slices.Concat(v.parts, next.parts)
	return v.each(func(i int, r *register) *register {
		if i += offset / r.bytes; offset%r.bytes == 0 {
			return parts[i]
		}
		return fn.align(parts[i], parts[i+1], offset%r.bytes)
	})
}

// ZipLow interleaves the lanes of the first halves of each block of v and w, and ZipHigh those of the second.
func (v Vec) ZipLow(w Vec) Vec  { return v.with(zipLow, w) }
func (v Vec) ZipHigh(w Vec) Vec { return v.with(zipHigh, w) }

// Lookup returns, for each byte of indexes, which is below 16, that byte of the same block of v.
func (v Vec) Lookup(indexes Vec) Vec { return v.with(lookup, indexes) }

// LookupLowBits is Lookup by the low four bits of any bytes. It gives 0 for those from 128 up.
func (v Vec) LookupLowBits(indexes Vec) Vec {
	if Is(NEON) {
		indexes = indexes.And(indexes.each(func(_ int, r *register) *register { return filled(r, 0x8f) }))
	}
	return v.Lookup(indexes)
}

// DropZeroBytes moves the other bytes of one AVX-512 register to its start, and counts them. The rest is unspecified.
func (v Vec) DropZeroBytes() (kept Vec, count Int) {
	r, marks := x86{}.dropZeroBytes(v.parts[0])
	return Vec{[]*register{r}, Int8}, Int{reg: marks}.OnesCount()
}

// Bits returns a bit for each byte of a mask of up to 64 bytes.
func (v Vec) Bits() Int { return fn.marks(v.As(Int8), true).bits }

// Marks is a set of the lanes of a vector of 32 or 64 bytes, or of one register. The latter is quickest.
type Marks struct {
	bits Int
	// The low size bits are in use, and each lane has 1<<laneShift of them.
	size, laneShift int
}

// Hits returns the lanes in which a mask is set, and Misses the others.
func (v Vec) Hits() Marks { return fn.marks(v, false) }

func (v Vec) Misses() Marks {
	m := v.Hits()
	m.bits = m.bits.with(complement, Imm(int(^uint64(0)>>(64-m.size))))
	return m
}

func (m Marks) Any() Cond  { return m.bits.NotZero() }
func (m Marks) None() Cond { return m.bits.IsZero() }

// BeforeFirst counts the lanes before the first mark, and AfterLast those after the last. With no mark, that is all.
func (m Marks) BeforeFirst() Int { return m.count(trailingZeros) }
func (m Marks) AfterLast() Int   { return m.count(leadingZeros) }

func (m Marks) count(op operation) Int {
	return Int{reg: fn.count(op, m.bits.reg, m.size)}.ShiftRight(m.laneShift)
}
