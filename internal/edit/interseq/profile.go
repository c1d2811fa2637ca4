// Package interseq finds the global Levenshtein distances of one query to 256 targets at once, or 512 with AVX-512.
//
// The table is bit-sliced: each bit of a vector belongs to another target, so a cell costs eight Boolean
// operations for all of them, or five of three inputs. Rows are target positions and columns are query positions.
package interseq

import (
	"github.com/dnacmp/dnacmp/internal/seqcode"
	"github.com/dnacmp/dnacmp/internal/simd"
)

const (
	// MaxLanes is the most that Lanes returns.
	MaxLanes = 512
	// MaxLength is the longest sequence taken. It bounds a sweep's memory.
	MaxLength = 1 << 16

	// passRows rows stay in registers while a pass crosses the columns.
	passRows = 4
)

// Lanes returns how many targets a Profile holds.
func Lanes() int { return 64 * vectorWords() }

// vectorWords is the size of a vector, which holds one bit for each lane. Vectors lie back to back in slices of words.
func vectorWords() int { return max(simd.Active.Bits(), 256) / 64 }

// A profile's block has these planes, then one for each letter. A plane is a vector for each row of a pass.
const (
	livePlane    = iota // the lanes whose target reaches the row
	nothingPlane        // for query letters that no target has
	firstLetterPlane
)

// Alphabet gives a plane to each letter that can match a target.
type Alphabet struct {
	relation                   seqcode.Relation
	codes                      []byte // by plane, from firstLetterPlane
	planeOfCode, planeOfLetter [256]uint16
}

// NewAlphabet returns the alphabet for targets that the rule accepts.
func NewAlphabet(rule seqcode.Rule, targets [][]byte) *Alphabet {
	var seen [256]bool
	for _, target := range targets {
		for _, letter := range target {
			seen[letter] = true
		}
	}
	anything := seqcode.Set{^uint64(0)}
	a := &Alphabet{relation: rule.Relation(anything, anything)}
	for letter := range seen {
		// Under a relation of sets, a query code can match without being in any target.
		code := rule.Code(byte(letter))
		if a.planeOfCode[code] == 0 && (seen[letter] || a.relation != seqcode.Equal && code != 0) {
			a.planeOfCode[code] = uint16(firstLetterPlane + len(a.codes))
			a.codes = append(a.codes, code)
		}
	}
	for letter := range a.planeOfLetter {
		a.planeOfLetter[letter] = a.planeOfCode[rule.Code(byte(letter))]
	}
	return a
}

// Query holds, for each letter of a sequence, the number of its plane.
type Query []uint16

// Query appends the form of a sequence that a Sweep reads to dst.
func (a *Alphabet) Query(dst Query, seq *seqcode.Seq) Query {
	for _, code := range seq.Codes() {
		dst = append(dst, max(a.planeOfCode[code], nothingPlane))
	}
	return dst
}

// Profile says, for each row and query letter, in which lanes they match. Sweeps only read it.
type Profile struct {
	blocks  []uint64 // one block for each pass
	stride  int      // words in a block
	lengths [MaxLanes]int32
}

// NewProfile returns the profile of up to Lanes of the alphabet's targets, one in each lane.
func (a *Alphabet) NewProfile(targets [][]byte) *Profile {
	p := &Profile{stride: (firstLetterPlane + len(a.codes)) * passRows * vectorWords()}
	longest := 0
	for lane, target := range targets {
		p.lengths[lane] = int32(len(target))
		longest = max(longest, len(target))
	}
	p.blocks = make([]uint64, passesFor(longest)*p.stride)
	for pass := range passesFor(longest) {
		block := p.blocks[pass*p.stride:][:p.stride]
		a.fill(block, targets, pass*passRows)
		if a.relation != seqcode.Equal {
			a.relate(block[firstLetterPlane*passRows*vectorWords():])
		}
	}
	return p
}

func passesFor(rows int) int { return (rows + passRows - 1) / passRows }

// fill marks each lane in the live plane and in the plane of its own letter.
func (a *Alphabet) fill(block []uint64, targets [][]byte, firstRow int) {
	words := vectorWords()
	for lane, target := range targets {
		word, bit := lane/64, uint64(1)<<(lane%64)
		for row := range min(passRows, len(target)-firstRow) {
			block[(livePlane*passRows+row)*words+word] |= bit
			block[(int(a.planeOfLetter[target[firstRow+row]])*passRows+row)*words+word] |= bit
		}
	}
}

// relate turns the planes of the lanes that hold a code into those of the lanes that match it.
func (a *Alphabet) relate(planes []uint64) {
	var holds [16 * passRows * MaxLanes / 64]uint64
	copy(holds[:], planes)
	size := passRows * vectorWords()
	for t, targetCode := range a.codes {
		for word, lanes := range holds[t*size:][:size] {
			for q := 0; lanes != 0 && q < len(a.codes); q++ {
				if a.relation.Matches(targetCode, a.codes[q]) {
					planes[q*size+word] |= lanes
				}
			}
		}
	}
}
