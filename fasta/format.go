package fasta

import (
	"fmt"
	"slices"
	"strings"
)

// Format is a way in which a file holds sequences.
type Format uint8

// The formats that a [Reader] reads.
const (
	Auto    Format = iota // whichever the file's shape shows
	FASTA                 // also the sequences at the end of a GFF3 file
	FASTQ                 // with Phred or any other qualities
	GenBank               // also DDBJ and GenPept
	EMBL                  // also UniProt
	GFF3                  // only its ##FASTA part
	Bare                  // one sequence without a header, on any number of lines
	List                  // a sequence on each line
	Table                 // names and sequences in columns
)

// formatNames has each format's name, and then the others that UnmarshalText takes.
var formatNames = [...][]string{
	Auto: {"auto"}, FASTA: {"fasta"}, FASTQ: {"fastq"}, GenBank: {"genbank"}, EMBL: {"embl"}, GFF3: {"gff3", "gff"},
	Bare: {"bare", "raw"}, List: {"list", "lines"}, Table: {"table", "csv", "tsv"},
}

// String returns the format's name in lower case.
func (f Format) String() string {
	if int(f) >= len(formatNames) {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return formatNames[f][0]
}

// MarshalText returns the format's name.
func (f Format) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText sets f to the format with that name, in either case.
func (f *Format) UnmarshalText(text []byte) error {
	var known []string
	for format, names := range formatNames {
		if slices.Contains(names, strings.ToLower(string(text))) {
			*f = Format(format)
			return nil
		}
		known = append(known, names[0])
	}
	return fmt.Errorf("%q is not one of %s", text, strings.Join(known, ", "))
}
