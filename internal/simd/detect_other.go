//go:build !amd64 || purego

package simd

// Supported returns the highest level that this build and CPU can run.
func Supported() Level { return Portable }
