//go:build !purego

package simd

// Levels returns the levels that this build and processor can run, lowest first.
func Levels() []Level { return []Level{Portable, NEON} }
