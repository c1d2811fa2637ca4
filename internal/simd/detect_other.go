//go:build purego || !(amd64 || arm64)

package simd

// Levels returns the levels that this build and processor can run, lowest first.
func Levels() []Level { return []Level{Portable} }
