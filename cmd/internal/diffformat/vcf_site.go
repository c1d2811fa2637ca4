package diffformat

import (
	"slices"

	"github.com/dnacmp/dnacmp/cmd/internal/format"
)

// site is a position at which some samples have an allele.
type site struct {
	samples []*calls
	start   locus
	record  int

	// These belong to the VCF record that is being written.
	numbers         map[string]int // of its ALT alleles
	alts, genotypes []byte
	lengths         []int32
	alt             []byte
}

// next moves to the next site, and reports whether there is one.
func (s *site) next() bool {
	s.start = nowhere
	for _, sample := range s.samples {
		if len(sample.alleles) > 0 {
			s.start = min(s.start, sample.alleles[0].start)
		}
	}
	s.record = s.start.record()
	return s.start != nowhere
}

// appendRecords appends the site and moves the samples past it. One record has all alleles, each filled
// up with the reference to the length of the longest. Only where that would be untrue of a sample,
// which differs or is missing further on, do the shorter alleles get a record of their own.
func (s *site) appendRecords(dst []byte, contig string, ref []byte) []byte {
	s.lengths = s.lengths[:0]
	for _, sample := range s.samples {
		if a, ok := sample.at(s.start); ok && !slices.Contains(s.lengths, a.refLen) {
			s.lengths = append(s.lengths, a.refLen)
		}
	}
	slices.Sort(s.lengths)
	ref = ref[s.start.position():]
	for lengths := s.lengths; len(lengths) > 0; {
		count := len(lengths)
		for count > 1 && !s.mayFillUp(lengths[0], lengths[count-1]) {
			count--
		}
		dst = s.appendRecord(dst, contig, ref[:lengths[count-1]], lengths[0])
		lengths = lengths[count:]
	}
	for _, sample := range s.samples {
		sample.pass(s.start)
	}
	return dst
}

// mayFillUp reports whether each sample whose REF is from shortest to longest is called up to longest, and has no other allele there.
func (s *site) mayFillUp(shortest, longest int32) bool {
	end := s.start + locus(longest)
	return !slices.ContainsFunc(s.samples, func(sample *calls) bool {
		a, ok := sample.at(s.start)
		if !ok || a.refLen < shortest || a.refLen >= longest {
			return false
		}
		return !sample.isCalled(s.start, end) || len(sample.alleles) > 1 && sample.alleles[1].start < end
	})
}

// appendRecord appends a record of the alleles whose REF is from shortest to the length of ref.
func (s *site) appendRecord(dst []byte, contig string, ref []byte, shortest int32) []byte {
	clear(s.numbers)
	s.alts, s.genotypes = s.alts[:0], s.genotypes[:0]
	end := s.start + locus(len(ref))
	// The alleles come first, so that * is numbered last. To rule out an insertion takes the base after it too.
	needed := end
	for _, sample := range s.samples {
		if a, ok := sample.at(s.start); ok && shortest <= a.refLen && a.end() <= end {
			s.number(s.spell(sample, a, ref))
			if a.padded && a.altLen > 0 {
				needed = max(needed, a.end()+1)
			}
		}
	}
	for _, sample := range s.samples {
		s.genotypes = append(s.genotypes, '\t')
		switch a, ok := sample.at(s.start); {
		case ok && shortest <= a.refLen && a.end() <= end:
			s.genotypes = format.AppendInt(s.genotypes, s.number(s.spell(sample, a, ref)))
		case sample.changedUpTo > s.start:
			s.genotypes = format.AppendInt(s.genotypes, s.number([]byte("*")))
		case sample.firstChange() >= end && sample.isCalled(s.start, needed):
			s.genotypes = append(s.genotypes, '0')
		default:
			s.genotypes = append(s.genotypes, '.')
		}
	}
	dst = format.AppendInt(append(append(dst, contig...), '\t'), s.start.position()+1)
	dst = append(append(append(dst, "\t.\t"...), ref...), '\t')
	dst = append(append(dst, s.alts[1:]...), "\t.\tPASS\t.\tGT"...)
	return append(append(dst, s.genotypes...), '\n')
}

// spell returns what a sample has in place of ref. It is valid until the next call.
func (s *site) spell(sample *calls, a allele, ref []byte) []byte {
	if s.alt = s.alt[:0]; a.padded {
		s.alt = append(s.alt, ref[0])
	}
	s.alt = append(append(s.alt, sample.letters[:a.altLen]...), ref[a.refLen:]...)
	return s.alt
}

// number returns an allele's number in the record, and lists it if it is new.
func (s *site) number(alt []byte) int {
	number, ok := s.numbers[string(alt)]
	if !ok {
		number = len(s.numbers) + 1
		s.numbers[string(alt)], s.alts = number, append(append(s.alts, ','), alt...)
	}
	return number
}
