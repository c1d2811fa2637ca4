//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Levels returns the levels that this build and processor can run, lowest first.
// GODEBUG=cpu.avx512f=off or cpu.avx2=off drops the higher ones.
func Levels() []Level {
	// The generators refuse an instruction from a set that is not checked here.
	x := &cpu.X86
	switch {
	case !x.HasAVX || !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT || !hasLZCNT:
		return []Level{Portable}
	case x.HasAVX512F && x.HasAVX512VL && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VBMI2:
		return []Level{Portable, AVX2, AVX512}
	default:
		return []Level{Portable, AVX2}
	}
}

// Package cpu does not report LZCNT. A processor without it runs the same bytes as BSR, which counts from the other end.
var hasLZCNT = extendedFeatures()>>5&1 != 0

// extendedFeatures returns ECX of CPUID leaf 0x80000001, which every 64-bit processor has.
func extendedFeatures() uint32
