package hamming

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// Packed holds the rows of an alignment for many comparisons, reduced to the columns that vary.
//
// It has a bit for each allele: a letter that some target has in a column, and that differs from what some
// query has there. A target sets the bits of its own alleles, and a query those that it differs from.
// A distance is then the number of bits that both have set, under any match rule.
type Packed struct {
	rule      seqcode.Rule
	basesOnly bool
	letters   [256]letterSet // by code: the code alone, or nothing if no sequence has it
	codes     []byte         // by bit of a letterSet
	differs   [256]letterSet // by query code: the target letters that count as a difference
	columns   []variant
	words     int      // for each sequence
	targets   []uint64 // words for each
}

// letterSet has a bit for each code that occurs.
type letterSet uint32

const mostLetters = 32

// variant is a column that has alleles. Their bits start at firstBit.
type variant struct {
	at       int32
	alleles  letterSet
	firstBit int
}

// Pack prepares targets for the queries. All have the same length, and letters that the rule accepts.
// With basesOnly, it counts SNPs. It returns nil if there are too many different letters.
func Pack(rule seqcode.Rule, basesOnly bool, targets, queries [][]byte) *Packed {
	p := &Packed{rule: rule, basesOnly: basesOnly}
	inTargets := p.lettersByColumn(targets)
	inQueries := p.lettersByColumn(queries)
	if len(p.codes) > mostLetters {
		return nil
	}
	p.relate()
	count := 0
	for at, letters := range inQueries {
		var alleles letterSet
		for ; letters != 0; letters &= letters - 1 {
			alleles |= p.differs[p.codes[bits.TrailingZeros32(uint32(letters))]] & inTargets[at]
		}
		if alleles != 0 {
			p.columns = append(p.columns, variant{int32(at), alleles, count})
			count += bits.OnesCount32(uint32(alleles))
		}
	}
	p.words = (count + 63) / 64
	p.targets = make([]uint64, p.words*len(targets))
	var seq seqcode.Seq
	for i, target := range targets {
		seq.EncodeColumns(rule, target, false)
		p.setBits(p.targets[i*p.words:][:p.words], seq.Codes(), &p.letters)
	}
	return p
}

// lettersByColumn also gives each new code its bit.
func (p *Packed) lettersByColumn(sequences [][]byte) []letterSet {
	byColumn := make([]letterSet, len(sequences[0]))
	seq, before := new(seqcode.Seq), new(seqcode.Seq)
	for i, text := range sequences {
		seq.EncodeColumns(p.rule, text, false)
		for code := range seq.Letters.All() {
			if p.letters[code] == 0 && len(p.codes) <= mostLetters {
				p.letters[code], p.codes = 1<<len(p.codes), append(p.codes, code)
			}
		}
		codes := seq.Codes()
		for at := 0; at < len(codes); at += 8 {
			// Aligned genomes mostly repeat the one before, and then add nothing.
			if i > 0 && at+8 <= len(codes) && binary.LittleEndian.Uint64(codes[at:]) == binary.LittleEndian.Uint64(before.Codes()[at:]) {
				continue
			}
			for k, code := range codes[at:min(at+8, len(codes))] {
				byColumn[at+k] |= p.letters[code]
			}
		}
		seq, before = before, seq
	}
	return byColumn
}

func (p *Packed) relate() {
	var all seqcode.Set
	for _, code := range p.codes {
		all.Add(code)
	}
	relation, bases := p.rule.Relation(all, all), p.rule.BaseSet()
	for _, query := range p.codes {
		for _, target := range p.codes {
			if !relation.Matches(target, query) && (!p.basesOnly || bases.Has(target) && bases.Has(query)) {
				p.differs[query] |= p.letters[target]
			}
		}
	}
}

// setBits sets the bits of the alleles that are in the set for their column's code.
func (p *Packed) setBits(dst []uint64, codes []byte, sets *[256]letterSet) {
	for _, column := range p.columns {
		for chosen := sets[codes[column.at]] & column.alleles; chosen != 0; chosen &= chosen - 1 {
			bit := uint(column.firstBit + bits.OnesCount32(uint32(column.alleles&(chosen&-chosen-1))))
			dst[bit/64] |= 1 << (bit % 64)
		}
	}
}

// Words returns the size of a packed sequence, which is what a comparison costs.
func (p *Packed) Words() int { return p.words }

// Query packs one of the queries that Pack was given, in the memory of dst.
func (p *Packed) Query(dst []uint64, query *seqcode.Seq) []uint64 {
	dst = slices.Grow(dst[:0], p.words)[:p.words]
	clear(dst)
	p.setBits(dst, query.Codes(), &p.differs)
	return dst
}

// Distances fills dst with the distances of a packed query to the targets from first on.
// For a distance above limit it may give any number above limit.
func (p *Packed) Distances(dst []int32, query []uint64, first, limit int) {
	const wordsBetweenLooks = 32
	targets := p.targets[first*p.words:]
	if p.words <= wordsBetweenLooks {
		for i := range dst {
			dst[i], targets = int32(CommonBits(query, targets)), targets[len(query):]
		}
		return
	}
	for i := range dst {
		count := 0
		for at := 0; at < len(query) && count <= limit; at += wordsBetweenLooks {
			count += CommonBits(query[at:min(at+wordsBetweenLooks, len(query))], targets[at:])
		}
		dst[i], targets = int32(count), targets[len(query):]
	}
}

// CommonBits counts the bits of a that b has too. b is at least as long.
func CommonBits(a, b []uint64) (count int) {
	b = b[:len(a)]
	for i, word := range a {
		count += bits.OnesCount64(word & b[i])
	}
	return count
}

// Called returns a bit for each letter of seq, set where that is A, C, G or T, in the memory of dst.
func Called(dst []uint64, rule seqcode.Rule, seq *seqcode.Seq) []uint64 {
	var marks [64]uint64
	words := (seq.Len() + 63) / 64
	dst = slices.Grow(dst[:0], words)[:words]
	clear(dst)
	for at := 0; at < words; at += len(marks) {
		part := marks[:min(len(marks), words-at)]
		for _, base := range rule.Bases() {
			seqcode.Equal.Mark(part, base, seq.Padded()[seqcode.Pad+64*at:])
			for i, word := range part {
				dst[at+i] |= word
			}
		}
	}
	if rest := seq.Len() % 64; rest > 0 {
		dst[words-1] &= 1<<rest - 1
	}
	return dst
}
