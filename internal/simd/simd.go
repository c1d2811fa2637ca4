// Package simd says which vector kernels this process may run.
package simd

// Level is a set of instructions.
type Level int

const (
	// Portable is pure Go.
	Portable Level = iota
	// NEON is the vector set that every arm64 processor has.
	NEON
	// AVX2 includes BMI1, BMI2, LZCNT and POPCNT.
	AVX2
	// AVX512 is F, VL, BW, DQ and VBMI2, on top of AVX2.
	AVX512
)

// Active is the level that kernels dispatch on. Only tests change it.
var Active = Supported()

// Supported returns the highest level that this build and processor can run.
func Supported() Level {
	levels := Levels()
	return levels[len(levels)-1]
}

// Vectorized reports whether the kernels in assembly are in use, and not their twins in Go.
func Vectorized() bool { return Active != Portable }

// Bits returns the size of the level's registers.
func (l Level) Bits() int { return [...]int{64, 128, 256, 512}[l] }

// Slowdown returns about how many times longer a bit-vector kernel takes than with AVX2, since its registers
// are narrower. Thresholds that weigh such a kernel against scalar code were measured on AVX2, and scale by this.
func Slowdown() int { return max(AVX2.Bits()/Active.Bits(), 1) }

func (l Level) String() string { return [...]string{"portable", "neon", "avx2", "avx512"}[l] }
