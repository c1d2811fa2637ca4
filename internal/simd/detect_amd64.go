//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Supported returns the highest level that this build and CPU can run.
// GODEBUG=cpu.avx512f=off or cpu.avx2=off lowers it.
func Supported() Level {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT:
		return Portable
	case x.HasAVX512F && x.HasAVX512VL && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VBMI2:
		return AVX512
	default:
		return AVX2
	}
}
