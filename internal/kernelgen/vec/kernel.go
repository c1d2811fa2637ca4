// Package vec writes a kernel, described once, as assembly for AVX2, AVX-512 and NEON.
//
// A kernel's Body runs once for each target, and records operations on [Int] and [Vec] values. Go's own
// loops and conditions therefore unroll and specialise the kernel, while [While], [If] and the like
// become its branches. The package picks the instructions and the registers. See docs/kernels.md.
package vec

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
	"strings"
)

// Target is a set of instruction sets.
type Target int

// The targets, named as the levels of package simd.
const (
	AVX2 Target = 1 << iota
	AVX512
	NEON
	AllTargets = AVX2 | AVX512 | NEON
)

func (t Target) String() string {
	return map[Target]string{AVX2: "AVX2", AVX512: "AVX512", NEON: "NEON"}[t]
}

// Kernel is a function in assembly. Go code calls it as Name+"Vector", at any level but the portable one.
type Kernel struct {
	Name string
	// Signature is a function type with named results. It takes int, uint64, int32, uint32, byte
	// and bool, and pointers to and slices of any type of the package. No pointer may outlive the call.
	Signature string
	// Targets is AVX2|NEON by default. A processor with AVX-512 then runs the AVX2 version.
	Targets Target
	Body    func()
}

// function is one version of a kernel while it is being written.
type function struct {
	machine
	target     Target
	parameters map[string]parameter
	// Constants are loaded once, before the code.
	constants, code []*instruction
	registers       []*register
	labels          int
	frameBytes      int
	data            *data
	loaded          map[string]*register // the constants, by content
	derived         map[Mem]*register    // values that may be reused, by the registers that they come from
	vectorBytes     int
	lane            Lane
}

// fn is the function that the operations of this package add to.
var fn *function

// Is reports whether the kernel is being written for one of these targets.
func Is(targets Target) bool { return fn.target&targets != 0 }

// RegisterBytes returns the size of the target's widest vector register.
func RegisterBytes() int { return map[Target]int{AVX2: 32, AVX512: 64, NEON: 16}[fn.target] }

// assemble returns the text of a kernel for one target.
func (k Kernel) assemble(target Target, constants *data) string {
	fn = &function{
		machine: x86{}, target: target, data: constants, vectorBytes: 32, lane: Int8,
		loaded: map[string]*register{}, derived: map[Mem]*register{},
	}
	if target == NEON {
		fn.machine = arm64{}
	}
	signature := parseSignature(k.Signature)
	fn.parameters = signature.parameters
	k.Body()
	fn.leave()
	fn.code = slices.Concat(fn.constants, fn.code)
	fn.optimize()
	fn.allocate()

	var text strings.Builder
	flags := "NOSPLIT, "
	if fn.frameBytes > 0 {
		flags, fn.frameBytes = "", fn.frameBytes+fn.frameStart()
	}
	fmt.Fprintf(&text, "\n// func %s%s%s\n", k.Name, target, strings.TrimPrefix(k.Signature, "func"))
	fmt.Fprintf(&text, "TEXT ·%s%s(SB), %s$%d-%d\n", k.Name, target, flags, fn.frameBytes, signature.bytes)
	for _, in := range fn.code {
		switch {
		case in.label != nil:
			fmt.Fprintf(&text, "\n%s:\n", in.label.name)
		case in.kind != move || in.dst[0].reg.number != in.src[0].reg.number:
			fmt.Fprintf(&text, "\t%s\n", in.print(in))
		}
	}
	return text.String()
}

// parameter is an argument or a result, where Go's stack-based calling convention puts it.
type parameter struct {
	at     Mem
	bytes  int
	signed bool
}

type signature struct {
	parameters map[string]parameter
	arguments  []string
	hasResults bool
	bytes      int
}

func parseSignature(text string) signature {
	expression, err := parser.ParseExpr(text)
	if err != nil {
		panic(err)
	}
	parsed := expression.(*ast.FuncType)
	s := signature{parameters: map[string]parameter{}, hasResults: parsed.Results != nil}
	s.arguments = s.place(parsed.Params)
	if s.hasResults {
		s.bytes = roundUp(s.bytes, 8)
		s.place(parsed.Results)
	}
	return s
}

func (s *signature) place(fields *ast.FieldList) (names []string) {
	add := func(key, symbol string, bytes int, signed bool) {
		s.bytes = roundUp(s.bytes, bytes)
		s.parameters[key] = parameter{Mem{symbol: symbol, offset: s.bytes}, bytes, signed}
		s.bytes += bytes
	}
	for _, field := range fields.List {
		kind := types.ExprString(field.Type)
		bytes := map[string]int{"int": 8, "uint64": 8, "int32": 4, "uint32": 4, "byte": 1, "bool": 1}[kind]
		for _, identifier := range field.Names {
			name := identifier.Name
			switch names = append(names, name); {
			case strings.HasPrefix(kind, "[]"):
				add(name, name+"_base", 8, false)
				add("len "+name, name+"_len", 8, false)
				s.bytes += 8
			case strings.HasPrefix(kind, "*"):
				add(name, name, 8, false)
			case bytes > 0:
				add(name, name, bytes, kind == "int32")
			default:
				panic("vec: a kernel cannot take a " + kind)
			}
		}
	}
	return names
}

func (f *function) parameter(name string) parameter {
	p, ok := f.parameters[name]
	if !ok {
		panic("vec: the signature lacks " + name)
	}
	return p
}

// Arg returns an argument, or a slice's address. Reading it again where it is needed spares a register.
func Arg(name string) Int {
	p := fn.parameter(name)
	value := fn.loadInt(p.at, p.bytes, p.signed)
	if p.bytes == 8 {
		value.home = &p.at
	}
	return Int{reg: value}
}

// Len returns the length of a slice argument.
func Len(name string) Int { return Arg("len " + name) }

// Result sets a named result.
func Result(name string, value Int) {
	p := fn.parameter(name)
	fn.storeInt(p.at, p.bytes, value.register())
}

// Local returns the address of scratch memory on the stack, aligned to a cache line.
func Local(bytes int) Int {
	const line = 64
	return Int{reg: fn.address(fn.reserve(bytes + line))}.Plus(line - 1).And(Imm(-line))
}

// UnalignedLocal is Local for memory that is seldom written. It takes no register on x86.
func UnalignedLocal(bytes int) Mem { return fn.reserve(bytes) }

func (f *function) reserve(bytes int) Mem {
	at := Mem{stack: true, offset: 2*f.frameStart() + f.frameBytes}
	f.frameBytes += roundUp(bytes, 16)
	return at
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
