package vec

// machine is a back end. Its methods add instructions on virtual registers, a whole register at a time.
type machine interface {
	// available returns the numbers of the registers that a kernel may use, the preferred ones first.
	available(c class) []int
	// frameStart is the number of bytes at the bottom of a frame that are not the kernel's.
	frameStart() int
	leave()

	copy(dst, src *register)
	load(dst *register, from Mem)
	store(to Mem, src *register)

	immediate(value int) *register
	address(of Mem) *register
	loadInt(from Mem, bytes int, signed bool) *register
	storeInt(to Mem, bytes int, src *register)
	arithmetic(op operation, a *register, b Int) *register
	count(op operation, a *register, bits int) *register
	add128(a, b [2]*register) [2]*register
	jump(to *Label)
	branch(c Cond, to *Label)
	choose(c Cond, yes, no *register) *register

	loadParts(from Mem, count, bytes int) []*register
	storeParts(to Mem, parts []*register)
	loadWidened(from Mem, lane Lane, bytes int) *register
	loadTable(from Mem, bytes int) *register
	loadLanes(from []Mem) *register
	storeBlock(to Mem, v *register, block int)
	storeLow(to Mem, v *register, bytes int)
	splat(value *register, lane Lane, bytes int) *register
	splatFrom(from Mem, lane Lane, bytes int) *register
	fromInt(value *register, bytes int) *register
	lowWord(v *register) *register
	topBit(v *register) *register

	lanewise(op operation, lane Lane, a, b *register) *register
	shift(op operation, lane Lane, v *register, bits int) *register
	funnel(op operation, lane Lane, v, in *register, bits int) *register
	blend(mask, yes, no *register) *register
	align(low, high *register, bytes int) *register
	marks(mask Vec, dense bool) Marks
}

type operation int

const (
	and operation = iota
	or
	xor
	andNot
	complement // xor with a mask of the low bits, above which the value has none
	add
	subtract
	multiply
	shiftLeft
	shiftRight
	trailingZeros
	leadingZeros
	onesCount
	minimum
	maximum
	maximumUnsigned
	subtractToZero
	equal
	greater
	lookup
	zipLow
	zipHigh
)

type class int

const (
	general class = iota
	vector
	predicate // the mask registers of AVX-512
)

// register is virtual until the allocator gives it a number.
type register struct {
	id, number int
	class      class
	bytes      int
	// variable says that Set may change it.
	variable bool
	// low restricts it to the first 16 registers, for instructions that AVX-512 did not extend.
	low bool
	// home is where a constant or an argument can be read again, instead of being saved.
	home *Mem
	// reloaded says that it stands in for a spilled register, so that spilling it would gain nothing.
	reloaded bool
	// predicate holds the same result of a comparison, a bit to each lane of this type.
	predicate     *register
	predicateLane Lane
}

func newRegister(c class, bytes int) *register {
	r := &register{id: len(fn.registers), class: c, bytes: bytes}
	fn.registers = append(fn.registers, r)
	return r
}

func newGeneral() *register { return newRegister(general, 8) }

func (r *register) another() *register { return newRegister(r.class, r.bytes) }

// operand is the low bytes of a register, or an address, or else the number.
type operand struct {
	reg    *register
	bytes  int
	mem    *Mem
	number int
}

func (r *register) whole() operand         { return operand{reg: r, bytes: r.bytes} }
func (r *register) part(bytes int) operand { return operand{reg: r, bytes: bytes} }
func (m Mem) operand() operand             { return operand{mem: &m} }
func number(n int) operand                 { return operand{number: n} }

type kind int

const (
	compute kind = iota
	move
	load // of a whole register
	store
	branch
	jump
)

// instruction has its operands in the order of Go's assembler.
type instruction struct {
	kind     kind
	src, dst []operand
	print    func(*instruction) string
	// An instruction either is a label, or may go to one.
	label, to *Label
	// destructive says that the result overwrites the last source.
	destructive bool
	commutative bool
	// foldable is one more than the index of the source that may be in memory, or 0.
	foldable int
	// truth is the table of a bitwise function, whose sources have the tables truthOf.
	truth byte
}

var truthOf = [3]byte{0xaa, 0xcc, 0xf0}

func emit(in *instruction) *instruction {
	fn.code = append(fn.code, in)
	return in
}

func (in *instruction) result() *register { return in.dst[0].reg }

// reads returns the places that name a register which the instruction reads.
func (in *instruction) reads() (places []**register) {
	for i := range in.src {
		switch o := &in.src[i]; {
		case o.reg != nil:
			places = append(places, &o.reg)
		case o.mem != nil && o.mem.index != nil:
			places = append(places, &o.mem.base, &o.mem.index)
		case o.mem != nil && o.mem.base != nil:
			places = append(places, &o.mem.base)
		}
	}
	return places
}

func (in *instruction) uses(r *register) bool {
	for _, place := range in.reads() {
		if *place == r {
			return true
		}
	}
	return false
}

func (in *instruction) writes(r *register) bool {
	for _, o := range in.dst {
		if o.reg == r {
			return true
		}
	}
	return false
}

// record returns the instructions that write emits, without adding them to the function.
func record(write func()) []*instruction {
	code := fn.code
	fn.code = nil
	write()
	code, fn.code = fn.code, code
	return code
}
