package vec

import "math/bits"

// Int is a 64-bit integer or an address. Operations return a new value; only a result of Var can change.
type Int struct {
	reg      *register
	constant int // if there is no register
}

// Imm returns a constant.
func Imm(value int) Int { return Int{constant: value} }

func (a Int) register() *register {
	if a.reg == nil {
		return fn.immediate(a.constant)
	}
	return a.reg
}

// Var returns a variable that starts as a. A value that a loop carries, or that a branch changes, must be one.
func (a Int) Var() Int {
	v := Int{reg: newGeneral()}
	v.reg.variable = true
	v.Set(a)
	return v
}

// Set changes a variable.
func (a Int) Set(b Int) { assign(a.reg, b.register()) }

func assign(variable, value *register) {
	if variable == nil || !variable.variable {
		panic("vec: Set needs a result of Var")
	}
	for sum := range fn.derived {
		if sum.base == variable || sum.index == variable {
			delete(fn.derived, sum)
		}
	}
	fn.copy(variable, value)
}

// Advance adds a constant to a variable.
func (a Int) Advance(n int) { a.Set(a.Plus(n)) }

func (a Int) with(op operation, b Int) Int { return Int{reg: fn.arithmetic(op, a.register(), b)} }

func (a Int) Plus(n int) Int         { return a.Add(Imm(n)) }
func (a Int) Add(b Int) Int          { return a.with(add, b) }
func (a Int) Sub(b Int) Int          { return a.with(subtract, b) }
func (a Int) Mul(b Int) Int          { return a.with(multiply, b) }
func (a Int) And(b Int) Int          { return a.with(and, b) }
func (a Int) Or(b Int) Int           { return a.with(or, b) }
func (a Int) Xor(b Int) Int          { return a.with(xor, b) }
func (a Int) AndNot(b Int) Int       { return a.with(andNot, b) }
func (a Int) Not() Int               { return a.Xor(Imm(-1)) }
func (a Int) ShiftLeft(n int) Int    { return a.with(shiftLeft, Imm(n)) }
func (a Int) ShiftRight(n int) Int   { return a.with(shiftRight, Imm(n)) }
func (a Int) ShiftLeftBy(n Int) Int  { return a.with(shiftLeft, n) }  // modulo 64
func (a Int) ShiftRightBy(n Int) Int { return a.with(shiftRight, n) } // modulo 64; zeros shift in
func (a Int) Min(b Int) Int          { return Choose(a.Greater(b), b, a) }
func (a Int) Max(b Int) Int          { return Choose(a.Less(b), b, a) }
func (a Int) TrailingZeros() Int     { return Int{reg: fn.count(trailingZeros, a.register(), 64)} }
func (a Int) LeadingZeros() Int      { return Int{reg: fn.count(leadingZeros, a.register(), 64)} }
func (a Int) OnesCount() Int         { return Int{reg: fn.count(onesCount, a.register(), 64)} }

// Times multiplies by a constant.
func (a Int) Times(n int) Int {
	if n > 0 && n&(n-1) == 0 {
		return a.ShiftLeft(bits.TrailingZeros(uint(n)))
	}
	return a.Mul(Imm(n))
}

// Add128 adds two numbers of two words, the low one first.
func Add128(a, b [2]Int) [2]Int {
	sum := fn.add128([2]*register{a[0].register(), a[1].register()}, [2]*register{b[0].register(), b[1].register()})
	return [2]Int{{reg: sum[0]}, {reg: sum[1]}}
}

// Mem is an address. It follows the variables that it is made of.
type Mem struct {
	base, index   *register
	scale, offset int
	symbol        string // an argument or a constant
	stack         bool
}

// At returns the address so many bytes after a.
func (a Int) At(offset int) Mem { return Mem{base: a.register(), offset: offset} }

// Index returns the address of element i of an array at a, whose elements have 1, 2, 4 or 8 bytes.
func (a Int) Index(i Int, bytes int) Mem {
	return Mem{base: a.register(), index: i.register(), scale: bytes}
}

// Offset returns the address so many bytes further on.
func (m Mem) Offset(bytes int) Mem {
	m.offset += bytes
	return m
}

// Address returns the address as a number.
func (m Mem) Address() Int { return Int{reg: fn.address(m)} }

func (m Mem) Int() Int    { return Int{reg: fn.loadInt(m, 8, false)} }
func (m Mem) Int32() Int  { return Int{reg: fn.loadInt(m, 4, true)} }
func (m Mem) Uint32() Int { return Int{reg: fn.loadInt(m, 4, false)} }
func (m Mem) Uint16() Int { return Int{reg: fn.loadInt(m, 2, false)} }
func (m Mem) Byte() Int   { return Int{reg: fn.loadInt(m, 1, false)} }

// Store writes all 8 bytes, and StoreLow the lowest 1, 2 or 4.
func (a Int) Store(to Mem)               { a.StoreLow(to, 8) }
func (a Int) StoreLow(to Mem, bytes int) { fn.storeInt(to, bytes, a.register()) }
