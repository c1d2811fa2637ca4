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
	return appendSplit(dst, row, f.appendLine), nil
}

func (f *bed) appendLine(dst []byte, row *Row) []byte {
	if LooksLikeBEDHeader(row.Target.Name) {
		f.Warn(BEDHeaderWarning)
		dst = append(dst, '_')
	}
	dst = f.appendName(dst, row.Target.Name)
	dst = appendCell(dst, row.TargetStart)
	dst = appendCell(dst, row.TargetEnd)
	dst = f.appendName(dst, row.Query.Name)
	dst = appendCell(dst, min(row.Distance, highestBEDScore))
	return append(dst, strandSign(row.Strand), '\n')
}

// BEDHeaderWarning is the warning for a name of which LooksLikeBEDHeader is true.
const BEDHeaderWarning = "a BED line that starts with #, >, !, track, browser, visibility or the word chrom " +
	"is read as a header: such target names get a _ in front"

// LooksLikeBEDHeader reports whether bedtools may take a line that starts with this name for a header.
// The rule is that of isHeaderLine in its ParseTools.cpp, which ignores case.
func LooksLikeBEDHeader(name []byte) bool {
	startsWith := func(start string) bool {
		return len(name) >= len(start) && bytes.EqualFold(name[:len(start)], []byte(start))
	}
	return slices.ContainsFunc([]string{"#", ">", "!", "track", "browser", "visibility"}, startsWith) ||
		startsWith("chr ") || startsWith("chrom ") || bytes.EqualFold(name, []byte("chrom"))
}

func (f *bed) appendName(dst, name []byte) []byte {
	if len(name) == 0 {
		f.Warn("BED cannot carry an empty name: such records are called " + unnamed)
		name = []byte(unnamed)
	}
	return appendTextCell(dst, name)
}
