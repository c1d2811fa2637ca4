// Package seqtest makes seeded sequences for tests and benchmarks.
package seqtest

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// DNA is the usual alphabet.
const DNA = "ACGT"

// Source is a reproducible stream of sequences.
type Source struct{ *rand.Rand }

// New returns the source for a seed.
func New(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 0))} }

// Seeds returns how many of so many seeds a test tries: a quarter under -short, which suits slow builds.
func Seeds(count uint64) uint64 {
	if testing.Short() {
		return count / 4
	}
	return count
}

// Random returns length letters drawn evenly from alphabet.
func (s Source) Random(length int, alphabet string) []byte {
	seq := make([]byte, length)
	for i := range seq {
		seq[i] = alphabet[s.IntN(len(alphabet))]
	}
	return seq
}

// Tandem returns length letters that repeat a random unit of the given period.
func (s Source) Tandem(length, period int, alphabet string) []byte {
	return bytes.Repeat(s.Random(period, alphabet), length/period+1)[:length]
}

// Mutate returns seq with substitutions, insertions and deletions in equal shares, rate edits a letter.
func (s Source) Mutate(seq []byte, rate float64, alphabet string) []byte {
	mutant := make([]byte, 0, len(seq)+len(seq)/16)
	for _, letter := range seq {
		if s.Float64() >= rate {
			mutant = append(mutant, letter)
			continue
		}
		pick := s.IntN(len(alphabet))
		switch s.IntN(3) {
		case 0:
			for tries := len(alphabet); alphabet[pick] == letter && tries > 0; tries-- {
				pick = s.IntN(len(alphabet))
			}
			mutant = append(mutant, alphabet[pick])
		case 1:
			mutant = append(mutant, letter, alphabet[pick])
		}
	}
	return mutant
}

// Rearrange returns seq with one long change of up to size letters: an insertion, a deletion,
// a duplication, or a run of the alphabet's last letter.
func (s Source) Rearrange(seq []byte, size int, alphabet string) []byte {
	from := s.IntN(len(seq) + 1)
	to := min(from+s.IntN(size+1), len(seq))
	switch s.IntN(4) {
	case 0:
		return slices.Concat(seq[:from], s.Random(s.IntN(size+1), alphabet), seq[from:])
	case 1:
		return slices.Concat(seq[:from], seq[to:])
	case 2:
		return slices.Concat(seq[:to], seq[from:])
	default:
		return slices.Concat(seq[:from], bytes.Repeat([]byte(alphabet[len(alphabet)-1:]), to-from), seq[to:])
	}
}

// Pair returns a target of the given length and a query, of a kind picked at random: identical to
// unrelated, plain or low in complexity, with or without long changes.
func (s Source) Pair(length int, alphabet string) (target, query []byte) {
	switch s.IntN(6) {
	case 0:
		target = s.Mutate(s.Tandem(2*length, 1+s.IntN(40), alphabet), 0.01, alphabet)
		target = append(target, s.Random(length, alphabet)...)[:length]
	case 1:
		target = s.Random(length, alphabet[:min(2, len(alphabet))])
	case 2:
		target = s.Random(length, alphabet)
	default:
		target = s.Random(length, alphabet[:min(4, len(alphabet))])
	}
	if s.IntN(12) == 0 {
		return target, s.Random(s.IntN(2*length+1), alphabet)
	}
	rates := []float64{0, 0.002, 0.01, 0.05, 0.1, 0.2, 0.4}
	query = s.Mutate(target, rates[s.IntN(len(rates))], alphabet)
	for range max(0, s.IntN(6)-2) {
		query = s.Rearrange(query, length/3, alphabet)
	}
	return target, query
}
