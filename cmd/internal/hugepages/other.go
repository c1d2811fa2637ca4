//go:build !linux || !(amd64 || arm64) || purego

package hugepages

// Reserve does nothing here.
func Reserve(int) {}
