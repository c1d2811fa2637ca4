package decimal

import (
	"fmt"
	"testing"
)

func TestAppendAgreesWithFmt(t *testing.T) {
	for n := -2; n < 1100; n++ {
		for room := range 6 {
			if got, want := Append(append(make([]byte, 0, 1+room), '>'), n, '\t'), fmt.Sprintf(">%d\t", n); string(got) != want {
				t.Fatalf("with room for %d bytes: %q, want %q", room, got, want)
			}
		}
	}
}
