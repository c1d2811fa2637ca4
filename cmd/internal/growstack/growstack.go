// Package growstack enlarges the main goroutine's stack before other packages initialise.
//
// A stack starts small, and doubles when it is full. Each time, the runtime looks up every function on it in
// tables that are spread over the binary, at a page fault each. Growing it once, while it is nearly empty,
// saves about a twentieth of a short run. The package imports nothing, which is what lets it run early.
package growstack

// size covers the initialisation of all packages and a simple command.
const size = 24 << 10

func init() { reserve(-1) }

// reserve has a large frame, and touches none of it for a negative index.
//
//go:noinline
func reserve(index int) byte {
	if index < 0 {
		return 0
	}
	var frame [size]byte
	frame[index] = 1
	return frame[size-1-index]
}
