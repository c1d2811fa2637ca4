package seqtest

import "slices"

// Variant says that a relative has Alt where its genome has Ref, from Position on.
type Variant struct {
	Position int
	Ref, Alt string
}

// Plant returns a relative of a genome of bases, and its variants with the indels leftmost. They are
// about spacing bases apart, at least 30, and none is near an end. One in five is an indel of up to longest bases.
func (s Source) Plant(genome []byte, spacing, longest int) (relative []byte, variants []Variant) {
	const leastSpacing, margin = 30, 100
	done := 0
	for at := margin; at+longest+margin < len(genome); at = done + leastSpacing + s.IntN(2*(spacing-leastSpacing)+1) {
		v := Variant{Position: at}
		switch length := 1 + s.IntN(longest); s.IntN(10) {
		case 0:
			v.Ref = string(genome[at : at+length])
		case 1:
			v.Alt = string(s.Random(length, DNA))
		default:
			v.Ref, v.Alt = string(genome[at]), string(OtherBase(genome[at], s.IntN(3)))
		}
		relative = append(append(relative, genome[done:at]...), v.Alt...)
		done, variants = at+len(v.Ref), append(variants, v.leftmost(genome))
	}
	return append(relative, genome[done:]...), variants
}

// OtherBase returns the first, second or third base that is not this one.
func OtherBase(base byte, which int) byte {
	return DNA[(slices.Index([]byte(DNA), base)+1+which)%4]
}

func (v Variant) leftmost(genome []byte) Variant {
	moved := &v.Ref
	if v.Ref == "" {
		moved = &v.Alt
	} else if v.Alt != "" {
		return v
	}
	for last := len(*moved) - 1; v.Position > 0 && genome[v.Position-1] == (*moved)[last]; v.Position-- {
		*moved = (*moved)[last:] + (*moved)[:last]
	}
	return v
}
