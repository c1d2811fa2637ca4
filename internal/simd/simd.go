// Package simd says which vector kernels this process may run.
package simd

// Level is a set of instructions. Each level includes those before it.
type Level int

const (
	// Portable is pure Go.
	Portable Level = iota
	// AVX2 also implies BMI1, BMI2 and POPCNT.
	AVX2
	// AVX512 is F, VL, BW, DQ and VBMI2.
	AVX512
)

// Active is the level that kernels dispatch on. Only tests change it.
var Active = Supported()

func (l Level) String() string { return [...]string{"portable", "avx2", "avx512"}[l] }
