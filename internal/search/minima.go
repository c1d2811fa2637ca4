package search

import (
	"cmp"
	"slices"

	"github.com/dnacmp/dnacmp/internal/edit/semiglobal"
)

// plateau is a run of ends of one strand of a pattern in one target.
// In a circular target, Last may lie beyond the ends examined; the run goes on at the first of them.
type plateau struct {
	semiglobal.Run
	target, strand int32 // strand is an index into Finder.strands
	// shoulder is set once a neighbouring end is known to be better.
	shoulder bool
}

func (p *plateau) sameRow(other *plateau) bool {
	return p.target == other.target && p.strand == other.strand
}

// meet compares p with the plateau that directly follows it, and reports whether p has absorbed it.
func (p *plateau) meet(next *plateau) bool {
	switch {
	case p.Distance < next.Distance:
		next.shoulder = true
	case p.Distance > next.Distance:
		p.shoulder = true
	default:
		p.Last += next.Last - next.First + 1
		p.shoulder = p.shoulder || next.shoulder
		return true
	}
	return false
}

// appendPlateau adds the next plateau of a row. It drops shoulders, except the first and the last
// of the row, whose other neighbours may be in another block or across the origin.
func appendPlateau(list []plateau, next plateau) []plateau {
	n := len(list)
	if n == 0 || !list[n-1].sameRow(&next) {
		return append(list, next)
	}
	last := &list[n-1]
	if last.Last+1 == next.First && last.meet(&next) {
		return list
	}
	if last.shoulder && n > 1 && list[n-2].sameRow(last) {
		list = list[:n-1]
	}
	return append(list, next)
}

// minima joins the plateaus of all blocks, and returns in the same memory those that are local minima.
func (f *Finder) minima(parts []plateau) []plateau {
	slices.SortFunc(parts, func(a, b plateau) int {
		return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(a.strand, b.strand), cmp.Compare(a.First, b.First))
	})
	whole := parts[:0]
	for _, part := range parts {
		whole = appendPlateau(whole, part)
	}
	if f.Circular {
		f.closeCircles(whole)
	}
	return slices.DeleteFunc(whole, func(p plateau) bool { return p.shoulder })
}

// closeCircles lets the last plateau of each row meet the first.
func (f *Finder) closeCircles(list []plateau) {
	for len(list) > 0 {
		count := 1
		for count < len(list) && list[count].sameRow(&list[0]) {
			count++
		}
		first, last := &list[0], &list[count-1]
		ends := f.text.ends(int(first.target), f.strands[first.strand].Len())
		if count > 1 && first.First == ends.From && last.Last == ends.To-1 && last.meet(first) {
			first.shoulder = true
		}
		list = list[count:]
	}
}

// splitExact gives each end of an exact plateau a plateau of its own, since every exact occurrence is a site.
func splitExact(list []plateau) []plateau {
	for i, p := range list {
		if p.Distance > 0 {
			continue
		}
		list[i].Last = p.First
		for end := p.First + 1; end <= p.Last; end++ {
			list = append(list, plateau{Run: semiglobal.Run{First: end, Last: end}, target: p.target, strand: p.strand})
		}
	}
	return list
}
