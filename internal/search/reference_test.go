package search

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/dp"
	"github.com/dnacmp/dnacmp/internal/dp/naive"
	"github.com/dnacmp/dnacmp/internal/seqcode"
)

// This file applies the definition of a site to full tables.

func codes(rule seqcode.Rule, text []byte) []byte {
	var seq seqcode.Seq
	seq.Encode(rule, text)
	return seq.Codes()
}

func reversed(letters []byte) []byte {
	letters = slices.Clone(letters)
	slices.Reverse(letters)
	return letters
}

func reverseComplement(pattern []byte) (other []byte) {
	for _, letter := range reversed(pattern) {
		other = append(other, "TGCANYRBV"[strings.IndexByte("ACGTNRYVB", letter)])
	}
	return other
}

// plainEnds returns the alignment at each end of target.
func plainEnds(s Settings, target, query []byte) []naive.Placement {
	relation := []seqcode.Relation{seqcode.Equal, seqcode.Overlap, seqcode.Subset, seqcode.Equal}[s.Rule]
	target, query = codes(s.Rule, target), codes(s.Rule, query)
	if !s.Hamming {
		return naive.LevenshteinEnds(target, query, relation, true)
	}
	ends := make([]naive.Placement, len(target)+1)
	for end := range ends {
		p := naive.Placement{Start: end - len(query), End: end}
		for i := len(query) - 1; i >= 0; i-- {
			if p.Start >= 0 && relation.Matches(target[p.Start+i], query[i]) {
				p.Path.Prepend(dp.Equal, 1)
			} else {
				p.Path.Prepend(dp.Substitute, 1)
				p.Distance++
			}
		}
		ends[end] = p
	}
	return ends
}

// unroll writes a circle out many times. It returns the text, and the ends in it that count.
func unroll(s Settings, target, pattern []byte) (text []byte, from, to int) {
	if !s.Circular || len(target) == 0 {
		return target, 0, len(target) + 1
	}
	turns := (2*len(pattern)+8)/len(target) + 1
	from = turns*len(target) + len(pattern)
	return bytes.Repeat(target, 2*turns+2), from, from + len(target)
}

func siteOf(p naive.Placement, pattern []byte) Site {
	return Site{Distance: p.Distance, Start: p.Start, End: p.End, QueryLen: len(pattern), Path: p.Path}
}

func plainMinima(s Settings, target, pattern []byte) (sites []Site) {
	text, from, to := unroll(s, target, pattern)
	ends := plainEnds(s, text, pattern)
	level := !slices.ContainsFunc(ends[from:to], func(p naive.Placement) bool { return p.Distance != ends[from].Distance })
	for first := from; first < to; first++ {
		distance, last := ends[first].Distance, first
		if distance > s.Limit || distance >= len(pattern) {
			continue
		}
		for last+1 < len(ends) && last+1-first < to-from && ends[last+1].Distance == distance {
			last++
		}
		falls := first == 0 || ends[first-1].Distance > distance
		rises := last+1 == len(ends) || ends[last+1].Distance > distance
		if s.Hamming || distance == 0 {
			sites = append(sites, siteOf(ends[first], pattern))
		} else if falls && rises || level && first == from {
			sites = append(sites, siteOf(naive.BestEnd(ends[first:last+1]), pattern))
		}
	}
	return sites
}

// plainFollowed returns a site for each end that is within the limit, and that one of the motifs follows.
func plainFollowed(s Settings, target, pattern []byte, motifs [][]byte) (sites []Site) {
	text, from, to := unroll(s, target, pattern)
	sets, relation := codes(seqcode.IUPAC, text), seqcode.Subset
	if s.Rule == seqcode.IUPAC {
		relation = seqcode.Overlap
	}
	for _, p := range plainEnds(s, text, pattern)[from:to] {
		pam := slices.IndexFunc(motifs, func(motif []byte) bool {
			return p.End+len(motif) <= len(text) && slices.EqualFunc(sets[p.End:p.End+len(motif)], codes(seqcode.IUPAC, motif), relation.Matches)
		})
		if pam < 0 || p.Distance > s.Limit || p.Distance >= len(pattern) {
			continue
		}
		site := Site{Distance: p.Distance, Start: p.Start, End: p.End + len(motifs[pam]), PAM: pam, QueryLen: len(pattern) + len(motifs[pam])}
		site.Path.Prepend(dp.Equal, len(motifs[pam]))
		for _, run := range p.Path {
			site.Path.Prepend(run.Op, int(run.Len))
		}
		sites = append(sites, site)
	}
	return sites
}

func plainStrand(s Settings, target, pattern []byte, reverse bool) []Site {
	turn := slices.Clone[[]byte]
	if reverse {
		turn = reverseComplement
	}
	var motifs, mirrored [][]byte
	for _, pam := range s.PAMs {
		motifs, mirrored = append(motifs, turn([]byte(pam))), append(mirrored, reversed(turn([]byte(pam))))
	}
	switch {
	case len(motifs) == 0:
		return plainMinima(s, target, turn(pattern))
	case s.PAMFirst == reverse:
		return plainFollowed(s, target, turn(pattern), motifs)
	}
	sites := plainFollowed(s, reversed(target), reversed(turn(pattern)), mirrored)
	for i := range sites {
		site := &sites[i]
		site.Start, site.End = len(target)-site.End, len(target)-site.Start
		slices.Reverse(site.Path)
	}
	return sites
}

func plainSearch(s Settings, targets, patterns [][]byte) (sites []Site) {
	for t, target := range targets {
		for p, pattern := range patterns {
			first := len(sites)
			for _, reverse := range []bool{false, true} {
				if reverse && !s.BothStrands {
					continue
				}
				for _, site := range plainStrand(s, target, pattern, reverse) {
					start := (site.Start%len(target) + len(target)) % len(target)
					site.Pattern, site.Target, site.Reverse, site.Start, site.End = p, t, reverse, start, start+site.End-site.Start
					sites = append(sites, site)
				}
			}
			slices.SortStableFunc(sites[first:], func(a, b Site) int {
				if order := cmp.Or(a.Start-b.Start, a.End-b.End); order != 0 || a.Reverse != b.Reverse {
					return order
				}
				return a.PAM - b.PAM
			})
		}
	}
	if !s.Best && !s.BestPerTarget {
		return sites
	}
	least, rivals := map[int]int{}, func(site Site) int {
		if s.Best {
			return site.Pattern
		}
		return site.Target
	}
	for _, site := range sites {
		if known, ok := least[rivals(site)]; !ok || site.Distance < known {
			least[rivals(site)] = site.Distance
		}
	}
	return slices.DeleteFunc(sites, func(site Site) bool { return site.Distance > least[rivals(site)] })
}
