package table

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"github.com/dnacmp/dnacmp/parallel"
)

// npyEncoding is NumPy's format 1.0: 32-bit integers for distances, and
// 64-bit floats for fractions and wherever a pair may be missing, as NaN.
func npyEncoding(layout *parallel.Layout) Encoding {
	if layout.Value == parallel.Distance && !layout.HasCutoff() {
		return Encoding{npyHeader("<i4", layout), func(dst []byte, row *parallel.Row) []byte {
			for _, distance := range row.Distances {
				dst = binary.LittleEndian.AppendUint32(dst, uint32(distance))
			}
			return dst
		}}
	}
	return Encoding{npyHeader("<f8", layout), func(dst []byte, row *parallel.Row) []byte {
		start := len(dst)
		for range layout.Targets {
			dst = binary.LittleEndian.AppendUint64(dst, math.Float64bits(math.NaN()))
		}
		for i, target := range row.Targets {
			binary.LittleEndian.PutUint64(dst[start+8*int(target):], math.Float64bits(layout.At(layout.Value, row, i)))
		}
		return dst
	}}
}

func npyHeader(element string, layout *parallel.Layout) []byte {
	const magic, lengthBytes, alignment = "\x93NUMPY\x01\x00", 2, 64
	fields := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", element, len(layout.Queries), len(layout.Targets))
	fields += strings.Repeat(" ", alignment-1-(len(magic)+lengthBytes+len(fields))%alignment) + "\n"
	return append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(fields))), fields...)
}
