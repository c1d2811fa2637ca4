package format

import (
	"slices"

	"github.com/biogo/biogo/alphabet"
)

// complements keeps case, pairs U with A, and leaves what is no nucleotide code as it is.
var complements = func() (table [256]byte) {
	for letter := range table {
		table[letter] = byte(letter)
		if paired, ok := alphabet.DNAredundant.Complement(alphabet.Letter(letter)); ok {
			table[letter] = byte(paired)
		}
	}
	table['U'], table['u'] = 'A', 'a'
	return table
}()

func appendReverseComplement(dst, seq []byte) []byte {
	dst = slices.Grow(dst, len(seq))
	for _, letter := range slices.Backward(seq) {
		dst = append(dst, complements[letter])
	}
	return dst
}
