package fasta

import (
	"bytes"
	"slices"
	"strings"

	"github.com/dnacmp/dnacmp/internal/oligo"
)

// grade is how much a cell looks like a sequence.
type grade uint8

const (
	noValue grade = iota
	freeText
	damagedBases // nearly all bases, but with something else
	oneWord      // letters, which are a sequence only if a heading or the user says so
	protein
	fewBases // nucleotide codes that may also be a word, such as CAT, DNA or Y
	sureBases
)

func gradeOf(cell []byte) grade {
	if len(cell) == 0 || isMissingValue(cell) {
		return noValue
	}
	const wholeOligo = 4 * startSize
	if len(cell) > wholeOligo {
		cell = bytes.TrimLeft(cell, "-.")
		cell = cell[:min(len(cell), wholeOligo)]
	}
	var notation oligo.Notation
	var buffer []byte
	text, err := notation.Strip(&buffer, oligo.Fold(nil, cell), false)
	if err != nil {
		return damagedBases
	}
	text = notation.Finish(text)
	t, clean := tallyOf(text), true
	for _, b := range text {
		clean = clean && (lettersAndGaps.has[b] || b == ' ' || b == '~')
	}
	switch {
	case t.letters == 0 && clean && len(text) < usualBlock:
		return noValue
	case !clean || t.codes < t.letters:
		return gradeOfOtherLetters(t, clean, len(text))
	case t.letters == 0 || notation.Marked():
		return sureBases
	default:
		return gradeOfCodes(t, text)
	}
}

// gradeOfCodes allows a longer text more ambiguity codes, since no long word is spelled with these letters alone.
func gradeOfCodes(t tally, text []byte) grade {
	// A sequence has T or U. With both, it is a word such as TUNA.
	pure := t.bases == t.letters && (!contains(text, "t", "T") || !contains(text, "u", "U"))
	switch {
	case pure && t.letters >= 4 && (t.oneCase() || t.letters > 4),
		t.letters >= 8 && 10*t.bases >= 7*t.letters,
		t.isDegenerate() && (t.words == 1 || t.oneCase()):
		return sureBases
	case t.oneCase() && !contains(text, "i", "x") || pure && text[0] >= 'a':
		return fewBases
	}
	return oneWord
}

func gradeOfOtherLetters(t tally, clean bool, size int) grade {
	switch {
	case t.bases >= 6 && 4*t.bases >= 3*size:
		return damagedBases
	case clean && t.isProtein():
		return protein
	case clean && t.words == 1:
		return oneWord
	}
	return freeText
}

// isSequenceHeading reports whether a cell is what people write above a column of sequences.
func isSequenceHeading(cell []byte) bool {
	if len(cell) > 60 || gradeOf(cell) >= protein && len(cell) > len("sgRNA") || string(cell) == "TAG" {
		return false
	}
	lower := bytes.ToLower(appendUTF8(nil, cell))
	isKind := func(word string) bool { return strings.HasSuffix(word, "dna") || strings.HasSuffix(word, "rna") }
	return isOneOf(lower, "tag", "tags", "umi", "umis", "bases") || slices.ContainsFunc(wordsOf(lower), isKind) ||
		contains(lower, "seq", "séq", "secuen", "sekven", "barcode", "primer", "oligo", "index", "adapter", "guide", "spacer", "probe", "motif", "pattern", "peptide", "protein")
}

func wordsOf(heading []byte) []string {
	return strings.FieldsFunc(strings.ToLower(string(heading)), func(char rune) bool { return char < 'a' || char > 'z' })
}

// nameRank says how surely a heading is that of the names. It is 0 for any other.
func nameRank(heading []byte) int {
	words := wordsOf(heading)
	joined := []byte(strings.Join(words, ""))
	other := contains(joined, "plate", "project", "user", "customer", "file", "order", "vendor", "well")
	switch {
	case isOneOf(joined, "name", "names", "nom", "nombre", "nome", "naam", "namn", "bezeichnung"):
		return 5
	case other:
		return 0
	case contains(joined, "name"):
		return 4
	case bytes.HasSuffix(joined, []byte("id")) && (words[len(words)-1] == "id" || contains(heading, "ID", "Id")):
		return 3
	case isOneOf(joined, "label", "identifier", "accession", "header", "sample", "primer", "oligo", "probe", "guide", "barcode"):
		return 2
	case isOneOf(joined, "gene", "strain", "isolate", "taxon", "species", "locus", "target"):
		return 1
	}
	return 0
}
