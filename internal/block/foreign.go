package block

import (
	"slices"

	"github.com/dnacmp/dnacmp/internal/dp"
)

// A block of up to longestForeign bases must be worth half its length, or enoughWorth. A column is worth 1,
// and each difference beyond twice the sample's rate costs differenceCost. That lets through 6% more
// differences in 200 bases, and 11% more in 2,000. It was measured on drafts of Staphylococcus aureus.
const (
	longestForeign = 2000
	enoughWorth    = 200
	differenceCost = 8
)

// dropForeign removes the short blocks that are far less like the reference than the sample is, but for a long
// part that is alike. They are paralogs or contaminants, on a copy of a repeat that the assembly has collapsed.
// A block that is a good share of its record, as in a gene or a segment, stays.
func (f *Finder) dropForeign(blocks []Block, sampleLen int) []Block {
	const unit = 1000 // of worth, in which the sample's rate is a whole number
	var differences, columns int64
	for i := range blocks {
		d, c := blocks[i].Path.differences()
		differences, columns = differences+d, columns+c
	}
	if 100*columns < int64(min(len(f.text), sampleLen)) {
		// Any two bacteria share bits of ribosomal RNA. Only a long and nearly equal block, such as a transposon, says more.
		return slices.DeleteFunc(blocks, func(b Block) bool {
			differences, columns := b.Path.differences()
			return columns < enoughWorth || 100*differences > 3*columns
		})
	}
	columnWorth := unit + differenceCost*2*unit*differences/max(columns, 1)
	worth := func(step Step) int64 {
		differences, columns := step.differences()
		return columns*columnWorth - differences*differenceCost*unit
	}
	kept := blocks[:0]
	for _, b := range blocks {
		if length := b.Path.Ref().Len(); length <= min(longestForeign, f.record(b.RefRecord).Len()/10) {
			whole, part, partWorth := bestPart(b.Path, worth)
			if whole < int64(min(length/2, enoughWorth))*unit {
				if b.Path = part; partWorth < enoughWorth*unit {
					continue
				}
			}
		}
		kept = append(kept, b)
	}
	return kept
}

// differences counts a gap as one difference and one column, and unknown letters as neither.
func (s Step) differences() (differences, columns int64) {
	switch s.Op {
	case dp.Equal:
		return 0, int64(s.Len)
	case dp.Substitute:
		return int64(s.Len), int64(s.Len)
	case Unknown:
		return 0, 0
	default:
		return 1, 1
	}
}

func (p Path) differences() (differences, columns int64) {
	for _, step := range p {
		d, c := step.differences()
		differences, columns = differences+d, columns+c
	}
	return differences, columns
}

// bestPart returns the worth of a path, and the steps from a match to a match that are worth most.
func bestPart(path Path, worth func(Step) int64) (whole int64, part Path, partWorth int64) {
	start, before := -1, int64(0)
	for i, step := range path {
		if step.Op == dp.Equal && (start < 0 || whole <= before) {
			start, before = i, whole
		}
		if whole += worth(step); step.Op == dp.Equal && whole-before > partWorth {
			part, partWorth = path[start:i+1], whole-before
		}
	}
	return whole, part, partWorth
}
