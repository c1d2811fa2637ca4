package diffformat

import (
	"slices"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

const lineLetters = 60

// alignedFASTA writes each sample in the reference's coordinates.
type alignedFASTA struct{ reference Reference }

func (alignedFASTA) header() string { return "" }

func (f alignedFASTA) appendSample(dst []byte, s *Sample) []byte {
	dst = append(format.AppendEscaped(append(dst, '>'), []byte(s.Name)), '\n')
	// The letters are put at the end of the room that their lines take, and move forward from there.
	lines := (s.ReferenceLen + lineLetters - 1) / lineLetters
	dst = slices.Grow(dst, lines+s.ReferenceLen)
	letters := f.reference.AppendAligned(dst[len(dst)+lines:len(dst)+lines], s.Result)
	for line := range slices.Chunk(letters, lineLetters) {
		dst = append(append(dst, line...), '\n')
	}
	return dst
}
