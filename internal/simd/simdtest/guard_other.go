//go:build !unix

package simdtest

import (
	"slices"
	"testing"
)

// Guard copies values. Protected pages are set up on Unix only.
func Guard[T any](_ testing.TB, _ Side, values []T) []T { return slices.Clip(slices.Clone(values)) }
