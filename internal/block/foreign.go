package block

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// A block of up to longestForeign bases must be worth half its columns, or enoughWorth. A column is worth 1,
// and each difference beyond twice the sample's rate costs differenceCost. That lets through 6% more
// differences in 200 bases, and 11% more in 2,000. It was measured on drafts of Staphylococcus aureus.
const (
	longestForeign = 2000
	enoughWorth    = 200
	differenceCost = 8
)

// dropForeign removes the short blocks that are far less like the reference than the sample is. They are
// paralogs or contaminants, on a copy of a repeat that the assembly has collapsed. A block that is
// a good share of its record, as in a gene or a segment, stays.
func (f *Finder) dropForeign(blocks []Block) []Block {
	var allDifferences, allColumns int64
	for i := range blocks {
		differences, columns := blocks[i].Path.differences()
		allDifferences, allColumns = allDifferences+differences, allColumns+columns
	}
	return slices.DeleteFunc(blocks, func(b Block) bool {
		if length := b.Path.Ref().Len(); length > longestForeign || length > (f.starts[b.RefRecord+1]-f.starts[b.RefRecord])/10 {
			return false
		}
		differences, columns := b.Path.differences()
		excess := differences - 2*columns*allDifferences/max(allColumns, 1)
		return columns-differenceCost*excess < min(columns/2, enoughWorth)
	})
}

// differences counts mismatches and gaps, and those and the matches.
func (p Path) differences() (differences, columns int64) {
	for _, step := range p {
		switch {
		case step.Op == dp.Equal:
			columns += int64(step.Len)
		case step.Op == dp.Substitute:
			differences += int64(step.Len)
		case step.IsGap():
			differences++
		}
	}
	return differences, columns + differences
}
