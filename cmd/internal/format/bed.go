package format

import (
	"bytes"
	"slices"
)

// highestBEDScore is the limit that the format sets.
const highestBEDScore = 1000

// bed writes BED6: the place in the target, the query's name, the distance as the score, and the strand.
type bed struct{ Options }

func (*bed) header() []byte { return nil }

func (f *bed) appendRow(dst []byte, row *Row) ([]byte, error) {
	if name := row.Target.Name; slices.ContainsFunc(bedHeaderStarts, func(start []byte) bool { return bytes.HasPrefix(name, start) }) {
		f.Warn("a BED line that starts with #, track or browser is read as a header: such target names get a _ in front")
		dst = append(dst, '_')
	}
	dst = f.appendName(dst, row.Target.Name)
	dst = appendCell(dst, row.TargetStart)
	dst = appendCell(dst, row.TargetEnd)
	dst = f.appendName(dst, row.Query.Name)
	dst = appendCell(dst, min(row.Distance, highestBEDScore))
	return append(dst, strandSign(row.Strand), '\n'), nil
}

var bedHeaderStarts = [][]byte{[]byte("#"), []byte("track"), []byte("browser")}

func (f *bed) appendName(dst, name []byte) []byte {
	if len(name) == 0 {
		f.Warn("BED cannot carry an empty name: such records are called " + unnamed)
		name = []byte(unnamed)
	}
	return appendTextCell(dst, name)
}
