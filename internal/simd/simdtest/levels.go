// Package simdtest runs tests on every kernel and against protected pages.
package simdtest

import (
	"testing"

	"github.com/dnacmp/dnacmp/internal/simd"
)

// EachLevel runs test once for every level that the machine supports.
// It changes a global, so the test must not be parallel.
func EachLevel(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	defer func(level simd.Level) { simd.Active = level }(simd.Active)
	for _, level := range simd.Levels() {
		simd.Active = level
		t.Run(level.String(), test)
	}
}

// Side is the end of a slice that touches a protected page.
type Side int

// The two ends of a slice.
const (
	Front Side = iota
	Back
)

// EachSide runs test for both sides at every level.
func EachSide(t *testing.T, test func(t *testing.T, side Side)) {
	t.Helper()
	EachLevel(t, func(t *testing.T) {
		test(t, Front)
		test(t, Back)
	})
}
